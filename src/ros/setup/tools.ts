import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Something that set-up needs from the system, and its package on Debian and Ubuntu. */
export interface Tool {
  readonly name: string;
  readonly aptPackage: string;
  isPresent(environment: NodeJS.ProcessEnv): boolean;
}

function succeeds(command: string, args: string[], env: NodeJS.ProcessEnv): boolean {
  return spawnSync(command, args, { env, stdio: 'ignore' }).status === 0;
}

function program(command: string, name: string, aptPackage: string): Tool {
  return { name, aptPackage, isPresent: (environment) => succeeds(command, ['--version'], environment) };
}

const PYTHONS = ['python3', 'python3.13', 'python3.12', 'python3.11', 'python3.10'];

/** A Python for which the embedded ROS has wheels. */
export function findPython(environment: NodeJS.ProcessEnv): string | undefined {
  return PYTHONS.find((python) => succeeds(python, ['-c', 'import sys; assert (3, 10) <= sys.version_info[:2] <= (3, 13)'], environment));
}

function pythonPart(name: string, aptPackage: string, test: string): Tool {
  return { name, aptPackage, isPresent: (environment) => succeeds(findPython(environment) ?? 'python3', ['-c', test], environment) };
}

/** Where the running Node is installed. Given this, node-gyp downloads no headers. */
export const NODE_PREFIX = dirname(dirname(process.execPath));

export const FLOCK = program('flock', 'flock', 'util-linux');
export const NPM = program('npm', 'npm', 'npm');
export const CMAKE = program('cmake', 'CMake', 'cmake');
export const COMPILER: readonly Tool[] = [
  { name: 'a C++ compiler', aptPackage: 'g++', isPresent: (environment) => succeeds(environment.CXX?.split(' ')[0] ?? 'g++', ['--version'], environment) },
  program('make', 'make', 'make'),
];
export const NODE_HEADERS: Tool = {
  name: 'the headers of Node', aptPackage: 'libnode-dev', isPresent: () => existsSync(join(NODE_PREFIX, 'include/node/node_api.h')),
};
export const PYTHON: readonly Tool[] = [
  { name: 'Python 3.10 to 3.13', aptPackage: 'python3', isPresent: (environment) => findPython(environment) !== undefined },
  pythonPart('Python’s venv module', 'python3-venv', 'import venv, ensurepip'),
  pythonPart('the headers of Python', 'python3-dev', 'import os, sysconfig; os.stat(sysconfig.get_path("include") + "/Python.h")'),
];

/** Throws one error that names every missing tool, and the command that installs them. */
export function requireTools(tools: readonly Tool[], environment: NodeJS.ProcessEnv): void {
  const missing = [...new Set(tools)].filter((tool) => !tool.isPresent(environment));
  if (missing.length === 0) return;
  throw new Error(`set-up needs ${missing.map((tool) => tool.name).join(', ')}. On Debian or Ubuntu:\n`
    + `  sudo apt-get install ${missing.map((tool) => tool.aptPackage).join(' ')}`);
}
