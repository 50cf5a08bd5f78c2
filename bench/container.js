// Builds docker/Dockerfile with buildah and runs the demo in it, on a machine that can pull no image. It needs root, on Debian.
//
// In place of                   stands
//   ros:jazzy-ros-base            this Debian from debootstrap, with the embedded ROS 2's wheels and PyPI's colcon
//   node:22-bookworm-slim         the Node.js that runs this
//   ros-jazzy-rmw-cyclonedds-cpp  an empty package
//   the npm registry              a cache that is filled beforehand
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { Cache } from '../dist/ros/setup/cache.js';
import { cacheRoot, packagePath } from '../dist/ros/setup/paths.js';
import { withPrefixes } from '../dist/ros/setup/prefixes.js';
import { progressOn } from '../dist/ros/setup/progress.js';
import { FLOCK, NODE_PREFIX, requireTools } from '../dist/ros/setup/tools.js';
import { wheelsLayer } from '../dist/ros/setup/wheels.js';

const IMAGE = 'localhost/issf-safety-filter';
const DEBIAN_PACKAGES = ['g++', 'make', 'cmake', 'python3-venv', 'python3-dev', 'ca-certificates'];
const COLCON = ['core', 'cmake', 'ros', 'bash', 'recursive-crawl', 'library-path'].map((name) => `colcon-${name}`);
const ROS = '/opt/ros/jazzy', NPM_CACHE = '/opt/npm-cache';

const cache = new Cache(`${cacheRoot(process.env)}-bench`, progressOn(process.stderr));
const STORAGE = ['--storage-driver', 'vfs', '--root', join(cache.root, 'images'), '--runroot', join(cache.root, 'images-run')];
// The wheels must suit the image's Python, which is the system's.
const env = { ...process.env, PATH: '/usr/sbin:/usr/bin:/sbin:/bin', BUILDAH_ISOLATION: 'chroot', BUILDAH_FORMAT: 'docker' };

const answerOf = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const buildah = (...args) => execFileSync('buildah', [...STORAGE, ...args], { env, stdio: ['ignore', 2, 2] });

function debian() {
  const release = /^VERSION_CODENAME=(\w+)/m.exec(readFileSync('/etc/os-release', 'utf8'))[1];
  return cache.ensure({
    name: 'debian', inputs: [release, DEBIAN_PACKAGES], label: `downloading Debian ${release}`,
    async build(folder, run) {
      const root = join(folder, 'root');
      await run('debootstrap', ['--variant=minbase', `--include=${DEBIAN_PACKAGES}`, release, root], { env });
      await run('chroot', [root, 'apt-get', 'clean'], { env });
      mkdirSync(join(root, 'tmp/empty/DEBIAN'), { recursive: true });
      writeFileSync(join(root, 'tmp/empty/DEBIAN/control'),
        'Package: ros-jazzy-rmw-cyclonedds-cpp\nVersion: 0\nArchitecture: all\nMaintainer: nobody\nDescription: an empty stand-in\n');
      await run('chroot', [root, 'sh', '-c', 'cd /tmp && dpkg-deb --build empty && dpkg --install empty.deb && rm -r empty*'], { env });
    },
  });
}

function rosWithColcon() {
  const wheels = wheelsLayer(env);
  return cache.ensure({
    ...wheels, name: 'colcon', inputs: [wheels.inputs, COLCON],
    async build(prefix, run) {
      await wheels.build(prefix, run);
      await run(join(prefix, 'bin/python3'), ['-m', 'pip', 'install', '--progress-bar', 'off', ...COLCON], { env });
    },
  });
}

function npmCache() {
  const locks = ['package-lock.json', 'config/runtime/rclnodejs.lock.json'].map((file) => readFileSync(packagePath(file), 'utf8'));
  return cache.ensure({
    name: 'npm', inputs: locks, label: 'downloading the npm packages',
    async build(folder, run) {
      for (const lock of locks) {
        writeFileSync(join(folder, 'package.json'), JSON.stringify(JSON.parse(lock).packages['']));
        writeFileSync(join(folder, 'package-lock.json'), lock);
        await run('npm', ['ci', '--cache', join(folder, 'cache'), '--ignore-scripts', '--no-audit', '--no-fund'], { env: process.env });
      }
    },
  });
}

