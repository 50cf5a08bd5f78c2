import { LEAST_DISTANCE } from '../outline.js';
import type { FlowPoint, Gradient, TurnAwayFlow } from './flow.js';
import { turnShare } from './integrator.js';

/** A barrier at a point of a flow, with its gradient at the flow's start and its derivative along the flow, d/dθ. */
export interface Barrier {
  readonly value: number;
  readonly gradient: Gradient;
  readonly drift: number;
}

/** h = D − R + δ nᵀq [m]. */
export function safetyBarrier(flow: TurnAwayFlow, point: FlowPoint, radius: number, delta: number): Barrier {
  return barrier(flow, point, { ofDistance: 1, ofHeading: delta, ofMotion: 0, offset: -radius });
}

/** h_b = nᵀ(q v_max − ṗ_O) [m/s]. */
export function backupSetBarrier(flow: TurnAwayFlow, point: FlowPoint): Barrier {
  return barrier(flow, point, { ofDistance: 0, ofHeading: flow.speed, ofMotion: 1, offset: 0 });
}

/** Both barriers have the form ofDistance·D + nᵀ(ofHeading·q − ofMotion·ṗ_O) + offset. */
interface Form {
  readonly ofDistance: number;
  readonly ofHeading: number;
  readonly ofMotion: number;
  readonly offset: number;
}

function barrier(flow: TurnAwayFlow, point: FlowPoint, { ofDistance, ofHeading, ofMotion, offset }: Form): Barrier {
  const { x, y, cos, sin, xPer, yPer, yawPer, motion } = point;
  const distance = Math.max(Math.sqrt(x * x + y * y), LEAST_DISTANCE), nx = x / distance, ny = y / distance;
  const wx = ofHeading * cos - ofMotion * motion.vx, wy = ofHeading * sin - ofMotion * motion.vy;
  const across = (nx * wy - ny * wx) / distance, sideways = ny * cos - nx * sin;
  const alongX = ofDistance * nx - across * ny, alongY = ofDistance * ny + across * nx, alongYaw = ofHeading * sideways;
  const pullBack = (column: number): number => alongX * xPer[column] + alongY * yPer[column] + alongYaw * yawPer[column];
  return {
    value: ofDistance * distance + nx * wx + ny * wy + offset,
    gradient: [pullBack(0), pullBack(1), pullBack(2)],
    drift: alongX * (flow.speed * cos - motion.vx) + alongY * (flow.speed * sin - motion.vy)
      + alongYaw * flow.turnRate * turnShare(sideways * flow.perEpsilon) - ofMotion * (nx * motion.ax + ny * motion.ay),
  };
}
