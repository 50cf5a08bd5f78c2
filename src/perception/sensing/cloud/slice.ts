import type { Vector } from '../../../messages/geometry.js';
import { ROWS } from '../directions.js';
import type { Marks } from '../marks.js';
import { length, type Matrix } from '../matrix.js';
import type { OwnBody } from '../own-body.js';
import { depthTolerance } from '../view.js';
import type { CloudView } from './cloud-view.js';
import type { Brink } from './drops.js';
import { Profile, type Terrain } from './ground.js';
import type { ImageColumn } from './range-image.js';

/** Returns more than this many rows apart are not one solid thing. */
const SOLID_GAP = 4;
/**
 * A mark is checked this far [m] below the sensor if it can be, where rays go on to the floor, and this far inside its own ends.
 * Beyond 1 m it is checked higher, or the next ray down would hit the floor beside it.
 */
const PROBE_DEPTH = 0.1, PROBE_INSET = 0.05;

/** One column of a cloud, placed in the fixed frame. */
export class Slice {
  readonly profile = new Profile();
  /** For each return of the profile: its row, and its x and y. */
  readonly #row = new Int32Array(ROWS);
  readonly #x = new Float64Array(ROWS);
  readonly #y = new Float64Array(ROWS);

  /** Takes a column's returns, less the robot's own and those above `ceiling`. Gives the number that are not its own. */
  load({ size, row, range, x, y, z }: ImageColumn, fixedFromView: Matrix, body: OwnBody, ceiling: number): number {
    const mount = body.baseFromSensor, { profile } = this, rows = this.#row, xs = this.#x, ys = this.#y;
    const m = fixedFromView, xx = m[0], xy = m[1], xz = m[2], yx = m[4], yy = m[5], yz = m[6], zx = m[8], zy = m[9], zz = m[10];
    const originX = m[3], originY = m[7], headroom = ceiling - m[11], { reach } = body, { range: ranges, height: heights } = profile;
    let returns = 0, kept = 0;
    for (let i = 0; i < size; i++) {
      const a = x[i], b = y[i], c = z[i];
      if (range[i] <= reach && body.holds(a + mount[3], b + mount[7])) continue;
      returns++;
      const dx = xx * a + xy * b + xz * c, dy = yx * a + yy * b + yz * c, height = zx * a + zy * b + zz * c;
      if (height > headroom) continue;
      rows[kept] = row[i];
      xs[kept] = originX + dx;
      ys[kept] = originY + dy;
      ranges[kept] = length(dx, dy);
      heights[kept++] = height;
    }
    profile.size = kept;
    return returns;
  }

  /** Follows the ground out from under the robot, where it is at `feet` and tilted as the robot is. */
  followGround(feet: Vector, fixedFromView: Matrix, terrain: Terrain): void {
    const m = fixedFromView, upX = m[2], upY = m[6], upZ = m[10], x = m[3], y = m[7], z = m[11], range = this.profile.range[0];
    const outX = (this.#x[0] - x) / range || 0, outY = (this.#y[0] - y) / range || 0;
    this.profile.walk((feet.x - x) * outX + (feet.y - y) * outY, feet.z - z, -(upX * outX + upY * outY) / upZ, terrain);
  }

  /** Gives each upright run of obstacles a mark, at its nearest return. Gives the range [m] of the nearest of all. */
  markObstacles(column: number, view: CloudView, marks: Marks): number {
    const { size, range, height, isObstacle } = this.profile, rows = this.#row;
    let least = Infinity;
    for (let first = 0, end = 1; first < size; first = end++) {
      if (!isObstacle[first]) continue;
      const tolerance = depthTolerance(range[first]);
      let nearest = first;
      for (; end < size && isObstacle[end]; end++) {
        if (rows[end] - rows[end - 1] > SOLID_GAP || Math.abs(range[end] - range[first]) >= tolerance) break;
        if (range[end] < range[nearest]) nearest = end;
      }
      const low = height[first], high = height[end - 1], inset = Math.min(PROBE_INSET, (high - low) / 2);
      const probe = Math.max(low + inset, Math.min(high - inset, -PROBE_DEPTH / Math.max(1, range[nearest])));
      marks.add(this.#x[nearest], this.#y[nearest], view.origin.z + probe, range[nearest] * view.rayStep / 2, view.time);
      marks.setRays(column, column, end - first);
      least = Math.min(least, range[nearest]);
    }
    return least;
  }

  /** Where the ground ends. If that is nearer than the sensor can see, it is where the lowest ray passes the height of the `feet`. */
  brink(column: number, origin: Vector, feet: Vector): Brink {
    const { lastGround, height, end } = this.profile, i = Math.max(lastGround, 0);
    const share = lastGround < 0 ? Math.min(1, Math.abs((feet.z - origin.z) / height[0])) : 1;
    const x = origin.x + share * (this.#x[i] - origin.x), y = origin.y + share * (this.#y[i] - origin.y);
    return { sure: end === 'fall', column, row: this.#row[i], x, y, z: origin.z + share * height[i] };
  }
}
