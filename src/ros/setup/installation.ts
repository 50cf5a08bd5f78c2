import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findPackage, withPrefixes } from './prefixes.js';
import { EMBEDDED_DISTRO } from './wheels.js';

/** A ROS 2, before this project's message types are added. */
export interface Installation {
  readonly distro: string;
  readonly embedded: boolean;
  /** The prefix that holds rcl. */
  readonly prefix: string;
  /** Changes whenever what was compiled against this ROS must be compiled again. */
  readonly identity: string;
  readonly environment: NodeJS.ProcessEnv;
}

/** Older than rclnodejs supports. */
const TOO_OLD = ['dashing', 'eloquent', 'foxy', 'galactic'];

/** The ROS 2 that the user has sourced, if any. */
export function sourcedInstallation(environment: NodeJS.ProcessEnv): Installation | undefined {
  const prefix = findPackage(environment, 'rcl');
  if (prefix === undefined) return undefined;
  const distro = environment.ROS_DISTRO;
  if (!distro) throw new Error(`AMENT_PREFIX_PATH names a ROS 2 in ${prefix}, but ROS_DISTRO is not set; source that ROS's setup.bash`);
  if (TOO_OLD.includes(distro)) {
    throw new Error(`ROS 2 ${distro} is sourced, and the node needs Humble or later. Use a shell without it, or the image in docker/`);
  }
  const identity = [prefix, distro, readFileSync(join(prefix, 'share/rcl/package.xml'), 'utf8')].join('\n');
  return { distro, embedded: false, prefix, identity, environment };
}

export function embeddedInstallation(prefix: string, environment: NodeJS.ProcessEnv): Installation {
  const middleware = environment.RMW_IMPLEMENTATION;
  if (middleware && middleware !== 'rmw_fastrtps_cpp') {
    throw new Error(`RMW_IMPLEMENTATION is ${middleware}, but the embedded ROS 2 has only rmw_fastrtps_cpp; unset it, or source a ROS 2 that has it`);
  }
  return {
    distro: EMBEDDED_DISTRO,
    embedded: true,
    prefix,
    identity: readFileSync(join(prefix, 'pyvenv.cfg'), 'utf8') + prefix,
    environment: { ...withPrefixes(environment, [prefix]), ROS_DISTRO: EMBEDDED_DISTRO, ROS_VERSION: '2', ROS_PYTHON_VERSION: '3' },
  };
}

/** Throws, with what to do instead, unless the node can run on this kind of machine. */
export function requirePlatform({ platform, arch }: { platform: string; arch: string }, sourced: boolean): void {
  const withoutRos = 'The library, simulate, replay and tune need no ROS, and work here.';
  if (platform !== 'linux') {
    throw new Error(`the node runs on Linux only, and this is ${platform}. Use the image in docker/, or a Linux virtual machine. ${withoutRos}`);
  }
  if (!sourced && arch !== 'x64') {
    throw new Error(`no ROS 2 is sourced, and the embedded one exists for x86-64 only, not ${arch}. `
      + `Install ROS 2 and run "source /opt/ros/jazzy/setup.bash" first, or use the image in docker/. ${withoutRos}`);
  }
}
