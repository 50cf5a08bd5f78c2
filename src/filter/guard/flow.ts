import type { Pose, Velocity } from '../types.js';

/** Below this turn [rad], series stand in for quotients that would lose their digits. */
const SMALL_TURN = 1e-4;

/** A pose on the braking flow, in the robot's frame now, and how the speeds move it. */
export interface FlowPose extends Pose {
  readonly cos: number;
  readonly sin: number;
  /** ∂(x, y)/∂(λ v). For λ v_y it is the same, turned left by a right angle. */
  readonly xPerWalk: number;
  readonly yPerWalk: number;
  /** ∂(x, y)/∂(λ ω) */
  readonly xPerTurn: number;
  readonly yPerTurn: number;
}

/**
 * The backup is u = 0. All three speeds then decay alike, so the robot follows the arc of the constant twist `speeds`.
 * At θ seconds it has followed it for λ = τ(1 − e^(−θ/τ)), and it comes to rest at λ = τ.
 */
export function flowPose(speeds: Velocity, lambda: number): FlowPose {
  const ahead = lambda * speeds.v, left = lambda * speeds.vy, yaw = lambda * speeds.omega;
  const cos = Math.cos(yaw), sin = Math.sin(yaw), straight = Math.abs(yaw) < SMALL_TURN;
  const along = straight ? 1 : sin / yaw;
  const across = straight ? yaw / 2 : (1 - cos) / yaw;
  const alongPerTurn = straight ? -yaw / 3 : (cos - along) / yaw;
  const acrossPerTurn = straight ? 1 / 2 : (sin - across) / yaw;
  return {
    x: along * ahead - across * left,
    y: across * ahead + along * left,
    yaw,
    cos,
    sin,
    xPerWalk: along,
    yPerWalk: across,
    xPerTurn: alongPerTurn * ahead - acrossPerTurn * left,
    yPerTurn: acrossPerTurn * ahead + alongPerTurn * left,
  };
}

/** The flow from now to rest, in `intervals` equal steps of λ. */
export function brakingFlow(speeds: Velocity, responseTime: number, intervals: number): FlowPose[] {
  const flow = [flowPose(speeds, 0)];
  for (let i = 1; i <= intervals; i++) flow.push(flowPose(speeds, responseTime * i / intervals));
  return flow;
}
