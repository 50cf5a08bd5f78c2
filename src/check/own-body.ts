import type { FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import type { Point } from '../filter/types.js';
import type { Vector } from '../messages/geometry.js';
import { sideOf } from '../report/numbers.js';
import { centreOf } from './columns.js';
import { type Finding, findingsOn } from './finding.js';
import { around, Grid } from './grid.js';
import { hasMoved, type Look } from './looks.js';
import type { Sensor } from './sensors.js';
import { decimal } from './words.js';

const CELL = 0.05;
/** [m] from the outline. A part of the robot begins within the first and ends within the second. A wall goes on to the third. */
const [BEGINS, ENDS, SEARCHED] = [0.2, 0.35, 0.6];
/** A part of the robot is in at least this share of the looks, which allows for a leg that swings out of view. */
const PERSISTENCE = 0.5;
/** So many looks on the move tell the robot from what stands beside it. */
const LEAST_MOVING = 5;
/** [m] The node allows this much for noise round the footprint. */
const FOOTPRINT_SLACK = 0.02;

const { sound, warning, fault } = findingsOn('body');

/** Whether the node takes a return, in the robot's frame, for the robot's own. The disc of `robot_radius` hides none. */
export function isIgnored({ x, y }: Point, parameters: FilterParameters): boolean {
  const [rear, front, right, left] = parameters.self_box, outline = outlineOf(parameters);
  return (x > rear && x < front && y > right && y < left) || (outline.corners.length > 0 && outline.gap(x, y) < FOOTPRINT_SLACK);
}

/** The returns that keep their place on the robot from look to look, in groups that touch. */
function lastingGroups(looks: readonly (readonly Vector[])[]): Vector[][] {
  const all = new Grid(CELL, looks.flat()), counts = new Map<number, number>();
  for (const look of looks) {
    const touched = new Set([...new Grid(CELL, look).cells.keys()].flatMap(around));
    for (const key of touched) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const left = new Set([...counts.keys()].filter((key) => counts.get(key)! >= PERSISTENCE * looks.length)), groups = [];
  for (const seed of left) {
    const group = new Set([seed]);
    for (const key of group) for (const next of around(key)) if (left.delete(next)) group.add(next);
    groups.push([...group].flatMap((key) => all.cells.get(key) ?? []));
  }
  return groups.filter((group) => group.length > 0);
}

function describeBox(points: readonly Vector[]): string {
  const span = (axis: 'x' | 'y'): string => {
    const values = Float64Array.from(points, (point) => point[axis]).sort();
    return `${axis} ${decimal(values[0])} to ${decimal(values[values.length - 1])}`;
  };
  return `${span('x')} and ${span('y')} m`;
}

const sidesOf = (groups: readonly Vector[][]): string => [...new Set(groups.map((group) => sideOf(centreOf(group))))].join(' and ');

/** Whether the sensor sees a leg, a cable or a payload. */
export function checkOwnBody({ topic, kind, looks }: Sensor, parameters: FilterParameters): Finding | undefined {
  if (looks.length === 0 || kind === 'ranger') return undefined;
  const outline = outlineOf(parameters), gapOf = ({ x, y }: Point): number => outline.gap(x, y);
  const moving = looks.filter((look, i) => i > 0 && hasMoved(looks[i - 1].pose, look.pose)), walked = moving.length >= LEAST_MOVING;
  const isObstacle = ({ z }: Vector): boolean => kind === 'scan' || (z > parameters.min_height && z < parameters.max_height);
  const nearOf = ({ onBody }: Look): Vector[] => onBody.filter((point) => isObstacle(point) && gapOf(point) < SEARCHED);
  const near = (walked ? moving : looks).map(nearOf);
  const groupsOf = (ignored: boolean): Vector[][] =>
    lastingGroups(near.map((points) => points.filter((point) => isIgnored(point, parameters) === ignored)));

  const parts = groupsOf(false)
    .filter((group) => group.some((point) => gapOf(point) < BEGINS) && group.every((point) => gapOf(point) < ENDS));
  if (parts.length > 0) {
    const cure = `${outline.corners.length > 0 ? 'Widen' : 'Set'} footprint to hold ${describeBox(parts.flat())}, or move the sensor. If nothing is there, its transform is wrong.`;
    return walked
      ? fault(`${topic} sees the robot’s own body, such as a leg, at the ${sidesOf(parts)}. It would count as an obstacle that never leaves.`, cure)
      : fault(`${topic} sees something close at the ${sidesOf(parts)} all the time, perhaps the robot’s own leg.`, `If it is not, check again in the clear. If it is: ${cure}`);
  }
  const ignored = groupsOf(true);
  if (ignored.length === 0) return sound(`${topic} does not see the robot’s own body.`);
  const text = `${topic} sees the robot’s own body, such as a leg, at the ${sidesOf(ignored)}. That is inside the outline, and is ignored.`;
  return kind === 'scan' ? warning(`${text} What lies behind it is hidden.`, 'Raise the scanner above it, if you can.') : sound(text);
}
