import type { FilterParameters } from '../../common/parameters/index.js';
import { outlineOf } from '../../filter/outline.js';
import { Standing } from '../percept.js';
import { SECTORS, sectorOf } from '../rays/field.js';
import { FRINGE } from '../rays/own-body.js';
import { Ending } from '../rays/rays.js';
import { CELL, cellOf, columnAt, REACH, shifted, SIDE } from './grid.js';
import type { RollingMap } from './rolling-map.js';
import { MEMORY_REACH, type Visit } from './visit.js';

// Each function here gives a list of what stands, with the numbers of `Percept.standing`.

/** Within this distance [m] of the body's reach, the filter is given every column, and the newest returns between theirs. */
const NEAR = 0.4;

/** One return of each column, but for those behind others. Far off, one stands for four columns. */
export function columnDiscs({ plan, robot }: RollingMap, parameters: FilterParameters): number[] {
  const near = outlineOf(parameters).reach + NEAR, taken = new Set<number>(), discs: number[] = [];
  for (const { column, x, y, distance, sensor, inView } of plan.stacks) {
    if (distance === Infinity) continue;
    const isBehind = plan.isBlocked(shifted(column, x > robot.x ? -1 : 1, 0)) && plan.isBlocked(shifted(column, 0, y > robot.y ? -1 : 1));
    if (isBehind && distance > near) continue;
    if (distance > MEMORY_REACH && taken.size === taken.add(column & ~(SIDE + 1)).size) continue;
    discs.push(x, y, FRINGE, sensor, inView ? Standing.InView : Standing.Remembered);
  }
  return discs;
}

export function dropDiscs({ ground }: RollingMap, sensor: number): number[] {
  return [...ground.drops.edges.values()].flatMap(({ nearest: { x, y } }) => [x, y, CELL / 2, sensor, Standing.Drop]);
}

/** What a message adds to the map's columns: near the body a return for each quarter of one, and beyond the map each sector's nearest. */
export function newestDiscs({ plan, ground }: RollingMap, { sight, sensor, top }: Visit, parameters: FilterParameters): number[] {
  const { rays: { count, ends, endings, distances }, planar, sweep: { robot } } = sight, near = outlineOf(parameters).reach + NEAR;
  const nearest = new Map<number, number>(), far = new Array<number>(SECTORS).fill(-1), discs: number[] = [];
  for (let ray = 0; ray < count; ray++) {
    const distance = distances[ray];
    if ((distance >= near && distance <= REACH) || endings[ray] > Ending.Guess) continue;
    const x = ends[3 * ray], y = ends[3 * ray + 1], z = ends[3 * ray + 2], column = columnAt(x, y);
    if (z > top && !planar) continue;
    if (distance > REACH) {
      const sector = sectorOf(x - robot.x, y - robot.y);
      if ((planar || z > ground.limitBeyond(sector)) && (far[sector] < 0 || distance < distances[far[sector]])) far[sector] = ray;
    } else if (plan.isBlocked(column) && (planar || z > ground.limitAt(column))) {
      const quarter = 4 * column + (cellOf(2 * x) & 1) + 2 * (cellOf(2 * y) & 1), other = nearest.get(quarter);
      if (other === undefined || distance < distances[other]) nearest.set(quarter, ray);
    }
  }
  for (const ray of [...nearest.values(), ...far]) {
    if (ray < 0) continue;
    const x = ends[3 * ray], y = ends[3 * ray + 1], stack = plan.at(columnAt(x, y));
    if (stack?.x !== x || stack.y !== y) discs.push(x, y, FRINGE, sensor, Standing.InView);
  }
  return discs;
}
