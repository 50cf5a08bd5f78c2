import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join, sep } from 'node:path';

/** The variables that make a ROS prefix usable, and the folders of the prefix that each lists. */
const SEARCH_PATHS: Record<string, (prefix: string) => string[]> = {
  AMENT_PREFIX_PATH: (prefix) => [prefix],
  CMAKE_PREFIX_PATH: (prefix) => [prefix],
  LD_LIBRARY_PATH: (prefix) => [join(prefix, 'lib')],
  PATH: (prefix) => [join(prefix, 'bin')],
  PYTHONPATH: pythonFolders,
};

export function pythonFolders(prefix: string): string[] {
  return ['lib', 'local/lib'].map((lib) => join(prefix, lib)).filter((lib) => existsSync(lib))
    .flatMap((lib) => readdirSync(lib).filter((name) => name.startsWith('python3')).map((name) => join(lib, name)))
    .flatMap((python) => [join(python, 'site-packages'), join(python, 'dist-packages')])
    .filter((folder) => existsSync(folder));
}

function entries(list: string | undefined): string[] {
  return (list ?? '').split(delimiter).filter(Boolean);
}

/**
 * `environment` with `prefixes` searched after the user's own, so that none of their packages is shadowed.
 * PATH is the exception: the embedded ROS brings the only Python that can import it.
 */
export function withPrefixes(environment: NodeJS.ProcessEnv, prefixes: readonly string[]): NodeJS.ProcessEnv {
  const result = { ...environment };
  for (const [name, foldersOf] of Object.entries(SEARCH_PATHS)) {
    const added = prefixes.flatMap(foldersOf).filter((folder) => existsSync(folder));
    const own = entries(environment[name]);
    if (added.length > 0) result[name] = (name === 'PATH' ? [...added, ...own] : [...own, ...added]).join(delimiter);
  }
  return result;
}

/** `environment` without what an enclosing `issf-filter exec` added from the cache at `root`. */
export function withoutCache(environment: NodeJS.ProcessEnv, root: string): NodeJS.ProcessEnv {
  const result = { ...environment };
  for (const name of Object.keys(SEARCH_PATHS)) {
    const kept = entries(environment[name]).filter((folder) => !folder.startsWith(root + sep));
    if (kept.length > 0) result[name] = kept.join(delimiter);
    else delete result[name];
  }
  return result;
}

/** The first prefix of `environment` that holds the ROS package. */
export function findPackage(environment: NodeJS.ProcessEnv, name: string): string | undefined {
  return entries(environment.AMENT_PREFIX_PATH).find((prefix) => existsSync(join(prefix, 'share/ament_index/resource_index/packages', name)));
}
