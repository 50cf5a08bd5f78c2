import type { FilterParameters } from '../common/parameters/index.js';
import { roundTo } from '../common/text.js';
import { outlineOf } from '../filter/outline.js';
import type { Point } from '../filter/types.js';
import { sideOf } from '../report/numbers.js';
import { type Floor, isNearEnough } from './floor.js';
import type { Sensor } from './sensors.js';
import { SECTORS, View } from './view.js';
import { degrees, metres } from './words.js';

/** [m] The map reaches this far from the robot's origin, in cells of this size. */
const [REACH, CELL] = [2.5, 0.05];
/** [m] Directions are judged this far from the outline, and heights this far from the nose. */
const JUDGED_AT = 1;
const SECTOR = 2 * Math.PI / SECTORS;

/** What is seen of a place, from least to most. */
export const SEEN = { blind: 'x', raised: '-', floor: '.', robot: 'R' } as const;
export type Seen = keyof typeof SEEN;

/** What a set-up can and cannot see. Lengths are in metres, and null is for what the data cannot tell. */
export interface Sight {
  readonly allRound: boolean;
  /** In degrees, counter-clockwise from ahead. */
  readonly blindSectors: readonly { readonly from: number; readonly to: number }[];
  /** The height above the floor of the lowest obstacle that is seen a metre ahead. */
  readonly lowest: number | null;
  readonly seesDrops: boolean;
  /** The same in words. */
  readonly lines: readonly string[];
  /** From above, with the robot in the middle and facing the first row. Each character is one of `SEEN`. */
  readonly map: { readonly cell: number; readonly rows: readonly string[] };
}

interface Eyes {
  readonly views: readonly View[];
  /** Those of `views` that have seen the floor. */
  readonly onFloor: readonly View[];
  /** Its z in the robot's frame. */
  readonly floor: number | undefined;
  readonly parameters: FilterParameters;
}

const lowestAt = (views: readonly View[], place: Point): number => Math.min(...views.map((view) => view.lowestAt(place)));

function seenAt({ views, onFloor, floor = -Infinity, parameters }: Eyes, place: Point): Seen {
  if (outlineOf(parameters).gap(place.x, place.y) < 0) return 'robot';
  if (lowestAt(onFloor, place) <= floor) return 'floor';
  // Past the place where a scan's plane meets the floor, it sees nothing.
  const sees = (view: View): boolean => view.lowestAt(place) < parameters.max_height && (!view.isFlat || view.lowestAt(place) > floor);
  return views.some(sees) ? 'raised' : 'blind';
}

function mapOf(eyes: Eyes): Sight['map'] {
  const half = Math.round(REACH / CELL), steps = Array.from({ length: 2 * half }, (_, i) => (half - i - 0.5) * CELL);
  return { cell: CELL, rows: steps.map((x) => steps.map((y) => SEEN[seenAt(eyes, { x, y })]).join('')) };
}

/** Each run of blind sectors, as angles [rad] with `from` below `to`. */
function blindRuns(eyes: Eyes): { from: number; to: number }[] {
  const radius = outlineOf(eyes.parameters).reach + JUDGED_AT;
  const isBlind = Array.from({ length: SECTORS }, (_, i) =>
    seenAt(eyes, { x: radius * Math.cos(i * SECTOR), y: radius * Math.sin(i * SECTOR) }) === 'blind');
  if (isBlind.every(Boolean)) return [{ from: 0, to: 2 * Math.PI }];
  return [...isBlind.keys()].filter((i) => isBlind[i] && !isBlind.at(i - 1)).map((first) => {
    let count = 1;
    while (isBlind[(first + count) % SECTORS]) count++;
    return { from: (first - 0.5) * SECTOR, to: (first + count - 0.5) * SECTOR };
  });
}

function describeRound(runs: readonly { from: number; to: number }[]): string {
  if (runs.length === 0) return 'It sees all round.';
  const parts = runs.map(({ from, to }) => `${degrees(to - from)} at the ${sideOf({ x: Math.cos((from + to) / 2), y: Math.sin((from + to) / 2) })}`);
  return `It does not see all round: it is blind over ${parts.join(', ')}. There it knows only what it saw before.`;
}

function describeLowest(z: number, { views, floor }: Eyes): string {
  if (z === Infinity) return 'It sees nothing straight ahead.';
  const height = floor === undefined ? `${metres(Math.abs(z))} ${z < 0 ? 'below' : 'above'} the robot’s frame` : `${metres(z - floor)} above the floor`;
  return views.every(({ isFlat }) => isFlat)
    ? `It sees only one plane, ${height}. It misses what is lower or higher, such as a foot, a kerb or a table top.`
    : `A metre ahead, it sees what reaches ${height}. Lower things count as floor, or lie under its view.`;
}

function describeDrops(floor: Floor | undefined, { use_ground, max_drop }: FilterParameters): string {
  if (!floor) return 'It cannot see drops: the robot would walk off a stair or a ledge.';
  if (!use_ground) return 'It does not look for drops, since use_ground is false.';
  return `It sees drops ahead that are deeper than ${metres(max_drop)}. The floor is in view from ${metres(floor.ahead)} before the nose.`;
}

/** Undefined if no scan, cloud or range could be placed: a tracker does not say where it looks. */
export function sightOf(sensors: readonly Sensor[], floors: readonly Floor[], parameters: FilterParameters): Sight | undefined {
  const seeing = sensors.filter(({ looks }) => looks.length > 0);
  if (seeing.length === 0) return undefined;
  const views = seeing.map((sensor) => new View(sensor, parameters));
  const onFloor = views.filter((_, i) => floors.some(({ topic }) => topic === seeing[i].topic));
  // A positive min_height is meant for a frame on the ground.
  const floor = floors.at(0)?.height ?? (parameters.min_height > 0 ? 0 : undefined);
  const eyes = { views, onFloor, floor, parameters }, runs = blindRuns(eyes);
  const ahead = { x: outlineOf(parameters).extent(1, 0) + JUDGED_AT, y: 0 };
  const lowest = Math.min(...views.map((view) => Math.max(view.lowestAt(ahead), view.isFlat ? -Infinity : parameters.min_height)));
  const nearest = floors.filter(isNearEnough).sort((a, b) => a.ahead - b.ahead).at(0);
  const inDegrees = (angle: number): number => roundTo(angle * 180 / Math.PI, 1);
  return {
    allRound: runs.length === 0,
    blindSectors: runs.map(({ from, to }) => ({ from: inDegrees(from), to: inDegrees(to) })),
    lowest: floor === undefined || lowest === Infinity ? null : roundTo(lowest - floor, 2),
    seesDrops: nearest !== undefined && parameters.use_ground,
    lines: [describeRound(runs), describeLowest(lowest, eyes), describeDrops(nearest, parameters)],
    map: mapOf(eyes),
  };
}
