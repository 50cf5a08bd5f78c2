import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../common/input-error.js';

/** The path with its links followed, as far as it exists. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    const absolute = resolve(path);
    return absolute === dirname(absolute) ? absolute : join(realPath(dirname(absolute)), basename(absolute));
  }
}

/** Equal for two names of one file, hard links included. */
function identityOf(path: string): string {
  if (!existsSync(path)) return realPath(path);
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export const isStandardOutput = (path: string): boolean => path !== '/dev/null' && identityOf(path) === identityOf('/dev/stdout');

function problemWith(path: string, inputs: readonly string[]): string | undefined {
  if (path === '' || path.startsWith('-')) return 'expected a file name';
  if (isFolder(path) || path.endsWith(sep)) return 'this is a folder; give a file name';
  for (const input of inputs) {
    if (identityOf(input) === identityOf(path)) return `this would overwrite the input ${input}; choose another name`;
    if (isFolder(input) && realPath(path).startsWith(realPath(input) + sep)) return `this is inside the input ${input}; choose another folder`;
  }
  if (!isFolder(dirname(path))) return `the folder ${dirname(path)} does not exist; create it first`;
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
    return undefined;
  } catch {
    return 'it cannot be written to; choose another place';
  }
}

/** Refuses, before any work is done, an output that could not be written or would destroy something. `outputs` maps flags to paths. */
export function checkOutputPaths(outputs: Readonly<Record<string, string | undefined>>, inputs: readonly string[]): void {
  const flags = new Map<string, string>();
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined || path === '/dev/null') continue;
    const rival = flags.get(identityOf(path));
    const problem = problemWith(path, inputs) ?? (rival && `${rival} writes the same file; give each its own`);
    if (problem) throw new InputError(`${flag} ${path}: ${problem}`);
    flags.set(identityOf(path), flag);
  }
}
