import type { FilterParameters } from '../../common/parameters/index.js';
import { rotate, type Vector } from '../../messages/geometry.js';
import { length } from '../frames/matrix.js';
import { SECTORS, sectorOf } from '../rays/field.js';
import { Ending } from '../rays/rays.js';
import { type Brink, Drops } from './drops.js';
import type { FreeSpace } from './free-space.js';
import { CELL, cellOf, columnAt, columnOf, REACH, shifted, SIDE } from './grid.js';
import { Heights } from './heights.js';
import { MEMORY_REACH, type Visit } from './visit.js';
import { LAYER } from './voxels.js';

/** A slope is judged over this length [m], to tell it from a step. */
const BASELINE = 0.4;
/** The trunk's height and tilt are averaged over this long [s], which is about a stride. */
const STRIDE_TIME = 0.4;

/**
 * Ground that falls away more steeply than this [m per m], and cannot be seen, is a drop. From afar a drop looks like a ramp that is
 * hidden, so to leave room to stop, it is declared at a share of the steepest slope allowed.
 */
export const alarmSlope = (maxSlope: number): number => 0.6 * Math.tan(maxSlope);

/** What the robot can walk over: a step and a drop [m], and slopes [m per m]. */
interface Terrain {
  readonly step: number;
  readonly drop: number;
  readonly slope: number;
  readonly alarm: number;
}

/** For each offset from the robot's column, its place among the steps of the lines that run outward, one for each sector. */
const lineSteps = Int32Array.from({ length: SIDE * SIDE }, (_, offset) => {
  const [i, j] = [offset, Math.floor(offset / SIDE)].map((index) => (index + SIDE / 2) % SIDE - SIDE / 2);
  return sectorOf(i, j) * SIDE / 2 + Math.min(SIDE / 2 - 1, Math.round(length(i, j)));
});

/**
 * The distance and height [m] of the ground that has been found along one line, outward. Shared between uses. What passes for ground may be
 * a shin or the foot of a box, so a drop must fall below the base: the lower of that and the ground a little before it.
 */
const distances = new Float64Array(SIDE), levels = new Float64Array(SIDE), bases = new Float64Array(SIDE);

/** The lie of the ground round the robot. */
export class Ground {
  readonly heights = new Heights();
  readonly drops = new Drops();
  /** For each step of each line, the height [m] above which a return is an obstacle, and the cell at which the lines start. */
  readonly #limits = new Float64Array(SECTORS * SIDE / 2);
  #middleI = 0;
  #middleJ = 0;
  /** How high the robot's origin is above the floor [m], once some floor has been seen, and which way is up for its trunk. */
  #stance: number | undefined;
  #up: Vector | undefined;
  #time = -Infinity;
  /** What each line last met, and how often lines have been followed since the floor was last taken for level. */
  readonly #found = new Array<Brink | undefined>(SECTORS).fill(undefined);
  #rounds = 0;

  constructor(readonly free: FreeSpace) {}

  /** The height [m] above which a cloud's return in a column is an obstacle. */
  limitAt(column: number): number {
    return this.#limits[lineSteps[shifted(column, -this.#middleI, -this.#middleJ)]];
  }

  /** The same beyond the map. */
  limitBeyond(sector: number): number {
    return this.#limits[(sector + 1) * SIDE / 2 - 1];
  }

