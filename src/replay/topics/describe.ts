import { nameInLine } from '../../common/text.js';
import type { Topic } from '../bag/storage.js';

const MOST_LISTED = 60;

/** One to a line, in columns. */
export function listTopics(topics: readonly Topic[]): string {
  const rows = topics.toSorted((a, b) => a.name.localeCompare(b.name, 'en')).slice(0, MOST_LISTED).map(({ name, type, format, count }) =>
    [nameInLine(name), nameInLine(type), `${count} message${count === 1 ? '' : 's'}${format === 'cdr' ? '' : ` in ${nameInLine(format)}, not cdr`}`]);
  const [nameWidth, typeWidth] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map(([name, type, count]) => `  ${name.padEnd(nameWidth)}  ${type.padEnd(typeWidth)}  ${count}`);
  return [...lines, ...topics.length > MOST_LISTED ? [`  and ${topics.length - MOST_LISTED} more`] : []].join('\n');
}

export function describeContents(topics: readonly Topic[]): string {
  if (topics.length === 0) return 'The bag is empty: it has no topics.';
  return `${topics.some(({ count }) => count > 0) ? 'The bag has:' : 'The bag is empty. Its topics have no messages:'}\n${listTopics(topics)}`;
}
