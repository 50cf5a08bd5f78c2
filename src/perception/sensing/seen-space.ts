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

function hasCell({ column, row, cells }: SeenSpace, atColumn: number, atRow: number): boolean {
  const i = atColumn - column + HALF, j = atRow - row + HALF;
  return i >= 0 && i < SIDE && j >= 0 && j < SIDE && cells[j * SIDE + i] === 1;
}

export const isSeen = (space: SeenSpace, x: number, y: number): boolean => hasCell(space, Math.round(x / CELL), Math.round(y / CELL));

/** `earlier`, moved along with the robot, and with what the view and the body add. */
export function extend(earlier: SeenSpace | undefined, view: View, robot: Pose, outline: Outline): SeenSpace {
  const column = Math.round(robot.x / CELL), row = Math.round(robot.y / CELL), cells = new Uint8Array(SIDE * SIDE);
  const bodyCells = outline.reach / CELL + 1;
  for (let dj = -HALF; dj <= HALF; dj++) {
    for (let di = -KEPT[dj + HALF]; di <= KEPT[dj + HALF]; di++) {
      const x = (column + di) * CELL, y = (row + dj) * CELL;
      const seen = (earlier !== undefined && hasCell(earlier, column + di, row + dj)) || view.isClearTo(x, y)
        || (Math.abs(di) <= bodyCells && Math.abs(dj) <= bodyCells && outline.gapAt(robot, { x, y }) < CELL / 2);
      if (seen) cells[(dj + HALF) * SIDE + di + HALF] = 1;
    }
  }
  return { column, row, cells };
}

const UNSEEN = 0, CLEAR = 1, BLOCKED = 2;
const plan = new Uint8Array(SIDE * SIDE);

/** x and y of the unseen cells that border on clear ones. Where an obstacle is the border, there is no need of them. */
export function edgeOf({ column, row, cells }: SeenSpace, obstacles: readonly Marks[]): number[] {
  plan.set(cells);
  for (const { size, x, y } of obstacles) {
    for (let mark = 0; mark < size; mark++) {
      const i = Math.floor(x[mark] / CELL) - column + HALF, j = Math.floor(y[mark] / CELL) - row + HALF, at = j * SIDE + i;
      if (i >= 0 && i < SIDE - 1 && j >= 0 && j < SIDE - 1) plan[at] = plan[at + 1] = plan[at + SIDE] = plan[at + SIDE + 1] = BLOCKED;
    }
  }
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
