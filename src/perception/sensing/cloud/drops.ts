import { COLUMNS, HORIZON } from '../directions.js';
import { EDGE, type Marks } from '../marks.js';
import { SURE_RANGE } from '../view.js';
import type { CloudView } from './cloud-view.js';
import type { Field } from './field.js';

/** Ground is missing if this many columns on each side have no return either, from this many rows above its end to the horizon. */
const NEIGHBOURS = 2, VOID_ROWS = 3;

/** The last ground in a column. */
export interface Brink {
  /** Something lower is seen beyond it, rather than nothing. */
  readonly sure: boolean;
  readonly column: number;
  readonly row: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

function isVoidBeyond({ column, row, x, y }: Brink, view: CloudView, field: Field): boolean {
  if (view.rangeTo(x, y) > SURE_RANGE * field.farthest[column]) return false;
  for (let offset = -NEIGHBOURS; offset <= NEIGHBOURS; offset++) {
    const beside = (column + offset) & (COLUMNS - 1);
    if (!field.surrounds(beside, row + 2 * VOID_ROWS) || view.hasReturn(beside, row + VOID_ROWS, HORIZON)) return false;
  }
  return true;
}

/** Marks the brinks that are the edge of a drop. One with no neighbour is a reflection. */
export function markDrops(brinks: readonly Brink[], view: CloudView, field: Field, marks: Marks): void {
  brinks.filter((brink) => brink.sure || isVoidBeyond(brink, view, field)).forEach(({ column, x, y, z }, i, edges) => {
    if (!(edges[i - 1]?.column >= column - NEIGHBOURS || edges[i + 1]?.column <= column + NEIGHBOURS)) return;
    const at = marks.add(x, y, z, view.rangeTo(x, y) * view.rayStep / 2, view.time);
    marks.kind[at] = EDGE;
  });
}