/** `fill` gets the image's files as a folder. */
function makeImage(name, fill, variables = []) {
  const container = answerOf('buildah', ...STORAGE, 'from', 'scratch');
  fill(answerOf('buildah', ...STORAGE, 'mount', container));
  buildah('config', ...[`PATH=/usr/local/bin:${env.PATH}`, ...variables].flatMap((variable) => ['--env', variable]), container);
  buildah('commit', '--quiet', '--rm', container, name);
}

function copy(from, to) {
  mkdirSync(to, { recursive: true });
  execFileSync('cp', ['--archive', `${from}/.`, to]);
}

async function makeBases() {
  const [system, prefix, npm] = [await debian(), await rosWithColcon(), await npmCache()];
  makeImage('docker.io/library/node:22-bookworm-slim', (root) => {
    cpSync(realpathSync(process.execPath), join(root, 'usr/local/bin/node'));
    for (const part of ['include/node', 'lib/node_modules/npm']) copy(join(NODE_PREFIX, part), join(root, 'usr/local', part));
  });
  makeImage('docker.io/library/ros:jazzy-ros-base', (root) => {
    copy(join(system, 'root'), root);
    copy(prefix, join(root, ROS));
    // A virtual environment's programs name the place where it was made.
    mkdirSync(join(root, prefix, '..'), { recursive: true });
    symlinkSync(ROS, join(root, prefix));
    execFileSync('chmod', ['a+x', ...prefix.split('/').map((_, end, parts) => join(root, ...parts.slice(0, end)))]);
    copy(join(npm, 'cache'), join(root, NPM_CACHE));
    execFileSync('chmod', ['-R', 'a+rwX', join(root, NPM_CACHE)]);
    const paths = Object.entries(withPrefixes({}, [prefix])).map(([name, path]) => `export ${name}=${path.replaceAll(prefix, ROS)}\${${name}:+:$${name}}\n`);
    for (const shell of ['sh', 'bash']) writeFileSync(join(root, ROS, `local_setup.${shell}`), paths.join(''));
    writeFileSync(join(root, 'ros_entrypoint.sh'), `#!/bin/sh\n. ${ROS}/local_setup.sh\nexec "$@"\n`);
    chmodSync(join(root, 'ros_entrypoint.sh'), 0o755);
  }, [
    'ROS_DISTRO=jazzy', 'ROS_VERSION=2', 'ROS_PYTHON_VERSION=3', 'LANG=C.UTF-8',
    `npm_config_cache=${NPM_CACHE}`, 'npm_config_offline=true', `npm_config_registry=${answerOf('npm', 'config', 'get', 'registry')}`,
  ]);
}

/** In a network of its own, which has only loopback. */
function runInside(command) {
  const container = answerOf('buildah', ...STORAGE, 'from', '--pull-never', IMAGE);
  const run = ['buildah', ...STORAGE, 'run', '--network', 'host', container, '--', '/entrypoint.sh', ...command];
  try {
    execFileSync('unshare', ['--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...run], { env, stdio: 'inherit' });
  } finally {
    buildah('rm', container);
  }
}

const program = new Command('test:container')
  .argument('[command...]', 'what to run in the image', ['issf-filter', 'demo'])
  .option('--no-build', 'use the image of the last run')
  .passThroughOptions()
  .parse();
try {
  if (process.getuid() !== 0) throw new Error('debootstrap and a network of its own need root');
  const tools = Object.entries({ buildah: 'buildah', debootstrap: 'debootstrap', ip: 'iproute2' })
    .map(([name, aptPackage]) => ({ name, aptPackage, isPresent: () => env.PATH.split(':').some((folder) => existsSync(join(folder, name))) }));
  requireTools([FLOCK, ...tools], env);
  if (program.opts().build) {
    buildah('rmi', '--all', '--force');
    await makeBases();
    const dockerfile = packagePath('docker/Dockerfile');
    buildah('build', '--pull-never', '--file', dockerfile, '--ignorefile', `${dockerfile}.dockerignore`, '--tag', IMAGE, packagePath(''));
  }
  runInside(program.processedArgs[0]);
} catch (error) {
  console.error(`Failed: ${error.message}`);
  process.exitCode = 1;
}
