import type { Vector } from '../../../messages/geometry.js';
import { ROWS } from '../directions.js';
import type { Marks } from '../marks.js';
import { length, type Matrix, toX, toY, toZ } from '../matrix.js';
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
    let returns = 0, kept = 0;
    for (let i = 0; i < size; i++) {
      if (range[i] <= body.reach && body.holds(x[i] + mount[3], y[i] + mount[7])) continue;
      returns++;
      const height = toZ(fixedFromView, x[i], y[i], z[i]);
      if (height > ceiling) continue;
      rows[kept] = row[i];
      xs[kept] = toX(fixedFromView, x[i], y[i], z[i]);
      ys[kept] = toY(fixedFromView, x[i], y[i], z[i]);
      profile.range[kept] = length(xs[kept] - fixedFromView[3], ys[kept] - fixedFromView[7]);
      profile.height[kept++] = height - fixedFromView[11];
    }
    profile.size = kept;
    return returns;
  }

  /** Follows the ground out from under the robot, where it is at `feet` and tilted as the robot is. */
  followGround(feet: Vector, fixedFromView: Matrix, terrain: Terrain): void {
    const [, , upX, x, , , upY, y, , , upZ, z] = fixedFromView, range = this.profile.range[0];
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
