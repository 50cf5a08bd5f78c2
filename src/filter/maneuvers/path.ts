import type { Point, Pose } from '../types.js';
import { type Maneuver, speedOf } from './maneuver.js';
import type { Moment, Scales } from './scales.js';

/** The robot's pose at one moment of a path, in its frame at the start. −0 has the compiler store a number as a double from the first. */
export class Knot implements Moment {
  time = -0;
  ofAcceleration = -0;
  ofStray = -0;
  ofRisk = -0;
  x = -0;
  y = -0;
  cos = 1;
  sin = -0;
  /** How far it has walked [m]. */
  length = -0;
  /** ∂(x, y, ψ)/∂ψ₀. */
  xPerYaw = -0;
  yPerYaw = -0;
  perYaw = -0;
}

/** A maneuver's flow, as chords between knots. Each call of `follow` overwrites it. */
export class Path {
  readonly knots: readonly Knot[];
  count = 0;
  /** The greatest speed along it [m/s]. */
  speed = NaN;
  /** For a circle, the knots are its centre, and the robot is somewhere within this distance [m] of them. */
  swell = NaN;
  /** The robot is at rest from this knot on, or `count` if it never is. */
  restsFrom = 0;

  constructor(private readonly scales: Scales) {
    this.knots = Array.from({ length: scales.moments.length + 1 }, () => new Knot());
  }

  /** Lays the path out for at least this `time` [s] and this `length` [m], as far as the moments reach. */
  follow({ turn, first, lasts, then, circles }: Maneuver, time: number, length: number): this {
    const { knots } = this, { moments, restRadius } = this.scales;
    const firstSpeed = speedOf(first), thenSpeed = speedOf(then);
    this.speed = circles ? 0 : Math.max(lasts > 0 ? firstSpeed : 0, thenSpeed);
    this.swell = circles ? restRadius : 0;
    let from = knots[0], count = 1;
    from.time = from.ofAcceleration = from.ofStray = from.x = from.sin = from.length = from.yPerYaw = 0;
    from.ofRisk = from.cos = from.perYaw = 1;
    from.y = Math.sign(turn.omega) * this.swell;
    from.xPerYaw = -from.y;

    for (let k = 1; k < moments.length && (from.time < time || (from.length < length && this.speed > 0));) {
      const to = knots[count++], moment = moments[k], early = from.time < lasts;
      // The change of step gets a knot of its own.
      const share = early && lasts < moment.time ? (lasts - from.time) / (moment.time - from.time) : 1;
      turn.cover(k);
      to.time = share < 1 ? lasts : moment.time;
      to.ofAcceleration = from.ofAcceleration + share * (moment.ofAcceleration - from.ofAcceleration);
      to.ofStray = from.ofStray + share * (moment.ofStray - from.ofStray);
      to.ofRisk = from.ofRisk + share * (moment.ofRisk - from.ofRisk);
      to.perYaw = from.perYaw + share * (turn.perYaw[k] - from.perYaw);
      const cos = from.cos + share * (turn.cos[k] - from.cos), sin = from.sin + share * (turn.sin[k] - from.sin);
      const unit = share < 1 ? 1 / Math.sqrt(cos * cos + sin * sin) : 1;
      to.cos = unit * cos;
      to.sin = unit * sin;

      // The trapezoid rule, corrected for an arc. The first chord is the tangent, or the robot could creep through a margin unseen.
      const span = circles ? 0 : to.time - from.time, { v, vy } = early ? first : then, end = count === 2 ? from : to;
      const weight = span / 2 * (1 + ((end.cos - from.cos) ** 2 + (end.sin - from.sin) ** 2) / 12);
      const fromX = from.cos * v - from.sin * vy, fromY = from.sin * v + from.cos * vy;
      const toX = end.cos * v - end.sin * vy, toY = end.sin * v + end.cos * vy;
      to.x = from.x + weight * (fromX + toX);
      to.y = from.y + weight * (fromY + toY);
      to.xPerYaw = from.xPerYaw - weight * (from.perYaw * fromY + to.perYaw * toY);
      to.yPerYaw = from.yPerYaw + weight * (from.perYaw * fromX + to.perYaw * toX);
      to.length = from.length + span * (early ? firstSpeed : thenSpeed);
      from = to;
      if (share === 1 || lasts === moment.time) k++;
    }
    this.count = count;
    this.restsFrom = this.speed === 0 && (circles || turn.omega === 0) ? 0 : count;
    return this;
  }

  /** The robot stops when it has walked `distance` [m], or else before it reaches knot `end`, and stays there. */
  stopBefore(end: number, distance: number): void {
    const { knots } = this;
    let index = end - 1;
    while (knots[index].length > Math.max(distance, 0)) index--;
    const from = knots[index], to = knots[index + 1];
    const share = distance > from.length ? (distance - from.length) / (to.length - from.length) : 0;
    const x = from.x + share * (to.x - from.x), y = from.y + share * (to.y - from.y);
    const length = from.length + share * (to.length - from.length);
    const { cos, sin, xPerYaw, yPerYaw, perYaw } = from;
    for (let k = index + 1; k < this.count; k++) {
      const knot = knots[k];
      knot.x = x;
      knot.y = y;
      knot.cos = cos;
      knot.sin = sin;
      knot.length = length;
      knot.xPerYaw = xPerYaw;
      knot.yPerYaw = yPerYaw;
      knot.perYaw = perYaw;
    }
    this.restsFrom = share > 0 ? index + 1 : index;
  }

  /** The path up to the horizon, in the fixed frame, for display. */
  points(start: Pose): Point[] {
    const cos = Math.cos(start.yaw), sin = Math.sin(start.yaw), { swell } = this;
    const place = ({ x, y }: Point): Point => ({ x: start.x + cos * x - sin * y, y: start.y + sin * x + cos * y });
    const walked = this.knots.slice(0, Math.min(this.count, this.restsFrom + 1));
    if (swell === 0) return walked.filter(({ time }) => time <= this.scales.horizon).map(place);
    return this.knots.map((_, i, { length }) => {
      const angle = 2 * Math.PI * i / (length - 1);
      return place({ x: swell * Math.sin(angle), y: this.knots[0].y * (1 - Math.cos(angle)) });
    });
  }
}
