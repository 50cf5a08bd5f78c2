import type { FilterParameters } from '../../../common/parameters/index.js';
import type { Beams } from '../../../messages/obstacles/reading.js';
import { roomForView } from '../lane.js';
import type { Marks } from '../marks.js';
import { type Matrix, matrixOf } from '../matrix.js';
import { OwnBody } from '../own-body.js';
import { type Placement, poseAt } from '../placement.js';
import type { Reader, Sight } from '../sight.js';
import { BeamTiming } from './beam-timing.js';
import { ScanView } from './scan-view.js';

/** A return counts as floor only this far [m] below the scanner, so that no height band can blind a level scanner. */
const LEAST_DROP = 0.1;
/** A scanner is level if the cosine of its tilt on the robot is above this: 15°. */
const LEVEL = 0.966;
/** Neighbouring returns share a mark while it stays this small [m], or this share of their range. */
const MARK_SIZE = 0.04, MARK_SIZE_PER_RANGE = 0.025;
/** A beam with no return is given its direction by a point this far along it [m]. */
const FAR = 10;

/** x, y and z in the fixed frame, for each beam. Shared between uses. */
let scratch = new Float64Array(0);

/** Writes where the beams from `first` to before `end` ended, while the scanner moved from one pose to the other. */
function placeBeams(beams: Beams, first: number, end: number, from: Matrix, to: Matrix, ends: Float64Array): void {
  const { ranges, firstAngle, angleStep } = beams;
  const stepCos = Math.cos(angleStep), stepSin = Math.sin(angleStep), perBeam = 1 / (end - first);
  const xx = from[0], xy = from[1], x0 = from[3], yx = from[4], yy = from[5], y0 = from[7], zx = from[8], zy = from[9], z0 = from[11];
  const dxx = to[0] - xx, dxy = to[1] - xy, dx0 = to[3] - x0, dyx = to[4] - yx, dyy = to[5] - yy, dy0 = to[7] - y0;
  const dzx = to[8] - zx, dzy = to[9] - zy, dz0 = to[11] - z0;
  let cos = Math.cos(firstAngle + first * angleStep), sin = Math.sin(firstAngle + first * angleStep);
  for (let beam = first; beam < end; beam++) {
    const range = ranges[beam] < Infinity ? ranges[beam] : FAR, ahead = range * cos, aside = range * sin, share = (beam - first) * perBeam;
    ends[3 * beam] = xx * ahead + xy * aside + x0 + share * (dxx * ahead + dxy * aside + dx0);
    ends[3 * beam + 1] = yx * ahead + yy * aside + y0 + share * (dyx * ahead + dyy * aside + dy0);
    ends[3 * beam + 2] = zx * ahead + zy * aside + z0 + share * (dzx * ahead + dzy * aside + dz0);
    const turned = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = turned;
  }
}

/** Sinks below any floor the beams with no return, or one from the robot, which is within `reach` [m]. Counts the others. */
function sinkOwn({ ranges, firstAngle, angleStep }: Beams, body: OwnBody, reach: number, ends: Float64Array): number {
  let foreign = 0;
  for (let beam = 0; beam < ranges.length; beam++) {
    const range = ranges[beam], angle = firstAngle + beam * angleStep;
    const own = range <= reach && body.holdsReturn(range * Math.cos(angle), range * Math.sin(angle), 0);
    if (range === Infinity || own) ends[3 * beam + 2] = -Infinity;
    else foreign++;
  }
  return foreign;
}

/**
 * Gathers runs of neighbouring returns above `floor` into marks. The first beam was taken at `start`, and each other one `perBeam`
 * [s] later.
 */
function gather({ ranges }: Beams, ends: Float64Array, floor: number, start: number, perBeam: number, marks: Marks): void {
  for (let first = 0, end = 1; first < ranges.length; first = end++) {
    if (ends[3 * first + 2] < floor) continue;
    const firstX = ends[3 * first], firstY = ends[3 * first + 1], size = Math.max(MARK_SIZE, MARK_SIZE_PER_RANGE * ranges[first]);
    let sumX = 0, sumY = 0;
    for (; end < ranges.length && ends[3 * end + 2] >= floor; end++) {
      const dx = ends[3 * end] - firstX, dy = ends[3 * end + 1] - firstY;
      if (dx * dx + dy * dy > size * size) break;
      sumX += dx;
      sumY += dy;
    }
    const x = firstX + sumX / (end - first), y = firstY + sumY / (end - first);
    let squared = 0;
    for (let beam = first; beam < end; beam++) {
      const dx = ends[3 * beam] - x, dy = ends[3 * beam + 1] - y;
      if (dx * dx + dy * dy > squared) squared = dx * dx + dy * dy;
    }
    marks.add(x, y, ends[3 * first + 2], Math.sqrt(squared), start + first * perBeam);
    marks.setRays(first, end - 1, end - first);
  }
}

/** The angle [rad] from straight ahead to the nearer end of the scan. Negative if it does not look ahead. */
function halfField({ firstAngle, angleStep, ranges }: Beams, mount: Matrix): number {
  const half = Math.abs(angleStep) * ranges.length / 2, middle = firstAngle + angleStep * (ranges.length - 1) / 2;
  if (half > 0.97 * Math.PI) return Math.PI;
  const cos = Math.cos(middle), sin = Math.sin(middle);
  return half - Math.abs(Math.atan2(mount[4] * cos + mount[5] * sin, mount[0] * cos + mount[1] * sin));
}

export class ScanReader implements Reader<Beams> {
  readonly #timing = new BeamTiming();

  read(beams: Beams, placement: Placement, parameters: FilterParameters, marks: Marks): Sight {
    const count = beams.ranges.length, { time, poses } = placement;
    const ends = scratch = scratch.length < 3 * count ? new Float64Array(3 * count) : scratch;
    const { first, last, blur } = this.#timing.judge(beams, placement);
    const middle = poseAt(poses, (first + last) / 2), body = new OwnBody(middle, parameters), mount = body.baseFromSensor;
    const level = Math.abs(mount[10]) > LEVEL, view = new ScanView(time + middle.offset, middle.fixedFromSensor, beams, level, blur);

    const floor = Math.min(middle.fixedFromBase.translation.z + parameters.min_height, view.origin.z - LEAST_DROP);
    const halfway = matrixOf(middle.fixedFromSensor);
    placeBeams(beams, 0, count >> 1, matrixOf(poseAt(poses, first).fixedFromSensor), halfway, ends);
    placeBeams(beams, count >> 1, count, halfway, matrixOf(poseAt(poses, last).fixedFromSensor), ends);
    view.fill(beams.ranges, ends);
    const returns = sinkOwn(beams, body, level ? body.reach / LEVEL : Infinity, ends);
    gather(beams, ends, floor, time + first, (last - first) / count, marks);

    const showsShapes = beams.kind === 'scan', field = halfField(beams, mount);
    // No distance brings the whole lane into a ranger's cone, so only its blind zone counts.
    const room = placement.onRobot && level && field > 0 ? roomForView(showsShapes ? field : Math.PI, beams.least, parameters) : -Infinity;
    return { view, marks, returns, speck: showsShapes ? 1 : 0, showsShapes, seesFloor: false, nearestInView: mount[3] + room };
  }
}
