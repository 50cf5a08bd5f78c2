import type { FilterParameters } from '../../common/parameters/index.js';
import type { Beams } from '../../messages/obstacles/reading.js';
import { BeamTiming } from './beam-timing.js';
import { roomForView } from './lane.js';
import type { Marks } from './marks.js';
import { type Matrix, matrixOf } from './matrix.js';
import { OwnBody } from './own-body.js';
import { type Placement, poseAt } from './placement.js';
import { ScanView } from './scan-view.js';
import type { Reader, Sight } from './sight.js';

/** A return counts as floor only this far [m] below the scanner, so that no height band can blind a level scanner. */
const LEAST_DROP = 0.1;
/** A scanner is level if the cosine of its tilt on the robot is above this: 15°. */
const LEVEL = 0.966;
/** Neighbouring returns share a mark while it stays this small [m], or this share of their range. */
const MARK_SIZE = 0.04, MARK_SIZE_PER_RANGE = 0.025;
/** A beam with no return is given its direction by a point this far along it [m]. */
const FAR = 10;

/** Where each beam ended, as x, y, z in the fixed frame, and whether that is an obstacle. Shared between uses. */
let ends = new Float64Array(0), isObstacle = new Uint8Array(0);

/** Places the beams from `first` to before `end`, while the scanner moves from one pose to the other. Gives the number of returns. */
function placeBeams(beams: Beams, first: number, end: number, [from, to]: Matrix[], view: ScanView, body: OwnBody, floor: number): number {
  const { ranges, angleStep } = beams, stepCos = Math.cos(angleStep), stepSin = Math.sin(angleStep), perBeam = 1 / (end - first);
  let cos = Math.cos(beams.firstAngle + first * angleStep), sin = Math.sin(beams.firstAngle + first * angleStep), returns = 0;
  for (let beam = first; beam < end; beam++) {
    const returned = ranges[beam] < Infinity, range = returned ? ranges[beam] : FAR, ahead = range * cos, aside = range * sin;
    const share = (beam - first) * perBeam, rest = 1 - share;
    const x = rest * (from[0] * ahead + from[1] * aside + from[3]) + share * (to[0] * ahead + to[1] * aside + to[3]);
    const y = rest * (from[4] * ahead + from[5] * aside + from[7]) + share * (to[4] * ahead + to[5] * aside + to[7]);
    const z = rest * (from[8] * ahead + from[9] * aside + from[11]) + share * (to[8] * ahead + to[9] * aside + to[11]);
    view.add(x, y, z, returned);
    const foreign = returned && !body.holdsReturn(ahead, aside, 0);
    if (foreign) returns++;
    isObstacle[beam] = foreign && z >= floor ? 1 : 0;
    ends[3 * beam] = x;
    ends[3 * beam + 1] = y;
    ends[3 * beam + 2] = z;
    const turned = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = turned;
  }
  return returns;
}

/** Gathers runs of neighbouring returns into marks. The first beam was taken at `start`, and each other one `perBeam` [s] later. */
function gather({ ranges }: Beams, start: number, perBeam: number, marks: Marks): void {
  for (let first = 0, end = 1; first < ranges.length; first = end++) {
    if (!isObstacle[first]) continue;
    const firstX = ends[3 * first], firstY = ends[3 * first + 1], size = Math.max(MARK_SIZE, MARK_SIZE_PER_RANGE * ranges[first]);
    let sumX = 0, sumY = 0;
    for (; end < ranges.length && isObstacle[end]; end++) {
      const dx = ends[3 * end] - firstX, dy = ends[3 * end + 1] - firstY;
      if (dx * dx + dy * dy > size * size) break;
      sumX += dx;
      sumY += dy;
    }
    const x = firstX + sumX / (end - first), y = firstY + sumY / (end - first);
    let squared = 0;
    for (let beam = first; beam < end; beam++) squared = Math.max(squared, (ends[3 * beam] - x) ** 2 + (ends[3 * beam + 1] - y) ** 2);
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
    if (isObstacle.length < count) [ends, isObstacle] = [new Float64Array(3 * count), new Uint8Array(count)];
    const { first, last, blur } = this.#timing.judge(beams, placement);
    const middle = poseAt(poses, (first + last) / 2), body = new OwnBody(middle, parameters), mount = body.baseFromSensor;
    const level = Math.abs(mount[10]) > LEVEL, view = new ScanView(time + middle.offset, middle.fixedFromSensor, beams, level);
    view.blur = blur;

    const floor = Math.min(middle.fixedFromBase.translation.z + parameters.min_height, view.origin.z - LEAST_DROP);
    const knots = [poseAt(poses, first), middle, poseAt(poses, last)].map(({ fixedFromSensor }) => matrixOf(fixedFromSensor));
    const half = count >> 1;
    const returns = placeBeams(beams, 0, half, knots, view, body, floor) + placeBeams(beams, half, count, knots.slice(1), view, body, floor);
    gather(beams, time + first, (last - first) / count, marks);

    // A ranger never sees the width of the way, and has no dust to wait for.
    if (beams.kind === 'ranger') return { view, marks, returns, speck: 0, seesFloor: false, nearestInView: -Infinity };
    const leads = placement.onRobot && level;
    const nearestInView = leads ? mount[3] + roomForView(halfField(beams, mount), beams.least, parameters) : -Infinity;
    return { view, marks, returns, speck: 1, seesFloor: false, nearestInView };
  }
}
