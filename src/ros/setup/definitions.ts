import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type MessagePackage, messagePackage } from '../../messages/wire/definitions.js';
import { packagePath } from './paths.js';
import { findPackage } from './prefixes.js';

export interface InterfacePackage extends MessagePackage {
  readonly name: string;
}

/** Other people's packages that a ROS 2 may lack. A package with the same name and fields is the same on the wire. */
const FOREIGN_PACKAGES = [
  'tf2_msgs', 'vision_msgs', 'derived_object_msgs', 'autoware_perception_msgs', 'nav2_dynamic_msgs', 'obstacle_detector', 'people_msgs',
  'ros2_unitree_legged_msgs', 'unitree_api', 'unitree_go', 'nav2_msgs', 'livox_ros_driver2',
];

function ownPackage(): InterfacePackage {
  const folder = packagePath('msg');
  const files = readdirSync(folder).filter((file) => file.endsWith('.msg')).sort();
  const messages = Object.fromEntries(files.map((file) => [basename(file, '.msg'), readFileSync(join(folder, file), 'utf8')]));
  return { name: 'issf_safety_filter', messages, dependencies: ['geometry_msgs', 'std_msgs'] };
}

const withoutComments = (text: string): string => text.replace(/#.*/g, '').replace(/\s+/g, ' ').trim();

/** The node reads and writes raw bytes, which a build of other definitions would misread. */
function refuseOtherVersion({ name, messages }: InterfacePackage, prefix: string): void {
  for (const [type, text] of Object.entries(messages)) {
    const file = join(prefix, 'share', name, 'msg', `${type}.msg`);
    if (!existsSync(file) || withoutComments(readFileSync(file, 'utf8')) !== withoutComments(text)) {
      throw new Error(`the sourced ${name} in ${prefix} is another version: its ${type} differs. Run colcon build again, or do not source it`);
    }
  }
}

/** The packages of message types that the node may use, and that `environment` lacks. */
export function missingPackages(environment: NodeJS.ProcessEnv): InterfacePackage[] {
  const own = ownPackage();
  const sourced = findPackage(environment, own.name);
  if (sourced !== undefined) refuseOtherVersion(own, sourced);
  return [own, ...FOREIGN_PACKAGES.map((name) => ({ name, ...messagePackage(name) }))]
    .filter(({ name }) => findPackage(environment, name) === undefined);
}
