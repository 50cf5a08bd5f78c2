import type { FilterParameters } from '../common/parameters/index.js';
import { A1_SPEEDS } from './a1/gait.js';
import type { Scene } from './scene/types.js';

/** Where a run differs from what the node would do, or from what its scene and parameters seem to say. */
export function caveatsOf({ controller, robot, tracker, lidar, camera, drops }: Scene, parameters: FilterParameters): string[] {
  const caveats: string[] = [];
  if (controller === 'plain_cbf') {
    caveats.push('This scene runs the plain CBF-QP, which has no backup and ignores the speed limits. The node never does.');
  }
  if (controller === 'known_future') {
    caveats.push(parameters.backup === 'turn_away'
      ? 'The filter is told how the obstacles will move. The node only has a forecast.'
      : `Only turn_away can be told the future, so ${parameters.backup} makes its usual forecast.`);
  }
  const { v_min, v_max, vy_max, omega_max } = A1_SPEEDS;
  const exceedsGait = parameters.v_min < v_min || parameters.v_max > v_max
    || parameters.vy_max > vy_max || parameters.omega_max > omega_max;
  if (robot.model === 'a1' && exceedsGait) {
    caveats.push(`The filter counts on more than the simulated A1 gives: ${v_min} to ${v_max} m/s, ${vy_max} m/s sideways, and ${omega_max} rad/s.`);
  }
  const slowest = Math.min(...[tracker, lidar, camera].map((sensor) => sensor?.rate ?? Infinity));
  if (1 / slowest > parameters.obstacle_timeout) {
    caveats.push(`At ${slowest} Hz the node stops the robot between messages, as obstacle_timeout is ${parameters.obstacle_timeout} s.`);
  }
  if (drops.length > 0 && !camera) caveats.push('Only a camera sees a drop, and this robot has none.');
  return caveats;
}
