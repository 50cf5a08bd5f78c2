/** Longer words are no typing mistake, and would make the search slow. */
const LONGEST_WORD = 64;

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) row.push(Math.min(row[j] + 1, previous[j + 1] + 1, previous[j] + Number(from[i] !== to[j])));
    previous = row;
  }
  return previous[to.length];
}

/** The name that `word` is most likely a misspelling of, if any is close. */
export function nearestName(word: string, names: readonly string[]): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const distances = names.map((name) => editDistance(word.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.max(2, word.length / 3) && least < word.length ? names[distances.indexOf(least)] : undefined;
}
