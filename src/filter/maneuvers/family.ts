import type { Point, Pose } from '../types.js';
import { Flow } from './flow.js';
import type { Scales } from './scales.js';
import { PIVOT_FROM, REVERSE_TURNS, TURNS } from './tuning.js';

/** One backup: a flow, walked at a speed [m/s]. */
export interface Member {
  readonly flow: Flow;
  speed: number;
}

export interface Family {
  readonly stand: Member;
  /** Members whose speed is set to the driver's. */
  readonly paced: readonly Member[];
  readonly fixed: readonly Member[];
}

/** Gentle members come first, and right before left, which is how ties are broken. */
export function buildFamily(scales: Scales): Family {
  const { v_min, v_max, brake_only } = scales.parameters;
  const stand = { flow: new Flow(scales).rest(0), speed: 0 };
  if (brake_only) return { stand, paced: [], fixed: [stand] };

  const turns = [0, ...TURNS.flatMap((turn) => [-turn, turn])];
  const arcs = turns.map((turn) => new Flow(scales).turnAndHold(turn, false));
  const pivots = turns.filter((turn) => scales.mayStop && Math.abs(turn) >= PIVOT_FROM)
    .map((turn) => new Flow(scales).turnAndHold(turn, true));
  const reversing = arcs.filter((_, i) => v_min < 0 && REVERSE_TURNS.includes(Math.abs(turns[i])));
  const at = (speed: number, flows: Flow[]): Member[] => flows.map((flow) => ({ flow, speed }));
  const resting = scales.mayStop ? [stand] : at(v_min, [-1, 1].map((side) => new Flow(scales).rest(side)));
  return { stand, paced: at(0, [...arcs, ...pivots]), fixed: [...resting, ...at(v_max, [...arcs, ...pivots]), ...at(v_min, reversing)] };
}

const CIRCLE_POINTS = 17;

/** The member's path in the fixed frame, for display. */
export function pathOf({ flow, speed }: Member, from: Pose, { knots, movingHorizon, lookAhead }: Scales): Point[] {
  const cos = Math.cos(from.yaw), sin = Math.sin(from.yaw);
  const place = (x: number, y: number): Point => ({ x: from.x + speed * (cos * x - sin * y), y: from.y + speed * (sin * x + cos * y) });
  if (!flow.rests) {
    const shown = knots.findIndex((theta) => theta >= Math.max(movingHorizon, lookAhead)) + 1;
    return Array.from({ length: shown }, (_, k) => place(flow.x[k], flow.y[k]));
  }
  return Array.from({ length: flow.restRadius > 0 ? CIRCLE_POINTS : 1 }, (_, i) => {
    const angle = 2 * Math.PI * i / (CIRCLE_POINTS - 1);
    return place(flow.restRadius * Math.sin(angle), flow.y[0] * (1 - Math.cos(angle)));
  });
}
