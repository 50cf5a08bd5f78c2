import { clamp, isStop, STOP } from '../../filter/limits.js';
import type { Command, Velocity } from '../../filter/types.js';
import { wrapAngle } from '../robot.js';
import { A1_SPEEDS, Gait, SWING_TIME } from './gait.js';
import { type FootTask, jointTorques } from './inverse-dynamics.js';
import { LEGS, STANDING_HEIGHT } from './model.js';
import type { Dynamics, FootState, TrunkState } from './physics.js';
import { foothold, swingAcceleration } from './swing.js';
import { add, length, level, limit, scale, subtract, turn, type Vector, ZERO } from './vector.js';

/** [m/s²] and [rad/s²] How fast the trunk's reference follows the command. */
const ACCELERATION = 2.5;
const YAW_ACCELERATION = 8;
/** [m] and [rad] The reference stays this near the trunk: enough to cancel a steady error, too little to chase lost ground. */
const LEASH = 0.03;
const YAW_LEASH = 0.05;
/** [1/s²] and [1/s] */
const TRAVEL = { stiffness: 30, damping: 12 };
const POSTURE = { stiffness: 300, damping: 30 };
/** [1/s] Brakes a stance foot that slips or has yet to land. */
const STANCE_DAMPING = 20;
/** [m/s] A standing robot that is moved faster than this steps to catch itself. */
const STUMBLE_SPEED = 0.1;

const approach = (value: number, target: number, step: number): number => clamp(target, value - step, value + step);
const spring = (error: number, rate: number): number => POSTURE.stiffness * error + POSTURE.damping * rate;

/** Turns (v, vy, ω) into motor torques: a reference for the trunk, a foothold for each swing, and inverse dynamics for both. */
export class TrotController {
  readonly #gait = new Gait();
  readonly #liftOff: Vector[] = LEGS.map(() => ZERO);
  #speeds = STOP;
  #position = ZERO;
  #yaw = 0;

  /** The torques [N m] to hold for the next `seconds`. */
  update(command: Command, trunk: TrunkState, dynamics: Dynamics, seconds: number): number[] {
    const previous = this.#speeds;
    this.#moveReference(command, trunk, seconds);
    const { v, vy, omega } = this.#speeds;
    this.#gait.advance(seconds, !isStop(this.#speeds) || length(level(trunk.velocity)) > STUMBLE_SPEED);
    const speedRates = { v: (v - previous.v) / seconds, vy: (vy - previous.vy) / seconds, omega: (omega - previous.omega) / seconds };
    const tasks = dynamics.feet.map((foot, leg) => this.#footTask(leg, foot, trunk));
    return jointTorques(dynamics, this.#trunkAcceleration(trunk, speedRates), tasks);
  }

  #moveReference(command: Command, trunk: TrunkState, seconds: number): void {
    const v = approach(this.#speeds.v, clamp(command.v, A1_SPEEDS.v_min, A1_SPEEDS.v_max), ACCELERATION * seconds);
    const vy = approach(this.#speeds.vy, clamp(command.vy ?? 0, -A1_SPEEDS.vy_max, A1_SPEEDS.vy_max), ACCELERATION * seconds);
    const omega = approach(this.#speeds.omega, clamp(command.omega, -A1_SPEEDS.omega_max, A1_SPEEDS.omega_max), YAW_ACCELERATION * seconds);
    this.#speeds = { v, vy, omega };
    const moved = add(this.#position, turn([v * seconds, vy * seconds, 0], trunk.yaw));
    this.#position = add(trunk.position, limit(level(subtract(moved, trunk.position)), LEASH));
    this.#yaw = trunk.yaw + clamp(wrapAngle(this.#yaw + omega * seconds - trunk.yaw), -YAW_LEASH, YAW_LEASH);
  }

  #trunkAcceleration({ position, velocity, roll, pitch, yaw, spin }: TrunkState, speedRates: Velocity): number[] {
    const { v, vy, omega } = this.#speeds;
    const [x, y] = [
      turn([speedRates.v - vy * omega, speedRates.vy + v * omega, 0], yaw),
      scale(subtract(this.#position, position), TRAVEL.stiffness),
      scale(subtract(turn([v, vy, 0], yaw), velocity), TRAVEL.damping),
    ].reduce(add);
    return [
      x,
      y,
      spring(STANDING_HEIGHT - position[2], -velocity[2]),
      spring(-roll, -spin[0]),
      spring(-pitch, -spin[1]),
      spring(this.#yaw - yaw, omega - spin[2]) + speedRates.omega,
    ];
  }

  #footTask(leg: number, foot: FootState, trunk: TrunkState): FootTask {
    const phase = this.#gait.swingPhase(LEGS[leg]);
    if (phase === undefined || phase === 0) this.#liftOff[leg] = foot.position;
    if (phase === undefined) return { inStance: true, acceleration: scale(foot.velocity, -STANCE_DAMPING) };
    const target = foothold(LEGS[leg], trunk, this.#speeds, (1 - phase) * SWING_TIME);
    return { inStance: false, acceleration: swingAcceleration(foot, this.#liftOff[leg], target, phase) };
  }
}
