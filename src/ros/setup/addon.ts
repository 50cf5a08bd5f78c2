import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import type { Layer, Run } from './cache.js';
import type { Installation } from './installation.js';
import { packagePath } from './paths.js';
import { findPackage } from './prefixes.js';
import { COMPILER, NODE_HEADERS, NODE_PREFIX, requireTools } from './tools.js';

/** Raise when the steps below change what they leave in a layer. */
const RECIPE = 1;

/** The compiled part of rclnodejs, within its folder. */
export const ADDON_FILE = 'build/Release/rclnodejs.node';

/** The interfaces that rclnodejs itself uses. Topics travel as raw bytes, and need no JavaScript bindings. */
const BOUND_PACKAGES = [
  'action_msgs', 'builtin_interfaces', 'lifecycle_msgs', 'rcl_interfaces', 'rosgraph_msgs', 'service_msgs', 'std_msgs',
  'type_description_interfaces', 'unique_identifier_msgs',
];

/** Each job of the compiler takes some 400 MB. */
export const BUILD_JOBS = String(Math.min(availableParallelism(), 4));

/** rclnodejs as npm has it, unbuilt. A layer of its own, so that an upgrade of ROS or Node needs no network. */
export function downloadLayer(environment: NodeJS.ProcessEnv): Layer {
  const lock = readFileSync(packagePath('config/runtime/rclnodejs.lock.json'), 'utf8');
  return {
    name: 'npm',
    inputs: [RECIPE, lock],
    label: 'downloading rclnodejs',
    async build(folder, run) {
      const { packages } = JSON.parse(lock) as { packages: Record<string, unknown> };
      writeFileSync(join(folder, 'package.json'), JSON.stringify(packages['']));
      writeFileSync(join(folder, 'package-lock.json'), lock);
      await run('npm', ['ci', '--prefix', folder, '--global=false', '--dry-run=false', '--ignore-scripts', '--no-audit', '--no-fund'], { env: environment });
    },
  };
}

/** A working copy of rclnodejs for one ROS and one version of Node. */
export function addonLayer(ros: Installation, download: string): Layer {
  return {
    name: 'rclnodejs',
    inputs: [RECIPE, download, ros.identity, process.versions.modules, BOUND_PACKAGES],
    label: 'building rclnodejs',
    isIntact: (folder) => existsSync(join(folder, ADDON_FILE)) && existsSync(join(folder, 'node_modules')),
    async build(folder, run) {
      const source = join(download, 'node_modules/rclnodejs');
      // Without its prebuilt binaries, the loader can only take the one that is put in place here.
      cpSync(source, folder, { recursive: true, filter: (path) => path !== join(source, 'prebuilds') });
      symlinkSync(dirname(source), join(folder, 'node_modules'));
      const prebuilt = join(source, `prebuilds/linux-${process.arch}/${ros.distro}-${systemCodename()}-${process.arch}-node-rclnodejs.node`);
      if (!ros.embedded && existsSync(prebuilt)) {
        mkdirSync(dirname(join(folder, ADDON_FILE)), { recursive: true });
        copyFileSync(prebuilt, join(folder, ADDON_FILE));
      } else {
        requireTools([...COMPILER, NODE_HEADERS], ros.environment);
        const gyp = join(download, 'node_modules/node-gyp/bin/node-gyp.js');
        await run(process.execPath, [gyp, 'rebuild', '--jobs', BUILD_JOBS, '--nodedir', NODE_PREFIX], { env: ros.environment });
      }
      await generateBindings(folder, ros, run);
    },
  };
}

function systemCodename(): string {
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return /^VERSION_CODENAME=(\w+)$/m.exec(release)?.[1] ?? 'unknown';
}

/** The generator takes every package that it finds, so it is shown a prefix with only those that are needed. */
async function generateBindings(folder: string, ros: Installation, run: Run): Promise<void> {
  const chosen = join(folder, 'chosen');
  const index = 'share/ament_index/resource_index/rosidl_interfaces';
  mkdirSync(join(chosen, index), { recursive: true });
  for (const name of BOUND_PACKAGES) {
    const prefix = findPackage(ros.environment, name);
    if (prefix === undefined) continue; // Humble has no service_msgs or type_description_interfaces.
    for (const parent of [index, 'share']) symlinkSync(join(prefix, parent, name), join(chosen, parent, name));
  }
  // The generator's own script reports success after an error.
  const script = 'require("./rosidl_gen/index.cjs").generateAll(true)';
  await run(process.execPath, ['--input-type=commonjs', '--eval', script], { env: { ...ros.environment, AMENT_PREFIX_PATH: chosen } });
  rmSync(chosen, { recursive: true });
}
