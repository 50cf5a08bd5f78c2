import type { FilterParameters } from '../../common/parameters/index.js';
import { compose, invert } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import { matrixOf } from '../frames/matrix.js';
import { type Placement, poseAt } from '../frames/placement.js';
import { nearestInView } from '../lane.js';
import type { Blindness, Body } from '../percept.js';
import { BlindnessWatch } from './blindness.js';
import { readCloud, seenFromRobot } from './cloud.js';
import { Field } from './field.js';
import { OwnBody } from './own-body.js';
import { Rays, type Sight } from './rays.js';
import { ScanReader } from './scan.js';

export interface Reading {
  /** Undefined if the message is not believed. */
  readonly sight: Sight | undefined;
  /** Set while the robot must stop. */
  readonly blindness: Blindness | undefined;
}

/** One topic of scans, clouds or ranges, and what has been learnt of its sensor. */
export class Sensor {
  /** How far ahead of the robot's origin [m] a thing that blocks the way must be, for all of it to be in view. */
  nearestInView = -Infinity;
  /** How steeply [m per m] it looks down, straight ahead. Undefined unless it sends clouds. */
  steepest: number | undefined;
  readonly #rays = new Rays();
  readonly #scans = new ScanReader();
  readonly #watch = new BlindnessWatch();
  #field: Field | undefined;
  #believed = false;
  #doubtedAt = Infinity;

  /** `bodies` are those that the map has found so far. */
  read(given: Points, placed: Placement, bodies: readonly Body[], parameters: FilterParameters): Reading {
    const [points, placement] = given.kind === 'cloud' && !placed.onRobot ? seenFromRobot(given, placed) : [given, placed];
    const { fixedFromBase, fixedFromSensor } = poseAt(placement.poses, 0);
    const mount = matrixOf(compose(invert(fixedFromBase), fixedFromSensor));
    const field = this.#field = this.#field?.fits(mount) ? this.#field : new Field(mount);
    const body = new OwnBody(parameters), rays = this.#rays, { time, onRobot } = placement;
    field.mount = mount;
    rays.count = 0;
    const sight = points.kind === 'cloud'
      ? readCloud(points, placement, field, body, rays)
      : this.#scans.read(points, placement, field, body, rays, parameters.min_height);

    // No distance brings the whole lane into a ranger's cone, so only its blind zone counts.
    const { halfAngle } = field, isCloud = points.kind === 'cloud', inView = points.kind === 'ranger' ? Math.PI : halfAngle;
    this.nearestInView = onRobot && halfAngle > 0 ? mount[3] + nearestInView(inView, isCloud ? 0 : points.least, parameters) : -Infinity;
    this.steepest = isCloud ? field.steepest : undefined;

    const trusted = parameters.trust_empty_scans || (isCloud && !onRobot);
    const blindness = trusted ? undefined : this.#watch.judge(points, sight, field, bodies);
    this.#doubtedAt = blindness ? Math.min(this.#doubtedAt, time) : Infinity;
    this.#believed ||= !blindness;
    // For a single bad message, the one before serves.
    const bridged = this.#believed && time === this.#doubtedAt;
    return { sight: blindness ? undefined : sight, blindness: bridged ? undefined : blindness };
  }
}
