import { randomInt } from 'node:crypto';
import { ensureRos, type Ros } from './ensure.js';
import { packagePath } from './paths.js';

/** Settings that would take DDS past the profile, to other machines. */
const REACHING_OUT = [
  'ROS_DISCOVERY_SERVER', 'ROS_STATIC_PEERS', 'ROS_SUPER_CLIENT', 'ROS_LOCALHOST_ONLY', 'ROS2_EASY_MODE', 'FASTDDS_BUILTIN_TRANSPORTS',
  'FASTDDS_ENVIRONMENT_FILE', 'FASTRTPS_DEFAULT_PROFILES_FILE', 'FASTDDS_DEFAULT_PROFILES_FILE', 'SKIP_DEFAULT_XML_FILE',
];

/** Those with Fast DDS 2, whose variable has the older name. */
const OLDER_DISTROS = ['humble', 'iron', 'jazzy'];

const CYCLONE = 'rmw_cyclonedds_cpp';

/** A ROS environment confined to 127.0.0.1, for commands which no robot should hear. Any middleware but Cyclone gives way to Fast DDS. */
export function loopbackEnvironment(environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const profileVariable = `${OLDER_DISTROS.includes(environment.ROS_DISTRO ?? '') ? 'FASTRTPS' : 'FASTDDS'}_DEFAULT_PROFILES_FILE`;
  return {
    ...Object.fromEntries(Object.entries(environment).filter(([name]) => !REACHING_OUT.includes(name))),
    [profileVariable]: packagePath('config/dds-loopback.xml'),
    CYCLONEDDS_URI: packagePath('config/cyclone-loopback.xml'),
    // Any other range makes ROS replace the profile's transports with its own.
    ROS_AUTOMATIC_DISCOVERY_RANGE: 'SYSTEM_DEFAULT',
    RMW_IMPLEMENTATION: environment.RMW_IMPLEMENTATION === CYCLONE ? CYCLONE : 'rmw_fastrtps_cpp',
  };
}

/** Takes this process, and so those that it starts, off the network and out of the domains that a robot on this computer may use. */
export async function isolateProcess(): Promise<Ros> {
  const ros = await ensureRos();
  const isolated = { ...loopbackEnvironment(ros.environment), ROS_DOMAIN_ID: String(randomInt(90, 100)) };
  for (const name of Object.keys(process.env)) if (!(name in isolated)) delete process.env[name];
  Object.assign(process.env, isolated);
  return ros;
}
