import type { Declarations } from './declaration.js';
import { readFootprint } from './footprint.js';

export const ROBOT_PARAMETERS = {
  v_min: {
    type: 'double', unit: 'm/s', default: -0.3, min: -10, max: 10,
    description: 'Least forward speed. Below zero the robot may reverse; above zero it stops only on a zero command or a fault.',
  },
  v_max: { type: 'double', unit: 'm/s', default: 0.8, min: 0.01, max: 10, description: 'Greatest forward speed.' },
  vy_max: { type: 'double', unit: 'm/s', default: 0, min: 0, max: 10, description: 'Greatest sideways speed, either way. At 0 the robot is a unicycle.' },
  omega_max: { type: 'double', unit: 'rad/s', default: 1, min: 0.01, max: 10, description: 'Greatest yaw rate, either way.' },
  robot_radius: {
    type: 'double', unit: 'm', default: 0.4, min: 0, max: 10,
    description: 'Radius of a disc that holds the whole robot, about the origin of its frame. A standing A1 needs 0.39 m. Unused with a `footprint`.',
  },
  footprint: {
    type: 'string', default: '', form: { words: 'empty, or "[[x, y], …]" in quotes, with 3 to 64 corners in metres', check: readFootprint },
    description: 'The robot’s outline in its own frame, legs included, as Nav2 writes it. A concave one becomes its hull. Empty means the disc of `robot_radius`.',
  },
  response_time: {
    type: 'double', unit: 's', default: 0.2, min: 0, max: 2,
    description: 'Delay plus lag, from a command to the motion that it asks for. Set too low, the robot brakes late. `maneuvers` only.',
  },
  max_acceleration: {
    type: 'double', unit: 'm/s²', default: 0, min: 0, max: 100,
    description: 'How fast the forward and sideways speeds may each grow. It never delays braking or turning. At 0 there is no limit. `maneuvers` only.',
  },
  dead_band: {
    type: 'double', unit: 'm/s', default: 0, min: 0, max: 1,
    description: 'The robot does not walk below this speed, so no way round and no retreat counts on a slower one. `maneuvers` only.',
  },
} as const satisfies Declarations;

export const METHOD_PARAMETERS = {
  backup: {
    type: 'string', default: 'maneuvers', choices: ['maneuvers', 'turn_away'],
    description: '`maneuvers` is the pilot and the guard, for any number of obstacles. `turn_away` is the paper exactly, made for one obstacle.',
  },
  T: {
    type: 'double', unit: 's', default: 3, min: 0.1, max: 30,
    description: 'How far ahead the pilot plans, or `turn_away` follows its backup. The pilot stretches it for a slow robot.',
  },
  n_constraints: {
    type: 'integer', unit: '', default: 80, min: 1, max: 2000,
    description: 'N_c, the number of intervals along the flow, with a row at each end. `turn_away` only.',
  },
  sigma: {
    type: 'double', unit: 'm/s', default: 0.1, min: 0, max: 10,
    description: 'σ, robustness to the robot not following its command. The filter keeps about σ/γ of room.',
  },
  sigma_b: { type: 'double', unit: 'm/s', default: 0.1, min: 0, max: 10, description: 'σ_b, the same for the backup set.' },
  gamma: {
    type: 'double', unit: '1/s', default: 1, min: 0.01, max: 50,
    description: 'γ, how fast the room may shrink. A higher value acts later and harder.',
  },
  gamma_b: { type: 'double', unit: '1/s', default: 1, min: 0.01, max: 50, description: 'γ_b, the same for the backup set.' },
  delta: {
    type: 'double', unit: 'm', default: 0, min: 0, max: 5,
    description: 'δ, how much less room an obstacle leaves when the robot faces it than when it passes by.',
  },
  epsilon: {
    type: 'double', unit: '', default: 0.01, min: 0.001, max: 10,
    description: 'ε, the width of the backup controller’s switch between left and right. `turn_away` only.',
  },
  weight_v: { type: 'double', unit: '', default: 1, min: 0.001, max: 1000, description: 'Γ₁₁, the cost of changing the speed, forward or sideways.' },
  weight_omega: { type: 'double', unit: '', default: 0.25, min: 0.001, max: 1000, description: 'Γ₂₂, the cost of changing the yaw rate.' },
} as const satisfies Declarations;

export const BEHAVIOUR_PARAMETERS = {
  brake_only: {
    type: 'bool', default: false,
    description: 'Only slow down, for a planner that must keep the steering. The yaw rate is lowered only where the outline would swing into something. `maneuvers` only.',
  },
  max_added_speed: {
    type: 'double', unit: 'm/s', default: 0.1, min: 0, max: 10,
    description: 'The most that is sent beyond the driver’s speed, or against its direction. Above 0.1 the robot may hurry or back off to avoid somebody, and at 10 it flees at its limits. `maneuvers` only.',
  },
  dodge_when_idle: {
    type: 'bool', default: false,
    description: 'Step out of the way of moving obstacles while the command is zero. `maneuvers` only.',
  },
  forecast_error: {
    type: 'double', unit: 'm/s', default: 0.48, min: 0, max: 5,
    description: 'How fast somebody at 1 m/s may stray from their forecast, so how wide the pilot passes them. `maneuvers` only.',
  },
  blocked_after: {
    type: 'double', unit: 's', default: 3, min: 0.1, max: 600,
    description: 'How long the robot is held against its command before the state says `blocked`.',
  },
} as const satisfies Declarations;
