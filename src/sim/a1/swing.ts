import type { Velocity } from '../../filter/types.js';
import { STANCE_TIME, SWING_TIME } from './gait.js';
import { FOOT_RADIUS, HIP, type Leg, THIGH_OFFSET } from './model.js';
import type { FootState, TrunkState } from './physics.js';
import { add, cross, level, limit, scale, subtract, turn, type Vector } from './vector.js';

/** [m] */
const SWING_HEIGHT = 0.05;
/** [m] The furthest from under its hip that a foot is put down. */
const REACH = 0.18;
/** [m] The legs' mass puts the robot's centre this far ahead of the trunk's origin, and the feet are centred on it. */
const CENTRE_OF_MASS = -0.011;
/** [s] The hip passes over the foot a little before mid-stance. Any later, the robot sways more and falls short of its speed. */
const LEAD_TIME = 0.38 * STANCE_TIME;
/** [s] How far a foothold moves for each m/s of unwanted speed. */
const CATCH_GAIN = 0.1;
/** [s²] Height over gravity: the lean that a turn needs, for each m/s² of it. */
const LEAN = 0.025;
/** [1/s²] and [1/s] Critically damped at 60 rad/s. */
const STIFFNESS = 3600;
const DAMPING = 120;

/** Where to put the foot down in `remaining` seconds: under where its hip will be about mid-stance (Raibert's rule). */
export function foothold({ front, left }: Leg, trunk: TrunkState, { v, vy, omega }: Velocity, remaining: number): Vector {
  const velocity = level(trunk.velocity);
  const hip = turn([CENTRE_OF_MASS + front * HIP.x, left * (HIP.y + THIGH_OFFSET), 0], trunk.yaw + omega * (remaining + STANCE_TIME / 2));
  const catching = scale(subtract(velocity, turn([v, vy, 0], trunk.yaw)), CATCH_GAIN);
  const leaning = scale(cross(velocity, [0, 0, omega]), LEAN);
  const lead = limit([scale(velocity, LEAD_TIME), catching, leaning].reduce(add), REACH);
  const [x, y] = [trunk.position, scale(velocity, remaining), hip, lead].reduce(add);
  return [x, y, FOOT_RADIUS];
}

/** The acceleration that keeps `foot` on an arch between two footholds, at `phase` from 0 to 1. The arch starts and ends at rest. */
export function swingAcceleration(foot: FootState, from: Vector, to: Vector, phase: number): Vector {
  const stride = subtract(to, from);
  const angle = Math.PI * phase;
  const rate = Math.PI / SWING_TIME;
  const along = (forward: number, up: number): Vector => add(scale(stride, forward / 2), [0, 0, (up * SWING_HEIGHT) / 2]);
  const position = add(from, along(1 - Math.cos(angle), 1 - Math.cos(2 * angle)));
  const velocity = scale(along(Math.sin(angle), 2 * Math.sin(2 * angle)), rate);
  const acceleration = scale(along(Math.cos(angle), 4 * Math.cos(2 * angle)), rate ** 2);
  return [acceleration, scale(subtract(position, foot.position), STIFFNESS), scale(subtract(velocity, foot.velocity), DAMPING)].reduce(add);
}
