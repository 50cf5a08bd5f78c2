import type { Point } from '../../filter/types.js';
import { CELL, REACH, shifted } from '../map/grid.js';
import type { Plan, Stack } from '../map/plan.js';
import type { Sight } from '../rays/rays.js';
import { Box } from './clusters.js';
import { LEG, pairsOfLegs, type Run } from './limbs.js';
import { apart, type Figure, STRIDE } from './track.js';

/** Somebody who stands has their legs within the first radius [m], and their arms within the second. */
const RADIUS = { legs: 0.4 * STRIDE, arms: 0.55 * STRIDE };
/** They are known only if nothing else is this near [m] to their middle. */
const FREE_RADIUS = 0.75 * STRIDE;
/** They reach at least this far [m] above the robot's origin, unlike a bin or a desk. A low camera sees little more of them. */
const LEAST_HEIGHT = 0.6;

export const stacksRound = (place: Point, plan: Plan): Stack[] => plan.stacks.filter((stack) => apart(stack, place) < FREE_RADIUS);

/** Bars and branches have others close by, and a person does not. */
export const standsFree = (figure: Figure, plan: Plan): boolean =>
  stacksRound(figure, plan).every((stack) => apart(stack, figure) <= figure.radius);

/** What looks like somebody who stands, in a message that the plan has taken in. `runs` are those of a scan. */
export function figuresIn(sight: Sight, runs: readonly Run[], plan: Plan): Figure[] {
  const [places, radius] = sight.planar ? [pairsOfLegs(runs, sight), RADIUS.legs] : [uprightsIn(plan, sight.sweep.robot.z), RADIUS.arms];
  return places.map(({ x, y }) => ({ x, y, radius })).filter((figure) => standsFree(figure, plan));
}

/** The middles of what a cloud shows to be as tall and as wide as a person. Two poles have nothing near their middle. */
function uprightsIn(plan: Plan, robotZ: number): Box[] {
  const uprights: Box[] = [];
  for (const stack of plan.stacks) {
    // The rim of the map cuts a wall down to a person's width.
    if (stack.top < robotZ + LEAST_HEIGHT || stack.distance > REACH - 2 * FREE_RADIUS) continue;
    if (uprights.some((upright) => apart(upright, stack) < FREE_RADIUS)) continue;
    const box = boxRound(stack, plan);
    if (box && box.size > LEG.thickest && apart(box, stack) < LEG.stance / 2) uprights.push(box);
  }
  return uprights;
}

/** The box of all that stands near a stack, unless that is too wide for a person. */
function boxRound({ column }: Stack, plan: Plan): Box | undefined {
  const box = new Box(), cells = Math.floor(FREE_RADIUS / CELL);
  for (let di = -cells; di <= cells; di++) {
    for (let dj = -cells; dj <= cells; dj++) {
      const other = plan.at(shifted(column, di, dj));
      if (!other || other.distance === Infinity) continue;
      box.add(other.x, other.y);
      if (Math.max(box.right - box.left, box.high - box.low) > STRIDE) return undefined;
    }
  }
  return box;
}
