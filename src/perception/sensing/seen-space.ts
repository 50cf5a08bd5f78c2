import type { Outline } from '../../filter/outline.js';
import type { Pose } from '../../filter/types.js';
import type { Marks } from './marks.js';
import { MEMORY_REACH } from './memory.js';
import type { View } from './view.js';

/** [m]. Diagonal neighbours are less than 0.2 m apart, as the filter needs. */
const CELL = 0.125;
/** Space is forgotten a little sooner than the obstacles in it. */
const HALF = Math.floor(MEMORY_REACH / CELL) - 2, SIDE = 2 * HALF + 1;
/** The edge of the unseen is given this many cells round the robot: 2 m. */
const EDGE_REACH = 16;

/** Which cells round the robot have been seen clear, or walked on. Plain data. */
export interface SeenSpace {
  /** The middle cell's place, in cells from the origin. */
  readonly column: number;
  readonly row: number;
  readonly cells: Uint8Array;
}

/** For each row of cells, how far a disc of `radius` cells reaches on each side. */
const chords = (radius: number): number[] => Array.from({ length: SIDE }, (_, j) => Math.floor(Math.sqrt(radius ** 2 - (j - HALF) ** 2)));
const KEPT = chords(HALF), EDGED = chords(EDGE_REACH);

export function isSeen({ column, row, cells }: SeenSpace, x: number, y: number): boolean {
  const i = Math.round(x / CELL) - column + HALF, j = Math.round(y / CELL) - row + HALF;
  return i >= 0 && i < SIDE && j >= 0 && j < SIDE && cells[j * SIDE + i] === 1;
}

/** `earlier`, moved along with the robot, and with what the view and the body add. */
export function extend(earlier: SeenSpace | undefined, view: View, robot: Pose, outline: Outline): SeenSpace {
  // Adding zero turns −0, which is no integer to the compiler, into 0.
  const column = Math.round(robot.x / CELL) + 0, row = Math.round(robot.y / CELL) + 0, cells = new Uint8Array(SIDE * SIDE);
  const old = earlier?.cells ?? cells, shiftI = column - (earlier?.column ?? column), shiftJ = row - (earlier?.row ?? row);
  const bodyCells = outline.reach / CELL + 1;
  for (let j = 0; j < SIDE; j++) {
    const y = (row + j - HALF) * CELL, last = HALF + KEPT[j], oldJ = j + shiftJ, hadRow = oldJ >= 0 && oldJ < SIDE;
    for (let i = HALF - KEPT[j]; i <= last; i++) {
      const x = (column + i - HALF) * CELL, oldI = i + shiftI;
      const seen = (hadRow && oldI >= 0 && oldI < SIDE && old[oldJ * SIDE + oldI] === 1) || view.isClearTo(x, y)
        || (Math.abs(i - HALF) <= bodyCells && Math.abs(j - HALF) <= bodyCells && outline.gapAt(robot, { x, y }) <= 0);
      if (seen) cells[j * SIDE + i] = 1;
    }
  }
  return { column, row, cells };
}

const UNSEEN = 0, CLEAR = 1, BLOCKED = 2;
const plan = new Uint8Array(SIDE * SIDE);

function block({ size, x, y }: Marks, column: number, row: number): void {
  for (let mark = 0; mark < size; mark++) {
    const i = Math.floor(x[mark] / CELL) - column + HALF, j = Math.floor(y[mark] / CELL) - row + HALF, at = j * SIDE + i;
    if (i >= 0 && i < SIDE - 1 && j >= 0 && j < SIDE - 1) plan[at] = plan[at + 1] = plan[at + SIDE] = plan[at + SIDE + 1] = BLOCKED;
  }
}

/** x and y of the unseen cells that border on clear ones. Where an obstacle is the border, there is no need of them. */
export function edgeOf({ column, row, cells }: SeenSpace, inView: Marks, remembered: Marks): number[] {
  plan.set(cells);
  block(inView, column, row);
  block(remembered, column, row);
  const edge: number[] = [];
  for (let dj = -EDGE_REACH; dj <= EDGE_REACH; dj++) {
    for (let di = -EDGED[dj + HALF]; di <= EDGED[dj + HALF]; di++) {
      const at = (dj + HALF) * SIDE + di + HALF;
      if (plan[at] !== UNSEEN || !((plan[at - 1] | plan[at + 1] | plan[at - SIDE] | plan[at + SIDE]) & CLEAR)) continue;
      edge.push((column + di) * CELL, (row + dj) * CELL);
    }
  }
  return edge;
}
