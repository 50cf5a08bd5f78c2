import type { FilterParameters } from '../common/parameters/index.js';
import { clamp } from './limits.js';
import type { Pose, Velocity } from './types.js';

/** The velocity, in the robot's frame, that leads from one pose to another in `seconds`. The turn must be less than half a circle. */
export function meanVelocity(from: Pose, to: Pose, seconds: number): Velocity {
  const dx = to.x - from.x, dy = to.y - from.y, turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
  const cos = Math.cos(from.yaw + turn / 2), sin = Math.sin(from.yaw + turn / 2);
  return { v: (cos * dx + sin * dy) / seconds, vy: (cos * dy - sin * dx) / seconds, omega: turn / seconds };
}

/** What a driver makes of a command in fractions of full speed, as `twist_normalized` sends it. */
export function fromFractions({ v, vy, omega }: Velocity, parameters: FilterParameters): Velocity {
  const { full_scale_forward, full_scale_reverse, full_scale_sideways, full_scale_yaw } = parameters;
  return {
    v: clamp(v, -1, 1) * (v < 0 ? full_scale_reverse : full_scale_forward),
    vy: clamp(vy, -1, 1) * full_scale_sideways,
    omega: clamp(omega, -1, 1) * full_scale_yaw,
  };
}
