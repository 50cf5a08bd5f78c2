import type { FilterParameters } from '../../common/parameters/index.js';
import type { Cloud } from '../../messages/obstacles/reading.js';
import { CloudView } from './cloud-view.js';
import { COLUMNS, HORIZON, ROWS } from './directions.js';
import { Field } from './field.js';
import { FloorLevel } from './floor-level.js';
import { Profile, type Terrain } from './ground.js';
import { roomForView } from './lane.js';
import { EDGE, type Marks } from './marks.js';
import { length, type Matrix, matrixOf, toX, toY, toZ } from './matrix.js';
import { OwnBody } from './own-body.js';
import { type Placement, poseAt } from './placement.js';
import { type ImageColumn, sortByDirection } from './range-image.js';
import type { Reader, Sight } from './sight.js';
import { depthTolerance, SURE_RANGE } from './view.js';

/** No `min_height` makes a lower step [m] an obstacle, since the floor itself is that rough in a cloud. */
const LEAST_STEP = 0.03;
/** Returns more than this many rows apart are not one solid thing. */
const SOLID_GAP = 4;
/** A mark is checked this far [m] below the sensor if it can be, where rays go on to the floor, and this far inside its own ends. */
const PROBE_DEPTH = 0.1, PROBE_INSET = 0.05;
/** Ground is missing if this many columns on each side have no return either, from this many rows above its end to the horizon. */
const VOID_COLUMNS = 2, VOID_ROWS = 3;
/** A sensor that has turned by this much [rad] on the robot has a new field of view. */
const REMOUNTED = 0.03;

const profile = new Profile();
/** For each return of the profile: its row, and its x and y in the fixed frame. */
const rows = new Int32Array(ROWS), xs = new Float64Array(ROWS), ys = new Float64Array(ROWS);

