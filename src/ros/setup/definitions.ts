import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type MessagePackage, messagePackage } from '../../messages/wire/definitions.js';
import { packagePath } from './paths.js';

export interface InterfacePackage extends MessagePackage {
  readonly name: string;
}

/** Other people's packages that a ROS 2 may lack. A package with the same name and fields is the same on the wire. */
const FOREIGN_PACKAGES = [
  'tf2_msgs', 'vision_msgs', 'derived_object_msgs', 'autoware_perception_msgs', 'nav2_dynamic_msgs', 'obstacle_detector', 'people_msgs',
  'ros2_unitree_legged_msgs',
];

export function ownPackage(): InterfacePackage {
  const folder = packagePath('msg');
  const files = readdirSync(folder).filter((file) => file.endsWith('.msg')).sort();
  const messages = Object.fromEntries(files.map((file) => [basename(file, '.msg'), readFileSync(join(folder, file), 'utf8')]));
  return { name: 'issf_safety_filter', messages, dependencies: ['geometry_msgs', 'std_msgs'] };
}

/** Every package of message types that the node may use, beyond those of any ROS 2. */
export function interfacePackages(): InterfacePackage[] {
  return [ownPackage(), ...FOREIGN_PACKAGES.map((name) => ({ name, ...messagePackage(name) }))];
}
