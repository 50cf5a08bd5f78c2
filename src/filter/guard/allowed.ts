import type { FilterParameters } from '../../common/parameters/index.js';
import { clamp, speedOf } from '../limits.js';
import { outlineOf } from '../outline.js';
import type { Box, Rows } from '../qp/rows.js';
import type { StepInput, Velocity } from '../types.js';
import { brakingRate, LONGEST_PERIOD } from './barrier-rows.js';
import type { Motion } from './motion.js';

// The commands that may be sent, whatever the obstacles. Zero meets every bound in this file.

/** The QP takes only straight bounds, so a regular polygon inside the circle of allowed speeds stands for it. */
const SIDES = 24;
const NORMALS = Array.from({ length: SIDES }, (_, i) => Math.PI * (2 * i + 1) / SIDES).map((angle) => [Math.cos(angle), Math.sin(angle)]);

/** How much [m/s] a command goes beyond the driver's speed, or against its direction. */
export function addedSpeed(command: Velocity, wanted: Velocity): number {
  const pace = speedOf(wanted), against = pace > 0 ? -(command.v * wanted.v + command.vy * wanted.vy) / pace : 0;
  return Math.max(0, speedOf(command) - pace, against);
}

/** No walk is faster than `top` [m/s]. The polygon has a corner in the direction of `toward`, so nothing is lost there. */
export function boundSpeed(rows: Rows, top: number, toward: Velocity): void {
  const { box } = rows, speed = speedOf(toward);
  narrow(box, { v: -top, vy: -top, omega: -Infinity }, { v: top, vy: top, omega: Infinity });
  if (box.vyMin === box.vyMax) return;
  const x = speed > 0 ? toward.v / speed : 1, y = speed > 0 ? toward.vy / speed : 0;
  for (const [cos, sin] of NORMALS) rows.add(sin * y - cos * x, -sin * x - cos * y, 0, -top * NORMALS[0][0]);
}

/** No walk goes against the driver by more than `added` [m/s]. */
export function boundRetreat(rows: Rows, wanted: Velocity, added: number): void {
  const pace = speedOf(wanted);
  if (pace > 0) rows.add(wanted.v / pace, wanted.vy / pace, 0, -added);
}

/** On an axis where the driver asks for more than `most` [m/s], no more than that goes the other way. */
export function boundReversal(box: Box, { v, vy }: Velocity, most: number): void {
  const against = (asked: number): number => asked > most ? most : Infinity;
  narrow(box, { v: -against(v), vy: -against(vy), omega: -Infinity }, { v: against(-v), vy: against(-vy), omega: Infinity });
}

/** The guard turns no more than was proposed, but for `added` [m/s] at the body's edge. The steering is the pilot's. */
export function boundTurn({ box }: Rows, omega: number, added: number, parameters: FilterParameters): void {
  const more = added > 0 ? added / outlineOf(parameters).reach : 0;
  box.omegaMin = Math.max(box.omegaMin, Math.min(omega, 0) - more);
  box.omegaMax = Math.min(box.omegaMax, Math.max(omega, 0) + more);
}

/** No turn is quicker than `most` [rad/s]. */
export function boundYawRate(box: Box, most: number): void {
  narrow(box, { v: -Infinity, vy: -Infinity, omega: -most }, { v: Infinity, vy: Infinity, omega: most });
}

/** For `brake_only`: each input lies between zero and the driver's, and the direction of travel stays. */
export function boundToBraking(rows: Rows, { v, vy, omega }: Velocity): void {
  narrow(rows.box, { v, vy, omega }, { v, vy, omega });
  rows.add(vy, -v, 0, 0);
  rows.add(-vy, v, 0, 0);
}

/** Each speed grows by `max_acceleration` at most, from the last that was sent or from zero. */
export function boundAcceleration(box: Box, { sent, elapsed }: Motion, { max_acceleration, v_min }: FilterParameters): void {
  if (max_acceleration === 0) return;
  const step = max_acceleration * clamp(elapsed, 0, LONGEST_PERIOD);
  const low = { v: Math.min(sent.v, 0) - step, vy: Math.min(sent.vy, 0) - step, omega: -Infinity };
  const high = { v: Math.max(Math.max(sent.v, 0) + step, v_min), vy: Math.max(sent.vy, 0) + step, omega: Infinity };
  narrow(box, low, high);
}

/** The robot nears the edge of unseen space no faster than it can stop, or than the driver asks. */
export function boundUnseen(rows: Rows, input: StepInput, speeds: Velocity, wanted: Velocity, parameters: FilterParameters): void {
  const { pose, unseen = [] } = input;
  const outline = outlineOf(parameters), braking = brakingRate(parameters), cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
  for (const point of unseen) {
    const dx = point.x - pose.x, dy = point.y - pose.y, x = cos * dx + sin * dy, y = cos * dy - sin * dx;
    const { gap, awayX, awayY } = outline.separation(x, y), perYaw = awayY * x - awayX * y;
    const opening = ({ v, vy, omega }: Velocity): number => awayX * v + awayY * vy + perYaw * omega;
    const atRest = gap + parameters.response_time * Math.min(0, opening(speeds));
    rows.add(awayX, awayY, perYaw, Math.min(-braking * Math.max(0, atRest), opening(wanted)));
  }
}

/** Cuts the box down to these bounds, but never past zero. */
function narrow(box: Box, low: Velocity, high: Velocity): void {
  box.vMin = clamp(low.v, box.vMin, 0);
  box.vMax = clamp(high.v, 0, box.vMax);
  box.vyMin = clamp(low.vy, box.vyMin, 0);
  box.vyMax = clamp(high.vy, 0, box.vyMax);
  box.omegaMin = clamp(low.omega, box.omegaMin, 0);
  box.omegaMax = clamp(high.omega, 0, box.omegaMax);
}
