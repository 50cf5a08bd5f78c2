import type { Point } from '../../filter/types.js';
import { nextPhase } from '../../messages/obstacles/reading.js';
import { length } from '../frames/matrix.js';
import { FRINGE } from '../rays/own-body.js';
import { Ending, rangeNoise } from '../rays/rays.js';
import { beside, CELL, columnAt, columnOf, REACH } from './grid.js';
import type { Ground } from './ground.js';
import type { FreeSpace } from './free-space.js';
import { LAPSE, type Visit } from './visit.js';
import { EVIDENCE, FIELDS, Flag, LAYER, layerOf, Voxels } from './voxels.js';

const { X, Y, Z, DISTANCE, FIRST_HIT, LAST_HIT, MESSAGE, SENSOR, WEIGHT, FLAGS, COLUMN, LEVEL } = FIELDS;

/** At most so many rays of a scan, and of a cloud, are followed through the map. The next message has others followed. */
const MOST_CAST = { scan: 300, cloud: 800 };

/** Weighs where rays have ended against where they have passed. */
export class Evidence {
  readonly voxels = new Voxels();

  constructor(readonly ground: Ground, readonly free: FreeSpace) {}

  add(visit: Visit): void {
    const { sight: { rays, planar }, message } = visit, stride = Math.max(1, rays.count / (planar ? MOST_CAST.scan : MOST_CAST.cloud));
    this.#addReturns(visit);
    for (let start = 0, phase = (message * Math.SQRT2) % 1; start + stride <= rays.count; start += stride) {
      phase = nextPhase(phase);
      this.#cast(visit, (start + phase * stride) | 0, 7 * phase - Math.floor(7 * phase));
    }
  }

  /** Takes it as proven that something stands at each point, at the height `z` [m]. */
  plant(points: readonly Point[], z: number, time: number): void {
    const { voxels } = this;
    for (const { x, y } of points) {
      if (voxels.find(columnAt(x, y), layerOf(z)) >= 0) continue;
      const at = voxels.open(x, y, z, time);
      voxels.data[at + WEIGHT] = EVIDENCE.firm;
      voxels.data[at + FLAGS] = Flag.Believed | Flag.Firm | Flag.Lasting | Flag.Upright;
    }
  }

  #addReturns({ sight: { rays, sweep: { time }, origin, planar }, sensor, message, top }: Visit): void {
    const { voxels, ground } = this, { count, ends, endings, distances } = rays;
    for (let ray = 0; ray < count; ray++) {
      const x = ends[3 * ray], y = ends[3 * ray + 1], z = ends[3 * ray + 2], ending = endings[ray], distance = distances[ray];
      if (ending >= Ending.Floor || distance > REACH) continue;
      const column = columnAt(x, y), layer = layerOf(z);
      if (!planar) {
        const height = z - ground.limitAt(column), depth = origin.z - z;
        if (z > top || height <= 0) continue;
        // The steeper a ray comes down, the more of its noise is in the height.
        const run = length(x - origin.x, y - origin.y);
        if (height < rangeNoise(0) && height * length(run, depth) < rangeNoise(0) * (depth - run / 4)) continue;
      }
      if (ending === Ending.Fringe && !this.#isBeside(voxels.firmAround(column, layer), x, y, 2 * FRINGE)) continue;
      const found = voxels.find(column, layer), at = found < 0 ? voxels.open(x, y, z, time) : found, { data } = voxels;
      const isNew = data[at + MESSAGE] !== message;
      let flags = (data[at + FLAGS] & ~Flag.Pierced) | (planar ? Flag.Upright : 0);
      if (!(flags & Flag.Believed)) {
        // Dust is a lone return in space that was seen free.
        const near = rangeNoise(distance) / 2, follows = ray > 0 && length(x - ends[3 * ray - 3], y - ends[3 * ray - 2]) < near;
        const agrees = (follows && Math.abs(z - ends[3 * ray - 1]) < 4 * near) || this.#isBeside(found, x, y, near);
        if (agrees || ending === Ending.Guess) flags |= Flag.Believed;
        else if (this.free.lowestPass(column) > z + 2 * LAYER) flags |= Flag.Presumed;
      }
      if (isNew) {
        const evidence = ending === Ending.Guess ? EVIDENCE.hit : Math.min(EVIDENCE.most, data[at + WEIGHT] + EVIDENCE.hit);
        if (evidence >= EVIDENCE.firm) flags |= Flag.Believed | Flag.Firm | Flag.Lasting;
        data[at + WEIGHT] = evidence;
        data[at + MESSAGE] = message;
        data[at + SENSOR] = sensor;
        data[at + LAST_HIT] = time;
      }
      data[at + FLAGS] = flags;
      // What a nodding scanner has hit is solid up to its highest return.
      if (planar ? z > data[at + Z] : isNew || distance < data[at + DISTANCE]) data[at + Z] = z;
      if (!isNew && distance >= data[at + DISTANCE]) continue;
      data[at + X] = x;
      data[at + Y] = y;
      data[at + DISTANCE] = distance;
    }
  }

