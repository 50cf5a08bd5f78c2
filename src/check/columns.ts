import { add, ORIGIN, scale, type Vector } from '../messages/geometry.js';
import { Grid } from './grid.js';

/** [m] A column is this wide, and is upright if its returns span more height than that. */
const COLUMN = 0.15;
/** [m] What is higher above a column's lowest return hangs over it, as a table or a ceiling does. */
const HEADROOM = 0.5;

export const centreOf = (points: readonly Vector[]): Vector => scale(points.reduce(add, ORIGIN), 1 / points.length);

/** Sorts a cloud into what lies flat and what stands, as one point for each column. That also evens out its density. */
export function columnsOf(points: readonly Vector[]): { flat: Vector[]; upright: Vector[] } {
  const flat: Vector[] = [], upright: Vector[] = [];
  for (const column of new Grid(COLUMN, points).cells.values()) {
    const bottom = Math.min(...column.map(({ z }) => z));
    const low = column.filter(({ z }) => z < bottom + HEADROOM), raised = low.filter(({ z }) => z > bottom + COLUMN);
    if (raised.length > 0) upright.push(centreOf(raised));
    else flat.push(centreOf(low));
  }
  return { flat, upright };
}
