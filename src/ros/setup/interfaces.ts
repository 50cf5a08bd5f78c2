import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_JOBS } from './addon.js';
import type { Layer } from './cache.js';
import type { InterfacePackage } from './definitions.js';
import type { Installation } from './installation.js';
import { CMAKE, COMPILER, requireTools } from './tools.js';

/** Raise when the steps below change what they leave in a layer. */
const RECIPE = 1;

/**
 * The embedded ROS serves Node and Python. Leaving out the generators for C++, and compiling each remaining C++ target as
 * one file, makes the build several times faster. Both lean on the insides of Jazzy's generators, which are pinned.
 */
const SHORT_CUTS = {
  before: ['list(FILTER AMENT_EXTENSIONS_rosidl_generate_idl_interfaces EXCLUDE REGEX "_cpp:")'],
  after: ['c', 'fastrtps_c'].map((target) => `set_property(TARGET \${PROJECT_NAME}__rosidl_typesupport_${target} PROPERTY UNITY_BUILD ON)`),
};

/** One package of message types, built with ament into a prefix of its own. */
export function interfaceLayer(ros: Installation, definition: InterfacePackage): Layer {
  return {
    name: definition.name,
    inputs: [RECIPE, ros.identity, definition],
    label: `building ${definition.name}`,
    async build(prefix, run) {
      const env = ros.environment;
      requireTools([...COMPILER, CMAKE], env);
      const source = join(prefix, 'source');
      const build = join(source, 'build');
      writeSource(source, definition, ros.embedded);
      await run('cmake', [
        '-S', source, '-B', build, '-G', 'Unix Makefiles', '-Wno-dev', '-DBUILD_TESTING=OFF',
        `-DCMAKE_INSTALL_PREFIX=${prefix}`,
        `-DCMAKE_INSTALL_RPATH=$ORIGIN;${join(ros.prefix, 'lib')}`,
        ...(ros.embedded ? [`-DPython3_EXECUTABLE=${join(ros.prefix, 'bin/python3')}`] : []),
      ], { env });
      await run('cmake', ['--build', build, '--parallel', BUILD_JOBS, '--target', 'install'], { env });
      rmSync(source, { recursive: true });
    },
  };
}

function writeSource(folder: string, { name, messages, dependencies }: InterfacePackage, embedded: boolean): void {
  mkdirSync(join(folder, 'msg'), { recursive: true });
  for (const [type, text] of Object.entries(messages)) writeFileSync(join(folder, 'msg', `${type}.msg`), text);
  writeFileSync(join(folder, 'package.xml'), `<?xml version="1.0"?>
<package format="3">
  <name>${name}</name>
  <version>0.0.0</version>
  <description>The message types of ${name} that the safety filter uses</description>
  <maintainer email="nobody@example.com">issf-filter setup</maintainer>
  <license>Apache-2.0</license>
  <member_of_group>rosidl_interface_packages</member_of_group>
  <export><build_type>ament_cmake</build_type></export>
</package>
`);
  writeFileSync(join(folder, 'CMakeLists.txt'), [
    'cmake_minimum_required(VERSION 3.16)',
    `project(${name})`,
    ...['ament_cmake', 'rosidl_default_generators', ...dependencies].map((other) => `find_package(${other} REQUIRED)`),
    ...embedded ? SHORT_CUTS.before : [],
    `rosidl_generate_interfaces(${name} ${Object.keys(messages).map((type) => `msg/${type}.msg`).join(' ')} DEPENDENCIES ${dependencies.join(' ')})`,
    ...embedded ? SHORT_CUTS.after : [],
    'ament_package()\n',
  ].join('\n'));
}
