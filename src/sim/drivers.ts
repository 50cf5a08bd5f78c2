import { STOP } from '../filter/limits.js';
import type { Command, Pose } from '../filter/types.js';
import { wrapAngle } from './robot.js';
import type { DriverSpec } from './scene/types.js';

/** Gives the desired command, and knows nothing of obstacles. */
export type Driver = (pose: Pose, time: number) => Command;

/** [1/s] Yaw rate for each radian that a waypoint lies to the side. */
const BEARING_GAIN = 1.5;
/** The driver keeps this share of its speed when turned off its course. At zero it would forbid every steep detour. */
const LEAST_SHARE = 0.2;
/** [1/s] That speed falls by this much for each metre nearer a waypoint. Below BEARING_GAIN, the robot spirals in. */
const APPROACH_GAIN = 1;

function followWaypoints({ v, points, tolerance }: DriverSpec & { type: 'waypoints' }): Driver {
  let next = 0;
  return ({ x, y, yaw }) => {
    while (next < points.length && Math.hypot(points[next].x - x, points[next].y - y) <= tolerance) next++;
    if (next === points.length) return STOP;
    const dx = points[next].x - x, dy = points[next].y - y, bearing = wrapAngle(Math.atan2(dy, dx) - yaw);
    // Slowing down while the waypoint is to the side keeps the robot from circling it.
    const least = Math.min(LEAST_SHARE * v, APPROACH_GAIN * Math.hypot(dx, dy));
    return { v: Math.max(least, v * Math.cos(bearing)), omega: BEARING_GAIN * bearing };
  };
}

export function createDriver(spec: DriverSpec): Driver {
  switch (spec.type) {
    case 'lane':
      return ({ y, yaw }) => ({ v: spec.v, omega: spec.gain_y * (spec.y - y) - spec.gain_yaw * Math.sin(yaw) });
    case 'waypoints':
      return followWaypoints(spec);
    case 'commands':
      return (_, time) => {
        const { v, vy, omega } = spec.commands.findLast(({ at }) => at <= time) ?? STOP;
        return { v, vy, omega };
      };
  }
}
