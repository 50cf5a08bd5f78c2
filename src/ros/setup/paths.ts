import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** node-gyp, make, CMake or a search path would take a path apart at one of these. */
const BREAKS_BUILDS = /[\s:;$#"']/;

/** A file that ships with this package, named from the package's root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../../${relative}`, import.meta.url));
}

/** The per-user folder for everything that set-up downloads or builds. */
export function cacheRoot(environment: NodeJS.ProcessEnv): string {
  const base = environment.XDG_CACHE_HOME;
  const root = join(base && isAbsolute(base) ? base : join(homedir(), '.cache'), 'issf-safety-filter');
  const awkward = BREAKS_BUILDS.exec(root);
  if (awkward) throw new Error(`ROS cannot be built in ${root}, which has ${JSON.stringify(awkward[0])} in it; set XDG_CACHE_HOME to a plainer path`);
  return root;
}
