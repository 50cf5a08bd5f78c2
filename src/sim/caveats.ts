import type { FilterParameters } from '../common/parameters/index.js';
import { A1_SPEEDS } from './a1/gait.js';
import type { Scene } from './scene/types.js';

/** Where a run differs from what the node would do, or from what its parameters seem to say. */
export function caveatsOf({ controller, robot, sensor }: Scene, parameters: FilterParameters): string[] {
  const caveats: string[] = [];
  if (controller === 'plain_cbf') {
    caveats.push('This scene runs the plain CBF-QP, which has no backup and ignores the speed limits. The node never does.');
  }
  if (controller === 'known_future') {
    caveats.push(parameters.backup === 'turn_away'
      ? 'The filter is told how the obstacles will move. The node only has a forecast.'
      : `Only turn_away can be told the future, so ${parameters.backup} makes its usual forecast.`);
  }
  const { v_min, v_max, omega_max } = A1_SPEEDS;
  if (robot.model === 'a1' && (parameters.v_min < v_min || parameters.v_max > v_max || parameters.omega_max > omega_max)) {
    caveats.push(`The filter counts on more than the simulated A1 gives: ${v_min} to ${v_max} m/s, and ${omega_max} rad/s.`);
  }
  if (sensor.rate !== undefined && 1 / sensor.rate > parameters.obstacle_timeout) {
    caveats.push(`At ${sensor.rate} Hz the node would stop between scans, as obstacle_timeout is ${parameters.obstacle_timeout} s. This run does not.`);
  }
  return caveats;
}
