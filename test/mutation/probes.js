// Stryker's probes are calls that count into a dictionary, which makes a closed loop tens of times slower. These count into an array.

const MOST_MUTANTS = 20_000;

export const stryker = globalThis.__stryker__ ??= {};
export const hits = new Float64Array(MOST_MUTANTS);

/** A module that Stryker has instrumented, with quick probes. */
export const withQuickProbes = (code) => `import { hits as __hits, stryker as __stryker } from '${import.meta.url}';\n` + code
  .replace(/stryMutAct_\w+\(("\d+")\)/g, '(__stryker.activeMutant === $1 && $&)')
  .replace(/stryCov_\w+\(("[\d", ]+)\)/g, (_, ids) => `void (${ids.replace(/"(\d+)"/g, '__hits[$1]++')})`);

/** Hands the counts to Stryker, as those of a test or as those of the code outside any. */
export function reportHits(testId) {
  const coverage = stryker.mutantCoverage ??= { static: {}, perTest: {} };
  const counts = testId === undefined ? coverage.static : coverage.perTest[testId] ??= {};
  for (let id = 0; id < hits.length; id++) if (hits[id] > 0) counts[id] = (counts[id] ?? 0) + hits[id];
  hits.fill(0);
}