  #isBeside(at: number, x: number, y: number, within: number): boolean {
    const { data } = this.voxels;
    return at >= 0 && length(x - data[at + X], y - data[at + Y]) < within;
  }

  /** Follows a ray in steps of a cell. The first step is `phase` of a whole one. */
  #cast(visit: Visit, ray: number, phase: number): void {
    const { rays: { ends, endings, slices }, sweep: { matrices }, planar, blurred } = visit.sight, from = 12 * slices[ray];
    const x = matrices[from + 3], y = matrices[from + 7], z = matrices[from + 11], ending = endings[ray];
    const dx = ends[3 * ray] - x, dy = ends[3 * ray + 1] - y, dz = ends[3 * ray + 2] - z;
    const flat = length(dx, dy), whole = length(flat, dz), slope = dz / flat, alongX = dx / flat, alongY = dy / flat;
    const reach = Math.min(flat - FRINGE, REACH - CELL, slope > 0 && !planar ? (visit.top - z) / slope : Infinity);
    // Space is free only up to where the return could lie. Beyond that, the new return replaces older ones of the same surface.
    const steps = Math.ceil(reach / CELL - phase) | 0, freeSteps = Math.floor(flat * (1 - rangeNoise(whole) / whole) / CELL - phase) | 0;

    // The place is counted in 65,536ths of a cell, so that its column takes two shifts.
    const { voxels, free } = this, { layers, data } = voxels, stepX = (alongX * 65536) | 0, stepY = (alongY * 65536) | 0;
    let i = ((x / CELL + phase * alongX) * 65536) | 0, j = ((y / CELL + phase * alongY) * 65536) | 0;
    const { counts, lowest, drift } = free, stepZ = slope * CELL, fringe = FRINGE, { time } = visit.sight.sweep;
    // A ray whose direction is in doubt does not count as one that has passed.
    const weight = blurred || (ending === Ending.Miss && !planar) ? 0 : 1, disproves = ending !== Ending.Mute;
    for (let step = 0, height = z + phase * stepZ; step <= steps; step++, i = (i + stepX) | 0, j = (j + stepY) | 0, height += stepZ) {
      const column = columnOf(i >> 16, j >> 16);
      if (step <= freeSteps) {
        counts[column] += weight;
        if (height - drift < lowest[column]) lowest[column] = height - drift;
      }
      if (layers[column] === 0 || !disproves) continue;
      for (let layer = layerOf(height - fringe), last = layer + 1; layer <= last; layer++) {
        const at = voxels.find(column, layer);
        if (at < 0 || data[at + LAST_HIT] === time) continue;
        const toX = data[at + X] - x, toY = data[at + Y] - y, along = toX * alongX + toY * alongY;
        const aside = Math.abs(toY * alongX - toX * alongY), below = data[at + Z] - z - slope * along;
        // A ray that passes over a thing says nothing of it.
        if (along < reach && below > -fringe / 2) this.#pass(visit, at, ending === Ending.Miss, along, aside, below);
      }
    }
  }

  /** A ray has passed a voxel's return, `along` [m] from the sensor, at `aside` [m] to its side and `below` [m] under it. */
  #pass({ sight, message }: Visit, at: number, isMiss: boolean, along: number, aside: number, below: number): void {
    const { blindRange, planar, origin } = sight, { voxels } = this, { data } = voxels;
    const flags = data[at + FLAGS], column = data[at + COLUMN] | 0, layer = data[at + LEVEL] | 0;
    // A cloud's misses are only known to a sector, and a camera's blind zone is widest at the sides.
    const isVague = isMiss && !planar, range = length(along, data[at + Z] - origin.z);
    if (aside > (isVague || !(flags & Flag.Believed) ? CELL : rangeNoise(along) / 3)) return;
    if (range < (isVague ? 2 * blindRange : blindRange - rangeNoise(0))) return;
    // A ray may pass under a table top, but not through what reaches farther down.
    const reachesDown = flags & Flag.Upright || (voxels.find(column, layer - 1) >= 0 && voxels.find(column, layer - 2) >= 0);
    if (below > LAYER / 2 && !reachesDown) return;
    const reachesUp = voxels.find(column, layer + 1) >= 0 && voxels.find(column, layer + 2) >= 0;
    if (below > LAYER / 2 || reachesUp || flags & Flag.Upright) data[at + FLAGS] |= Flag.Pierced;
    if (data[at + MESSAGE] === message) return;

    data[at + MESSAGE] = message;
    data[at + WEIGHT] -= isMiss ? EVIDENCE.miss : flags & Flag.Firm ? EVIDENCE.through : 2 * EVIDENCE.through;
    if (data[at + WEIGHT] <= 0 && flags & Flag.Lasting) this.#topple(at);
  }

  /** The rest of a thing may be out of view. Where one layer of it has gone, so does what was seen along with that, and not since. */
  #topple(at: number): void {
    const { voxels } = this, { data } = voxels, from = data[at + FIRST_HIT] - LAPSE;
    // A nodding scanner hits the layers of one thing in turn.
    const to = data[at + LAST_HIT] + (data[at + FLAGS] & Flag.Upright ? LAPSE / 2 : 0);
    // Rays that graze the top of a box say nothing of what is below.
    const lowest = data[at + FLAGS] & Flag.Pierced ? -Infinity : data[at + Z];
    for (let around = 0; around < 9; around++) {
      const column = beside(data[at + COLUMN], around);
      if (voxels.layers[column] === 0 || voxels.firmAround(column, data[at + LEVEL]) >= 0) continue;
      voxels.forEachIn(column, (other) => {
        if (data[other + LAST_HIT] >= from && data[other + LAST_HIT] <= to && data[other + Z] > lowest) data[other + WEIGHT] = 0;
      });
    }
  }
}
