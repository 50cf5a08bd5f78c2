import type { Mover } from './movers.js';
import { Circle, type Solid } from './rays.js';

/** [m] */
const LEG_RADIUS = 0.06;
const HALF_STANCE = 0.09;
const HIP_HEIGHT = 0.85;
const HEIGHT = 1.75;
/** [Hz] Each leg swings once in a stride. */
const STRIDE_RATE = 0.9;
/** [s] At the knee, a leg swings ahead and behind by the way that the body goes in this time. */
const SWING = 0.125;
/** [s] The walk is judged from this long before to this long after, so that a sharp turn does not throw the legs about. */
const SMOOTHING = 0.3;
/** [m/s] Someone much slower faces a way of their own, rather than the way they drift. */
const IDLING = 0.15;

/** Two legs that swing in turn, under a torso, on ground at the height `floor` [m]. `phase` [rad] keeps people out of step. */
export function personSolids(person: Mover, time: number, floor: number, phase: number): Solid[] {
  const { x, y, radius } = person.at(time), before = person.at(time - SMOOTHING), after = person.at(time + SMOOTHING);
  const vx = (after.x - before.x) / (2 * SMOOTHING), vy = (after.y - before.y) / (2 * SMOOTHING);
  const facing = Math.atan2(vy + IDLING * Math.sin(phase), vx + IDLING * Math.cos(phase));
  const swing = SWING * Math.sin(2 * Math.PI * STRIDE_RATE * time + phase);
  const dx = swing * vx - HALF_STANCE * Math.sin(facing), dy = swing * vy + HALF_STANCE * Math.cos(facing);
  return [
    { plan: new Circle(x + dx, y + dy, LEG_RADIUS), bottom: -Infinity, top: floor + HIP_HEIGHT },
    { plan: new Circle(x - dx, y - dy, LEG_RADIUS), bottom: -Infinity, top: floor + HIP_HEIGHT },
    { plan: new Circle(x, y, radius), bottom: floor + HIP_HEIGHT, top: floor + HEIGHT },
  ];
}