  add(visit: Visit, parameters: FilterParameters): void {
    const { rays: { count, ends, endings, distances }, sweep: { robot, time }, planar } = visit.sight, { heights } = this;
    if (parameters.use_ground && !planar) {
      const { top } = visit, reach = REACH, { Return } = Ending;
      heights.begin(time, visit.travel);
      for (let ray = 0; ray < count; ray++) {
        if (endings[ray] !== Return || distances[ray] > reach || ends[3 * ray + 2] > top) continue;
        const column = columnAt(ends[3 * ray], ends[3 * ray + 1]);
        heights.add(column, ends[3 * ray + 2], distances[ray], this.limitAt(column));
      }
      this.#follow(visit, parameters);
    }
    if (parameters.use_ground && this.#stance !== undefined) return;
    this.#limits.fill(robot.z + parameters.min_height);
    this.drops.edges.clear();
    this.#rounds = 0;
  }

  /** Follows the ground outward from the robot's feet. */
  #follow({ sight: { sweep } }: Visit, { min_height, max_drop, max_slope }: FilterParameters): void {
    const { robot } = sweep, now = rotate(sweep.middle.fixedFromBase.rotation, { x: 0, y: 0, z: 1 }), before = this.#up ?? now;
    const weight = Math.min(1, Math.abs(sweep.time - this.#time) / STRIDE_TIME);
    const mix = (from: number, to: number): number => from + weight * (to - from);
    const up = this.#up = { x: mix(before.x, now.x), y: mix(before.y, now.y), z: mix(before.z, now.z) };
    const stance = this.heights.stance(robot, up, min_height), known = this.#stance;
    this.#time = sweep.time;
    // Floor that is much lower than before is the foot of a drop, and not what the robot stands on.
    if (stance !== undefined && !(known !== undefined && stance > known + max_drop)) this.#stance = mix(known ?? stance, stance);
    if (this.#stance === undefined) return;

    const step = Math.max(LAYER / 2, min_height + this.#stance);
    const terrain = { step, drop: max_drop, slope: Math.tan(max_slope), alarm: alarmSlope(max_slope) };
    this.#middleI = cellOf(robot.x);
    this.#middleJ = cellOf(robot.y);
    levels[0] = bases[0] = robot.z - this.#stance;
    // The ground changes slowly, so messages that come more than five times a stride take every other line in turn.
    const stride = this.#rounds++ > 0 && weight > 0 && weight < 1 / 5 ? 2 : 1;
    for (let sector = this.#rounds % stride; sector < SECTORS; sector += stride) {
      this.#found[sector] = this.#followLine(sector, up, terrain);
    }
    this.drops.update(this.#found, this.heights, robot, max_drop);
  }

  /** Sets the limits along one line, and gives the edge of a drop if it meets one. */
  #followLine(sector: number, up: Vector, { step, drop, slope, alarm }: Terrain): Brink | undefined {
    const { heights, free } = this, limits = this.#limits, { wobble } = heights, ownRise = Math.max(step, 2 * CELL * slope);
    const angle = 2 * Math.PI * (sector + 0.5) / SECTORS, dx = -Math.cos(angle), dy = -Math.sin(angle);
    // The trunk's slope stands for the ground's until some is found.
    const tilt = -(up.x * dx + up.y * dy) / up.z, middleI = this.#middleI + 0.5, middleJ = this.#middleJ + 0.5;
    // The latest ground, the latest that is a baseline back, and where rays first went below the ground without meeting it.
    let last = 0, back = 0, sunkAt = Infinity, isMissing = false, hasFallen = false;
    // The height of the latest ground on which nothing stands.
    let bare = levels[0];
    for (let cell = 0, at = sector * SIDE / 2; cell < SIDE / 2; cell++, at++) {
      const distance = cell * CELL, column = columnOf(Math.floor(middleI + cell * dx), Math.floor(middleJ + cell * dy));
      const height = heights.lowestAt(column), passed = free.lowestPass(column), gap = distance - distances[last];
      const level = levels[last], base = bases[last], slack = wobble * distance;
      if (height === Infinity && passed > level && last > 0 && gap > 2 * BASELINE) {
        limits[at] = limits[at - 1] + wobble * CELL;
        continue;
      }
      while (back < last && distance - distances[back + 1] >= BASELINE) back++;
      const climb = slope * (distance - distances[back] + CELL / 2);
      const rise = last === 0 ? step + Math.max(0, tilt) * gap : Math.max(step, slope * Math.min(gap + CELL, 2 * BASELINE));
      const limit = slack + Math.min(level + rise, levels[back] + Math.max(step, climb));
      const fall = Math.max(drop + slack, (last === 0 ? Math.max(alarm, -tilt) : alarm) * gap);
      const bottom = Math.max(base - fall, bases[back] - Math.max(drop + slack, climb));

      if (height < bottom || height > limit || hasFallen) {
        limits[at] = limit;
        const lowest = Math.min(height, passed + slack);
        if (lowest < base + Math.min(0, last === 0 ? tilt * gap : 0)) sunkAt = Math.min(sunkAt, distance);
        isMissing ||= lowest < base - fall;
        hasFallen ||= height < bottom;
        continue;
      }
      limits[at] = Math.min(height, level + slope * gap) + ownRise + slack;
      // A riser that the line meets here may lie a step nearer just beside it.
      if (gap > 1.5 * CELL) limits[at - 1] = Math.max(limits[at - 1], limits[at]);
      // The floor goes on behind what had passed for a ramp, so that is an obstacle.
      const isBump = level > Math.max(height, base) + step;
      for (let k = last; isBump && k > 0 && levels[k] > height + step; k--) {
        limits.fill(Math.max(height, base) + ownRise + slack, at - cell + Math.round(distances[k - 1] / CELL) + 1, at);
      }
      if (height < bare || heights.spanAt(column) < step) bare = height;
      distances[++last] = distance;
      levels[last] = height;
      bases[last] = Math.min(bare, levels[Math.max(0, Math.min(back, last - 3))]);
      sunkAt = Infinity;
      isMissing = false;
    }
    const edge = Math.max(distances[last], sunkAt - 2 * BASELINE);
    if (!(isMissing || hasFallen) || edge > MEMORY_REACH) return undefined;
    return { x: middleI * CELL + edge * dx, y: middleJ * CELL + edge * dy, level: bases[last], dx, dy };
  }
}
