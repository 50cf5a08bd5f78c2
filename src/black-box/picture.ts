// Markers take milliseconds to encode, and thousands of objects as long to pass between threads. So they travel as plain numbers.
import type { FilterParameters } from '../common/parameters/index.js';
import type { Perceived } from '../filter/sample.js';
import type { Point } from '../filter/types.js';
import { encodeMarkers, type Pictured } from '../supervisor/telemetry/markers.js';

/** [m] What is farther from the robot is left out. */
const REACH = 6;
const STRIDE = 6;

export interface Picture {
  readonly cycle: Omit<Pictured, 'obstacles' | 'unseen' | 'result'>;
  readonly backupPath: readonly Point[];
  readonly parameters: FilterParameters;
  /** x, y, radius, vx, vy, and 1 if remembered. */
  readonly obstacles: Float64Array;
  readonly unseen: Float64Array;
}

function pack(discs: readonly (Point & Partial<Perceived>)[], robot: Point | undefined): Float64Array {
  const near = discs.filter(({ x, y, radius = 0 }) => robot && (x - robot.x) ** 2 + (y - robot.y) ** 2 < (REACH + radius) ** 2);
  const numbers = new Float64Array(STRIDE * near.length);
  near.forEach(({ x, y, radius = 0, vx = 0, vy = 0, remembered = false }, i) =>
    numbers.set([x, y, radius, vx, vy, Number(remembered)], STRIDE * i));
  return numbers;
}

function unpack(numbers: Float64Array): Perceived[] {
  return Array.from({ length: numbers.length / STRIDE }, (_, i) => {
    const [x, y, radius, vx, vy, remembered] = numbers.subarray(STRIDE * i);
    return { x, y, radius, vx, vy, remembered: remembered === 1 };
  });
}

export function takePicture(cycle: Pictured, backupPath: readonly Point[], parameters: FilterParameters): Picture {
  const { time, fixedFrame, pose, desired, command, obstacles, unseen } = cycle;
  const packed = { obstacles: pack(obstacles, pose), unseen: pack(unseen, pose) };
  return { cycle: { time, fixedFrame, pose, desired, command }, backupPath, parameters, ...packed };
}

/** As the node's `~/markers`. */
export const developPicture = ({ cycle, backupPath, parameters, obstacles, unseen }: Picture): Uint8Array =>
  encodeMarkers({ ...cycle, obstacles: unpack(obstacles), unseen: unpack(unseen), result: { limitingIndex: -1 } }, backupPath, parameters);
