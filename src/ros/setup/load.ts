import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ADDON_FILE } from './addon.js';
import { ensureRos, type Ros } from './ensure.js';
import { RCL_LIBRARIES } from './wheels.js';

/** From glibc's dlfcn.h: the library stays loaded after dlclose. */
const RTLD_NODELETE = 0x1000;

/** Sets up ROS if need be, makes its environment this process's own, and gives the default export of rclnodejs. */
export async function loadRclnodejs(): Promise<unknown> {
  const ros = await ensureRos();
  Object.assign(process.env, ros.environment);
  delete process.env.RCLNODEJS_FORCE_BUILD;
  try {
    librariesOffThePath(ros).forEach(preload);
    // When the addon does not load, the loader of rclnodejs hides the cause and deletes the build. So it is loaded here first.
    createRequire(import.meta.url)(join(ros.rclnodejs, ADDON_FILE));
  } catch (cause) {
    throw new Error(`cannot load ROS 2 ${ros.distro} from ${ros.prefix}: ${(cause as Error).message}\n`
      + `If the cache is damaged, delete ${dirname(ros.rclnodejs)} and run "issf-filter setup".`, { cause });
  }
  const module = await import(pathToFileURL(join(ros.rclnodejs, 'dist/index.js')).href) as { default: unknown };
  return module.default;
}

/**
 * ROS opens libraries by their bare names, and LD_LIBRARY_PATH is read only when a process starts. A library that is
 * already loaded is found by name too, which spares a second process, and the orphan that killing the first would leave.
 */
function librariesOffThePath(ros: Ros): string[] {
  const matching = (prefix: string, pattern: RegExp): string[] =>
    readdirSync(join(prefix, 'lib')).filter((name) => pattern.test(name)).map((name) => join(prefix, 'lib', name));
  const embedded = (): string[] =>
    [...RCL_LIBRARIES.map((name) => join(ros.prefix, 'lib', name)), ...matching(ros.prefix, /__rosidl_typesupport_c\.so$/)];
  return [...(ros.embedded ? embedded() : []), ...ros.added.flatMap((prefix) => matching(prefix, /__rosidl_typesupport_(\w+_)?c\.so$/))];
}

function preload(library: string): void {
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
  } catch (error) {
    // Node has loaded it, and only objects that it is not an addon.
    if (!(error as Error).message.includes('did not self-register')) throw error;
  }
}
