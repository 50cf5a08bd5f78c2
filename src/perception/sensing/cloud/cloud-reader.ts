import type { FilterParameters } from '../../../common/parameters/index.js';
import type { Cloud } from '../../../messages/obstacles/reading.js';
import { COLUMNS } from '../directions.js';
import { roomForView } from '../lane.js';
import type { Marks } from '../marks.js';
import { length, type Matrix, matrixOf } from '../matrix.js';
import { OwnBody } from '../own-body.js';
import { type Placement, poseAt } from '../placement.js';
import type { Reader, Sight } from '../sight.js';
import { SURE_RANGE } from '../view.js';
import { CloudView } from './cloud-view.js';
import { type Brink, markDrops } from './drops.js';
import { Field } from './field.js';
import { FloorLevel } from './floor-level.js';
import type { Terrain } from './ground.js';
import { type ImageColumn, sortByDirection } from './range-image.js';
import { Slice } from './slice.js';

/** No `min_height` makes a lower step [m] an obstacle, since the floor itself is that rough in a cloud. */
const LEAST_STEP = 0.03;
/** A sensor that has turned by this much [rad] on the robot has a new field of view. */
const REMOUNTED = 0.03;

const slice = new Slice();

/** Undefined if the ground is not followed. `floor` [m] is its height in the robot's frame. */
function terrainOf({ use_ground, min_height, max_drop, max_slope }: FilterParameters, floor: number | undefined): Terrain | undefined {
  if (!use_ground || floor === undefined) return undefined;
  return { step: Math.max(LEAST_STEP, min_height - floor), drop: max_drop, slope: Math.tan(max_slope) };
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

    const floor = this.#floor.height, terrain = terrainOf(parameters, floor), feet = { x: base.x, y: base.y, z: base.z + (floor ?? 0) };
    const { profile } = slice, brinks: Brink[] = [];
    let returns = 0;
    for (let column = 0; column < COLUMNS; column++) {
      // A cloud with its floor cut out has no return where the way is clear.
      const open = view.clearTo[column] = floor === undefined ? SURE_RANGE * field.farthest[column] : 0;
      if (cells[column].size === 0) continue;
      returns += slice.load(cells[column], fixedFromView, body, base.z + parameters.max_height);
      if (profile.size === 0) continue;
      if (terrain) slice.followGround(feet, fixedFromView, terrain);
      else profile.cutAt(base.z + parameters.min_height - view.origin.z);

      const { lastGround, end, range, height, isObstacle, size } = profile, nearest = slice.markObstacles(column, view, marks);
      const walled = lastGround + 1 < size && isObstacle[lastGround + 1] === 1;
      view.clearTo[column] = walled ? nearest : Math.min(nearest, lastGround < 0 ? open : range[lastGround]);
      if (lastGround >= 0) {
        view.groundFrom[column] = range[0];
        field.nearest = Math.min(field.nearest, length(range[0], height[0]));
      }
      if (end !== 'other') brinks.push(slice.brink(column, view.origin, feet));
    }
    markDrops(brinks, view, field, marks);

    const nearestInView = mount[3] + roomForView(field.halfAngle, 0, parameters);
    return { view, marks, returns, speck: 2, showsShapes: true, seesFloor: floor !== undefined, nearestInView };
  }

  #fieldFor(mount: Matrix): Field {
    const known = this.#mount ??= mount;
    if (mount.some((value, i) => i % 4 < 3 && Math.abs(value - known[i]) > REMOUNTED)) [this.#field, this.#mount] = [new Field(), mount];
    return this.#field;
  }

  /** Takes the sorted cloud into the view, and learns from it where the sensor can see and where the floor is. */
  #fill(cells: readonly ImageColumn[], view: CloudView, mountHeight: number): void {
    const field = this.#field;
    for (let column = 0; column < COLUMNS; column++) {
      const cell = cells[column], { size, row } = cell;
      if (size === 0) continue;
      field.farthest[column] = Math.max(field.farthest[column], view.setColumn(column, cell));
      field.widen(column, row[0], row[size - 1]);
      this.#floor.vote(cell, mountHeight);
    }
  }
}
