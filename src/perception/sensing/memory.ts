import type { Outline } from '../../filter/outline.js';
import type { Pose } from '../../filter/types.js';
import { EDGE, Marks, THIN } from './marks.js';
import { length } from './matrix.js';
import { HIDDEN, NO_RETURN, PRESENT, THROUGH, type View } from './view.js';

/** Odometry drifts, so only what is this near [m] to the robot is kept, and only the nearest so many marks. */
export const MEMORY_REACH = 3;
const MOST_MARKS = 2000;
/** A mark is forgotten after this many messages with no return at its place, or that passed a thin thing. */
const PATIENCE = 3, THIN_PATIENCE = 4;
/** A walker's marks are withdrawn if it shows its motion within this long [s]. */
const PROBATION = 1.5;
/** Of the marks in one cell of this size [m], the newest stands for all. Small ones stand only for small ones. */
const CELL = 0.04, SMALL = 0.1;
const HOLDS_SMALL = 1, HOLDS_LARGE = 2;

const HALF = Math.ceil(MEMORY_REACH / CELL) + 1, SIDE = 2 * HALF + 1;
/** Which cells round the robot hold a mark. Shared between uses. */
const taken = new Uint8Array(SIDE * SIDE);

/** The cell of a place, or −1 if it is out of reach. The cells' borders stay put in the world. */
function cellOf(x: number, y: number, robotX: number, robotY: number): number {
  if (!(length(x - robotX, y - robotY) < MEMORY_REACH)) return -1;
  const column = Math.floor(x / CELL) - Math.floor(robotX / CELL), row = Math.floor(y / CELL) - Math.floor(robotY / CELL);
  return ((column + HALF) * SIDE + row + HALF) | 0;
}

/** What the memory is told with each message. */
export interface Occasion {
  readonly view: View;
  readonly robot: Pose;
  readonly outline: Outline;
  /** The tracks that are moving. */
  readonly movers: readonly number[];
}

/** The evidence that a mark is gone, after one more view. One that is in plain view is in the new message, and need not be kept. */
function doubtOf({ x, y, z, radius, kind, doubt }: Marks, i: number, view: View): number {
  if (kind[i] === EDGE) return view.showsGroundAt(x[i], y[i]) ? 1 : 0;
  const verdict = view.look(x[i], y[i], z[i], radius[i] < SMALL ? 0 : radius[i]);
  if (kind[i] === THIN) return verdict === PRESENT ? 0 : doubt[i] + (verdict === THROUGH || verdict === NO_RETURN ? 1 / THIN_PATIENCE : 0);
  // The middle of a body is always hidden by its own surface.
  const doubted = verdict === NO_RETURN || (verdict === HIDDEN && radius[i] >= SMALL);
  return verdict === PRESENT || verdict === THROUGH ? 1 : doubt[i] + (doubted ? 1 / PATIENCE : 0);
}

function takeCells({ size, x, y, stands }: Marks, { x: robotX, y: robotY }: Pose): void {
  for (let i = 0; i < size; i++) {
    const cell = cellOf(x[i], y[i], robotX, robotY);
    if (cell >= 0 && stands[i]) taken[cell] = HOLDS_SMALL;
  }
}

/** Copies to `kept` the marks that stand, and that nothing has replaced or disproved. */
function keep(marks: Marks, kept: Marks, { view, robot, outline, movers }: Occasion): void {
  const { size, radius, stands, owner } = marks, { x: robotX, y: robotY } = robot;
  for (let i = 0; i < size; i++) {
    const x = marks.x[i], y = marks.y[i], cell = cellOf(x, y, robotX, robotY), holds = radius[i] < SMALL ? HOLDS_SMALL : HOLDS_LARGE;
    if (cell < 0 || taken[cell] & holds || !stands[i]) continue;
    if (owner[i] > 0 && view.time - marks.time[i] < PROBATION && movers.includes(owner[i])) continue;
    const doubt = doubtOf(marks, i, view);
    if (doubt > 0.99 || (length(x - robotX, y - robotY) < outline.reach && outline.gapAt(robot, { x, y }) < 0)) continue;
    taken[cell] |= holds;
    const at = kept.copy(marks, i);
    kept.doubt[at] = doubt;
  }
}

/** The obstacles that a sensor saw and no longer sees. None is forgotten for its age. */
export class Memory {
  marks = new Marks();
  #spare = new Marks();

  /** Takes in `earlier`, the marks of the message before, and forgets what the new view or its marks, `current`, replace. */
  update(earlier: Marks, current: Marks, occasion: Occasion): void {
    const kept = this.#spare;
    kept.size = 0;
    taken.fill(0);
    takeCells(current, occasion.robot);
    keep(earlier, kept, occasion);
    keep(this.marks, kept, occasion);
    this.#spare = this.marks;
    this.marks = kept;
    if (kept.size > MOST_MARKS) this.#keepNearest(occasion.robot);
  }

  #keepNearest(robot: Pose): void {
    const { marks } = this, count = marks.size;
    const distances = marks.x.slice(0, count).map((x, i) => length(x - robot.x, marks.y[i] - robot.y));
    const limit = distances.toSorted()[MOST_MARKS];
    const kept = this.#spare;
    kept.size = 0;
    for (let i = 0; i < count; i++) if (distances[i] < limit) kept.copy(marks, i);
    [this.marks, this.#spare] = [kept, marks];
  }
}
