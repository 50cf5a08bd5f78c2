import type { Frame, RunData } from './data.js';
import { indexAt } from './dom.js';
import type { Painter } from './painter.js';

/** [s] A command is drawn as the arc that it would drive in this time, and a velocity likewise. */
const ARROW_SECONDS = 1.5;
const ARC_STEPS = 16;
const MOVER_STRIDE = 5;
/** [mm] The A1's trunk from above, nose first. */
const TRUNK = [270, 0, 225, 70, 150, 95, -190, 95, -225, 60, -225, -60, -190, -95, 150, -95, 225, -70];
/** A pointer, in robot radii. */
const POINTER = [0.62, 0, -0.42, 0.42, -0.2, 0, -0.42, -0.42];
/** [mm] */
const FOOT_RADIUS = 26;

type Pose = NonNullable<Frame['pose']>;

export const frameAt = ({ frames }: RunData, time: number): Frame | undefined => frames[indexAt(frames, time, (frame) => frame.time)];

function placed(shape: readonly number[], size: number, [x, y, yaw]: Pose): number[] {
  const [cos, sin] = [size * Math.cos(yaw), size * Math.sin(yaw)];
  return shape.map((value, i) => i % 2 === 0 ? x + cos * value - sin * shape[i + 1] : y + sin * shape[i - 1] + cos * value);
}

function arcOf([v, omega]: Frame['sent'], [x, y, yaw]: Pose): number[] {
  const [length, turn] = [1000 * (v ?? 0) * ARROW_SECONDS / ARC_STEPS, (omega ?? 0) * ARROW_SECONDS / ARC_STEPS];
  const points = [x, y];
  for (let i = 0; i < ARC_STEPS; i++) {
    const heading = yaw + (i + 0.5) * turn;
    points.push(points[2 * i] + length * Math.cos(heading), points[2 * i + 1] + length * Math.sin(heading));
  }
  return points;
}

export function paintObstacles(painter: Painter, run: RunData, { backdrop, movers }: Frame): void {
  painter.discs(run.backdrops[backdrop], { colour: 'obstacle' });
  painter.discs(movers, { colour: 'mover', alpha: 0.3 }, MOVER_STRIDE);
  painter.discs(movers, { colour: 'mover', width: 1.5 }, MOVER_STRIDE);
  for (let i = 0; i < movers.length; i += MOVER_STRIDE) {
    const [x, y, , vx, vy] = movers.slice(i, i + MOVER_STRIDE);
    painter.arrow([x, y, x + vx * ARROW_SECONDS, y + vy * ARROW_SECONDS], { colour: 'mover', width: 1.5 });
  }
}

/** The whole path faintly, and the part behind the robot in full. */
export function paintTrail(painter: Painter, { trail }: RunData, { time, pose }: Frame, colour: string): void {
  const points = trail.flatMap(([, x, y]) => [x, y]);
  painter.line(points, { colour, width: 2, alpha: 0.22 });
  const behind = points.slice(0, 2 * indexAt(trail, time, ([at]) => at) + 2);
  if (pose) painter.line([...behind, pose[0], pose[1]], { colour, width: 2, alpha: 0.8 });
}

export function paintRobot(painter: Painter, { robot }: RunData, { pose, legs, clearance }: Frame, colour: string, alpha: number): void {
  if (!pose) return;
  const disc = [pose[0], pose[1], 1000 * robot.radius];
  const rim = (clearance ?? 0) < 0 ? 'bad' : colour;
  painter.discs(disc, { colour: rim, alpha: 0.12 * alpha });
  painter.discs(disc, { colour: rim, width: 1.5, alpha });
  painter.line(legs.length > 0 ? placed(TRUNK, 1, pose) : placed(POINTER, Math.max(100, disc[2]), pose), { colour, alpha: 0.75 * alpha });
  for (const { joints, onGround } of legs) {
    painter.line(joints, { colour: 'ink', width: 2.5, alpha: (onGround ? 0.8 : 0.35) * alpha });
    painter.discs([...joints.slice(-2), FOOT_RADIUS], { colour: 'ink', width: onGround ? undefined : 1.2, alpha });
  }
}

export function paintDecision(painter: Painter, { pose, backupPath, desired, sent }: Frame): void {
  if (!pose) return;
  painter.line(backupPath, { colour: 'backup', width: 2.5, dash: [0.5, 5.5] });
  painter.arrow(arcOf(desired, pose), { colour: 'muted', width: 2, dash: [5, 5] });
  painter.arrow(arcOf(sent, pose), { colour: 'ink', width: 2.5 });
}
