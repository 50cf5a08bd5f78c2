import type { Outline } from '../../filter/outline.js';
import { CELL, cellOf, columnOf } from './grid.js';
import type { RollingMap } from './rolling-map.js';

/** The edge of the unseen is given this many cells round the robot. */
const EDGE_CELLS = 20;

/** x and y [m] of the columns that no ray or foot has crossed, and that border on clear ones. An obstacle is border enough. */
export function unseenEdge({ free, ground, plan, robot }: RollingMap, outline: Outline, height: number): number[] {
  const middleI = cellOf(robot.x), middleJ = cellOf(robot.y), bodyCells = Math.ceil(outline.reach / CELL), edge: number[] = [];
  for (let j = middleJ - bodyCells; j <= middleJ + bodyCells; j++) {
    for (let i = middleI - bodyCells; i <= middleI + bodyCells; i++) {
      if (outline.gapAt(robot, { x: (i + 0.5) * CELL, y: (j + 0.5) * CELL }) > 0) continue;
      free.lowest[columnOf(i, j)] = Math.min(free.lowest[columnOf(i, j)], height - free.drift);
    }
  }
  const isSeen = (column: number): boolean => free.lowest[column] < Infinity || ground.heights.lowestAt(column) < Infinity;
  const isClear = (i: number, j: number): boolean => isSeen(columnOf(i, j)) && !plan.isBlocked(columnOf(i, j));
  const isBlocked = (i: number, j: number): boolean => plan.isBlocked(columnOf(i, j));
  for (let j = middleJ - EDGE_CELLS; j <= middleJ + EDGE_CELLS; j++) {
    const half = Math.floor(Math.sqrt(EDGE_CELLS ** 2 - (j - middleJ) ** 2));
    for (let i = middleI - half; i <= middleI + half; i++) {
      if (isSeen(columnOf(i, j)) || !(isClear(i - 1, j) || isClear(i + 1, j) || isClear(i, j - 1) || isClear(i, j + 1))) continue;
      // Rays are followed to a little short of their returns, so a strip before each wall is never crossed.
      let isBeforeWall = false;
      for (let around = 0; around < 25 && !isBeforeWall; around++) {
        isBeforeWall = isBlocked(i + around % 5 - 2, j + Math.floor(around / 5) - 2);
      }
      if (!isBeforeWall) edge.push((i + 0.5) * CELL, (j + 0.5) * CELL);
    }
  }
  return edge;
}