/** The last ground in a column. */
interface Brink {
  /** Something lower is seen beyond it, rather than nothing. */
  readonly sure: boolean;
  readonly column: number;
  readonly row: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Fills the profile with a column's returns, less the robot's own and those above `ceiling`. Gives the number that are not its own. */
function slice({ size, row, range, x, y, z }: ImageColumn, fixedFromView: Matrix, body: OwnBody, ceiling: number): number {
  const mount = body.baseFromSensor;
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

/** Gives each upright run of the profile's obstacles a mark, at its nearest return. Gives the range [m] of the nearest of all. */
function markObstacles(column: number, view: CloudView, marks: Marks): number {
  const { size, range, height, isObstacle } = profile;
  let least = Infinity;
  for (let first = 0, end = 1; first < size; first = end++) {
    if (!isObstacle[first]) continue;
    const tolerance = depthTolerance(range[first]);
    let nearest = first;
    for (; end < size && isObstacle[end] && rows[end] - rows[end - 1] <= SOLID_GAP && Math.abs(range[end] - range[first]) < tolerance; end++) {
      if (range[end] < range[nearest]) nearest = end;
    }
    const low = height[first], high = height[end - 1], inset = Math.min(PROBE_INSET, (high - low) / 2);
    const probe = Math.max(low + inset, Math.min(high - inset, -PROBE_DEPTH));
    marks.add(xs[nearest], ys[nearest], view.origin.z + probe, range[nearest] * view.rayStep / 2, view.time);
    marks.setRays(column, column, end - first);
    least = Math.min(least, range[nearest]);
  }
  return least;
}

function markEdge({ x, y, z }: Brink, view: CloudView, marks: Marks): void {
  const at = marks.add(x, y, z, view.rangeTo(x, y) * view.rayStep / 2, view.time);
  marks.kind[at] = EDGE;
}

/** Where the ground ends. If that is nearer than the sensor can see, it is where the lowest ray passes `floor` [m above the sensor]. */
function brinkOf(column: number, { origin }: CloudView, floor: number): Brink {
  const i = Math.max(profile.lastGround, 0), share = profile.lastGround < 0 ? Math.min(1, Math.abs(floor / profile.height[0])) : 1;
  const x = origin.x + share * (xs[i] - origin.x), y = origin.y + share * (ys[i] - origin.y);
  return { sure: profile.end === 'fall', column, row: rows[i], x, y, z: origin.z + share * profile.height[i] };
}

export class CloudReader implements Reader<Cloud> {
  #field = new Field();
  #mount: Matrix | undefined;
  readonly #floor = new FloorLevel();

  read(cloud: Cloud, { time, poses }: Placement, parameters: FilterParameters, marks: Marks): Sight {
    const middle = poseAt(poses, cloud.span ? (cloud.span[0] + cloud.span[1]) / 2 : 0), { fixedFromBase, fixedFromSensor } = middle;
    const body = new OwnBody(middle, parameters), mount = body.baseFromSensor, field = this.#fieldFor(mount);
    const pose = { translation: fixedFromSensor.translation, rotation: fixedFromBase.rotation }, fixedFromView = matrixOf(pose);
    const view = new CloudView(time + middle.offset, pose, field), base = fixedFromBase.translation;
    const cells = sortByDirection(cloud, poses, middle, body);
    this.#fill(cells, view, mount[11]);
    this.#floor.settle(time, parameters.min_height, parameters.max_drop);

    const floor = this.#floor.height, feet = base.z + (floor ?? 0) - view.origin.z, brinks: Brink[] = [];
    const terrain: Terrain | undefined = parameters.use_ground && floor !== undefined
      ? { step: Math.max(LEAST_STEP, parameters.min_height - floor), drop: parameters.max_drop, slope: Math.tan(parameters.max_slope) }
      : undefined;
    let returns = 0;
    for (let column = 0; column < COLUMNS; column++) {
      returns += slice(cells[column], fixedFromView, body, base.z + parameters.max_height);
      // A cloud with its floor cut out has no return where the way is clear.
      const open = floor === undefined ? SURE_RANGE * field.farthest[column] : 0;
      view.clearTo[column] = open;
      if (profile.size === 0) continue;
      if (terrain) {
        const outX = (xs[0] - view.origin.x) / profile.range[0] || 0, outY = (ys[0] - view.origin.y) / profile.range[0] || 0;
        const rise = -(fixedFromView[2] * outX + fixedFromView[6] * outY) / fixedFromView[10];
        profile.walk((base.x - view.origin.x) * outX + (base.y - view.origin.y) * outY, feet, rise, terrain);
      } else {
        profile.cutAt(base.z + parameters.min_height - view.origin.z);
      }
      const { lastGround, end, range, height } = profile, nearest = markObstacles(column, view, marks);
      const ground = lastGround < 0 ? 0 : range[lastGround];
      view.clearTo[column] = Math.min(nearest, profile.isObstacle[lastGround + 1] && lastGround + 1 < profile.size ? Infinity : ground || open);
      if (lastGround >= 0) view.groundFrom[column] = range[0];
      if (lastGround >= 0 && !profile.isObstacle[0]) field.nearest = Math.min(field.nearest, length(range[0], height[0]));
      if (end !== 'other') brinks.push(brinkOf(column, view, feet));
    }
    // An edge in one column alone is a reflection.
    brinks.filter((brink) => brink.sure || this.#isVoidBeyond(brink, view)).forEach((brink, i, edges) => {
      if (edges[i - 1]?.column >= brink.column - 2 || edges[i + 1]?.column <= brink.column + 2) markEdge(brink, view, marks);
    });

    const nearestInView = mount[3] + roomForView(field.halfAngle, 0, parameters);
    return { view, marks, returns, speck: 2, seesFloor: floor !== undefined, nearestInView };
  }

  #fieldFor(mount: Matrix): Field {
    const known = this.#mount ??= mount;
    if (mount.some((value, i) => i % 4 < 3 && Math.abs(value - known[i]) > REMOUNTED)) [this.#field, this.#mount] = [new Field(), mount];
    return this.#field;
  }

  /** Takes the sorted cloud into the view, and learns from it where the sensor can see and where the floor is. */
  #fill(cells: readonly ImageColumn[], view: CloudView, mountHeight: number): void {
    const field = this.#field;
    cells.forEach((cell, column) => {
      const { size, row, range } = cell;
      if (size === 0) return;
      for (let i = 0; i < size; i++) {
        view.set(column, row[i], range[i]);
        if (range[i] > field.farthest[column]) field.farthest[column] = range[i];
      }
      field.widen(column, row[0], row[size - 1]);
      this.#floor.vote(cell, mountHeight);
    });
  }

  #isVoidBeyond({ column, row, x, y }: Brink, view: CloudView): boolean {
    const field = this.#field;
    if (view.rangeTo(x, y) > SURE_RANGE * field.farthest[column]) return false;
    for (let offset = -VOID_COLUMNS; offset <= VOID_COLUMNS; offset++) {
      const beside = (column + offset) & (COLUMNS - 1);
      if (!field.surrounds(beside, row + 2 * VOID_ROWS) || view.hasReturn(beside, row + VOID_ROWS, HORIZON)) return false;
    }
    return true;
  }
}
