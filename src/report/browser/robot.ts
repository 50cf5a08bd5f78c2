import type { Frame, RunData, Speeds } from './data.js';
import { element, indexAt, swatch } from './dom.js';
import type { Painter } from './painter.js';
import { ARROW_SECONDS } from './surroundings.js';

const ARC_STEPS = 16;
/** [mm] The A1's trunk from above, nose first. */
const TRUNK = [270, 0, 225, 70, 150, 95, -190, 95, -225, 60, -225, -60, -190, -95, 150, -95, 225, -70];
/** A pointer, as shares of the outline's reach. */
const POINTER = [0.55, 0, -0.35, 0.3, -0.17, 0, -0.35, -0.3];
/** [mm] */
const FOOT_RADIUS = 26;

type Pose = NonNullable<Frame['pose']>;

function placed(shape: readonly number[], size: number, [x, y, yaw]: Pose): number[] {
  const [cos, sin] = [size * Math.cos(yaw), size * Math.sin(yaw)];
  return shape.map((value, i) => i % 2 === 0 ? x + cos * value - sin * shape[i + 1] : y + sin * shape[i - 1] + cos * value);
}

/** The way that a command would take the robot. */
function arcOf(speeds: Speeds, [x, y, yaw]: Pose): number[] {
  const [ahead, aside, turn] = speeds.map((speed) => (speed ?? 0) * ARROW_SECONDS / ARC_STEPS);
  const points = [x, y];
  for (let i = 0; i < ARC_STEPS; i++) {
    points.push(...placed([ahead, aside], 1000, [points[2 * i], points[2 * i + 1], yaw + (i + 0.5) * turn]));
  }
  return points;
}

/** The whole path faintly, and the part behind the robot in full. */
export function paintTrail(painter: Painter, { trail }: RunData, { time, pose }: Frame, colour: string): void {
  const points = trail.flatMap(([, x, y]) => [x, y]);
  painter.line(points, { colour, width: 2, alpha: 0.22 });
  const behind = points.slice(0, 2 * indexAt(trail, time, ([at]) => at) + 2);
  if (pose) painter.line([...behind, pose[0], pose[1]], { colour, width: 2, alpha: 0.8 });
}

export function paintRobot(painter: Painter, { outline }: RunData, { pose, legs, clearance }: Frame, colour: string, alpha: number): void {
  if (!pose) return;
  const { corners, reach } = outline;
  const rim = (clearance ?? Infinity) <= 0 ? 'bad' : colour;
  for (const pen of [{ colour: rim, alpha: 0.12 * alpha }, { colour: rim, width: 1.5, alpha }]) {
    if (corners.length > 0) painter.polygon(placed(corners, 1, pose), pen);
    else painter.discs([pose[0], pose[1], reach], pen);
  }
  painter.line(legs.length > 0 ? placed(TRUNK, 1, pose) : placed(POINTER, Math.max(100, reach), pose), { colour, alpha: 0.75 * alpha });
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

export const decisionKey = (): HTMLElement => element('div', 'legend', element('strong', '', 'Command'),
  element('span', '', swatch('muted', 'dashed'), 'asked'),
  element('span', '', swatch('ink'), 'sent'),
  element('span', '', swatch('backup', 'dotted'), 'planned path'));
