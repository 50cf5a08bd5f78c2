import { readFileSync } from 'node:fs';
import { missingPackages } from '../../../src/ros/setup/definitions.js';
import { embeddedInstallation, requirePlatform, sourcedInstallation } from '../../../src/ros/setup/installation.js';
import { loopbackEnvironment } from '../../../src/ros/setup/loopback.js';
import { cacheRoot } from '../../../src/ros/setup/paths.js';
import { withoutCache, withPrefixes } from '../../../src/ros/setup/prefixes.js';
import { progressOn } from '../../../src/ros/setup/progress.js';
import { scratchFolder } from '../../support/scratch.js';
import { makePrefix } from './prefix.js';

const scratch = scratchFolder();

describe('which ROS', () => {
  const ros = makePrefix(scratch.path('ros'), ['rcl']);
  const workspace = makePrefix(scratch.path('workspace'), ['my_robot']);

  test('a sourced one is found under its overlays', () => {
    expect(sourcedInstallation({ AMENT_PREFIX_PATH: `${workspace}:${ros}`, ROS_DISTRO: 'humble' }))
      .toMatchObject({ distro: 'humble', embedded: false, prefix: ros });
  });

  test('a workspace alone, or ROS 1, is none', () => {
    expect(sourcedInstallation({ AMENT_PREFIX_PATH: workspace, ROS_DISTRO: 'jazzy' })).toBeUndefined();
    expect(sourcedInstallation({ ROS_DISTRO: 'noetic' })).toBeUndefined();
  });

  test('an upgrade changes its identity', () => {
    const prefix = makePrefix(scratch.path('upgraded'), ['rcl']);
    const identity = () => sourcedInstallation({ AMENT_PREFIX_PATH: prefix, ROS_DISTRO: 'jazzy' }).identity;
    const before = identity();
    makePrefix(prefix, [], { 'share/rcl/package.xml': 'a later version' });
    expect(identity()).not.toBe(before);
  });

  test.each([[undefined, /ROS_DISTRO is not set/], ['foxy', /Humble or later/]])('ROS_DISTRO %s is refused', (distro, message) => {
    expect(() => sourcedInstallation({ AMENT_PREFIX_PATH: ros, ROS_DISTRO: distro })).toThrow(message);
  });

  test('the embedded one refuses a middleware that it lacks', () => {
    expect(() => embeddedInstallation(ros, { RMW_IMPLEMENTATION: 'rmw_cyclonedds_cpp' })).toThrow(/only rmw_fastrtps_cpp/);
  });

  test('other machines are told what to do', () => {
    expect(() => requirePlatform({ platform: 'darwin', arch: 'arm64' }, false)).toThrow(/Linux only.*docker/);
    expect(() => requirePlatform({ platform: 'linux', arch: 'arm64' }, false)).toThrow(/not arm64.*setup\.bash/);
    expect(() => requirePlatform({ platform: 'linux', arch: 'arm64' }, true)).not.toThrow();
  });
});

describe('message packages', () => {
  const names = (prefix) => missingPackages({ AMENT_PREFIX_PATH: prefix }).map(({ name }) => name);
  const installedCopy = (folder, change) => makePrefix(scratch.path(folder), ['issf_safety_filter'], Object.fromEntries(
    Object.entries(missingPackages({})[0].messages).map(([type, text]) => [`share/issf_safety_filter/msg/${type}.msg`, change(text)])));

  test('one that is sourced is not built again', () => {
    expect(names('')).toContain('tf2_msgs');
    expect(names(makePrefix(scratch.path('tf'), ['tf2_msgs']))).toEqual(names('').filter((name) => name !== 'tf2_msgs'));
  });

  test('a sourced build of our own is used only if its fields are the same', () => {
    expect(names(installedCopy('same', (text) => `# other words\n${text}`))).not.toContain('issf_safety_filter');
    expect(() => names(installedCopy('older', (text) => text.replace('float64 radius', 'float32 radius')))).toThrow(/Obstacle differs.*colcon build/);
  });
});

describe('search paths', () => {
  const root = scratch.path('cache');
  const layer = makePrefix(`${root}/layer`, ['a'], { 'bin/tool': '', 'lib/python3.12/site-packages/a.py': '' });
  const own = { PATH: '/usr/bin', AMENT_PREFIX_PATH: `${root}-of-mine`, OTHER: 'kept' };

  test('the user’s packages come first, and our Python', () => {
    expect(withPrefixes(own, [layer])).toMatchObject({
      AMENT_PREFIX_PATH: `${root}-of-mine:${layer}`, PATH: `${layer}/bin:/usr/bin`, PYTHONPATH: `${layer}/lib/python3.12/site-packages`,
    });
  });

  test('what exec added is taken out again', () => {
    expect(withoutCache(withPrefixes(own, [layer]), root)).toEqual(own);
  });

  test('a cache path that would break the build is refused at once', () => {
    expect(() => cacheRoot({ XDG_CACHE_HOME: '/my cache' })).toThrow(/has " " in it; set XDG_CACHE_HOME/);
  });

  test('a relative XDG_CACHE_HOME is ignored', () => {
    expect(cacheRoot({ XDG_CACHE_HOME: '/data' })).toBe('/data/issf-safety-filter');
    expect(cacheRoot({ XDG_CACHE_HOME: 'data' })).toBe(cacheRoot({}));
  });
});

test.each([['jazzy', 'FASTRTPS'], ['kilted', 'FASTDDS']])('loopback on %s overrides every way out', (distro, product) => {
  const variable = `${product}_DEFAULT_PROFILES_FILE`;
  const { [variable]: profile, CYCLONEDDS_URI, ...rest } = loopbackEnvironment({
    ROS_DISTRO: distro, ROS_DISCOVERY_SERVER: 'robot', ROS_STATIC_PEERS: 'robot', ROS_AUTOMATIC_DISCOVERY_RANGE: 'SUBNET',
    CYCLONEDDS_URI: 'mine.xml',
    RMW_IMPLEMENTATION: 'rmw_zenoh_cpp', FASTRTPS_DEFAULT_PROFILES_FILE: 'mine.xml', FASTDDS_DEFAULT_PROFILES_FILE: 'mine.xml',
  });
  expect(rest).toEqual({ ROS_DISTRO: distro, ROS_AUTOMATIC_DISCOVERY_RANGE: 'SYSTEM_DEFAULT', RMW_IMPLEMENTATION: 'rmw_fastrtps_cpp' });
  expect(new Set(readFileSync(profile, 'utf8').match(/<address>.*</g))).toEqual(new Set(['<address>127.0.0.1<']));
  expect(readFileSync(CYCLONEDDS_URI, 'utf8').match(/address=".*"|Multicast>\w+/g))
    .toEqual(['address="127.0.0.1"', 'Multicast>false', 'address="127.0.0.1"']);
});

test('loopback keeps Cyclone DDS for those who chose it', () => {
  expect(loopbackEnvironment({ RMW_IMPLEMENTATION: 'rmw_cyclonedds_cpp' }).RMW_IMPLEMENTATION).toBe('rmw_cyclonedds_cpp');
});

test('progress in a pipe is plain lines', () => {
  let text = '';
  progressOn({ write: (more) => text += more }).begin('building')('done');
  expect(text).toMatch(/^Set-up: building \.\.\.\nSet-up: done after \d+ s\n$/);
});
