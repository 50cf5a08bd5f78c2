import loadMujoco, { type DoubleBuffer, type MainModule, type MjData, type MjModel } from '@mujoco/mujoco';
import { A1_XML, LEGS, STANDING_ANGLES, STANDING_HEIGHT } from './model.js';
import { type Vector, vectorAt } from './vector.js';

/** The trunk's six, then the twelve joints. The trunk's are linear on the world's axes, then angular on its own. */
export const DEGREES_OF_FREEDOM = 18;
const TRUNK_BODY = 1;

export interface TrunkState {
  readonly position: Vector;
  readonly velocity: Vector;
  /** [rad] Applied in the order yaw, pitch, roll. */
  readonly roll: number;
  readonly pitch: number;
  readonly yaw: number;
  /** [rad/s] On the trunk's own axes. */
  readonly spin: Vector;
}

export interface FootState {
  readonly position: Vector;
  readonly velocity: Vector;
  /** ∂position/∂q, 3 × 18 by rows. */
  readonly jacobian: Float64Array;
  /** [m/s²] J̇ q̇, the foot's acceleration when no coordinate accelerates. */
  readonly drift: Vector;
}

/** The terms of M q̈ + bias = τ + Σ Jᵀ f. The arrays are valid until the next step. */
export interface Dynamics {
  /** M, 18 × 18 by rows. */
  readonly inertia: Float64Array;
  /** Gravity, Coriolis forces and joint damping. */
  readonly bias: readonly number[];
  readonly feet: readonly FootState[];
}

/** Live views of MuJoCo's memory. They come loose when it grows, so none is kept. */
type Data = Pick<MjData, 'time'> & Record<
  'qpos' | 'qvel' | 'ctrl' | 'xmat' | 'site_xpos' | 'qfrc_bias' | 'qfrc_passive' | 'xfrc_applied' | 'sensordata', Float64Array
>;

const view = (buffer: DoubleBuffer): Float64Array => buffer.GetView() as Float64Array;

function times(jacobian: Float64Array, rates: Float64Array): Vector {
  const product: [number, number, number] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    for (let i = 0; i < DEGREES_OF_FREEDOM; i++) product[axis] += jacobian[axis * DEGREES_OF_FREEDOM + i] * rates[i];
  }
  return product;
}

let engine: Promise<MainModule> | undefined;

/** The A1's rigid bodies on level ground, starting at the origin on four feet. Motor torques and a push are the only inputs. */
export class Physics {
  readonly #mujoco: MainModule;
  readonly #model: MjModel;
  readonly #handle: MjData;
  readonly #data: Data;
  readonly #inertia: DoubleBuffer;
  readonly #jacobians: DoubleBuffer[];
  readonly #jacobianRate: DoubleBuffer;

  static async create(): Promise<Physics> {
    engine ??= loadMujoco();
    return new Physics(await engine);
  }

  private constructor(mujoco: MainModule) {
    this.#mujoco = mujoco;
    this.#model = mujoco.MjModel.from_xml_string(A1_XML);
    this.#data = this.#handle = new mujoco.MjData(this.#model);
    this.#inertia = new mujoco.DoubleBuffer(DEGREES_OF_FREEDOM ** 2);
    this.#jacobians = LEGS.map(() => new mujoco.DoubleBuffer(3 * DEGREES_OF_FREEDOM));
    this.#jacobianRate = new mujoco.DoubleBuffer(3 * DEGREES_OF_FREEDOM);
    this.#data.qpos.set([0, 0, STANDING_HEIGHT, 1, 0, 0, 0, ...LEGS.flatMap(() => STANDING_ANGLES)]);
    mujoco.mj_step1(this.#model, this.#handle);
  }

  /** One time step under the motors' `torques` [N m], which MuJoCo limits, and a `push` [N] on the trunk. */
  step(torques: readonly number[], push: Vector): void {
    this.#data.ctrl.set(torques);
    this.#data.xfrc_applied.set(push, 6 * TRUNK_BODY);
    // The second half integrates; the first then brings positions and Jacobians up to date for the controller.
    this.#mujoco.mj_step2(this.#model, this.#handle);
    this.#mujoco.mj_step1(this.#model, this.#handle);
  }

  trunk(): TrunkState {
    const { qpos, qvel, xmat } = this.#data;
    const rotation = xmat.subarray(9 * TRUNK_BODY);
    return {
      position: vectorAt(qpos, 0),
      velocity: vectorAt(qvel, 0),
      roll: Math.atan2(rotation[7], rotation[8]),
      pitch: Math.atan2(-rotation[6], Math.hypot(rotation[7], rotation[8])),
      yaw: Math.atan2(rotation[3], rotation[0]),
      spin: vectorAt(qvel, 1),
    };
  }

  /** Each leg's thigh joint, knee and foot, and the force [N] that presses on the foot. */
  legs(): { joints: Vector[]; load: number }[] {
    const { site_xpos: sites, sensordata: loads } = this.#data;
    return LEGS.map((_, leg) => ({ joints: [0, 1, 2].map((joint) => vectorAt(sites, 3 * leg + joint)), load: loads[leg] }));
  }

  dynamics(): Dynamics {
    const { qvel, site_xpos: sites, qfrc_bias: bias, qfrc_passive: passive } = this.#data;
    const feet = this.#jacobians.map((buffer, leg) => {
      const [footSite, calfBody] = [3 * leg + 2, TRUNK_BODY + 3 * leg + 3];
      const position = vectorAt(sites, footSite);
      this.#mujoco.mj_jacSite(this.#model, this.#handle, buffer, null, footSite);
      this.#mujoco.mj_jacDot(this.#model, this.#handle, this.#jacobianRate, null, [...position], calfBody);
      const jacobian = view(buffer);
      return { position, jacobian, velocity: times(jacobian, qvel), drift: times(view(this.#jacobianRate), qvel) };
    });
    this.#mujoco.mj_fullM(this.#model, this.#handle, this.#inertia);
    return { inertia: view(this.#inertia), bias: Array.from(bias, (force, i) => force - passive[i]), feet };
  }

  close(): void {
    for (const handle of [this.#inertia, ...this.#jacobians, this.#jacobianRate, this.#handle, this.#model]) handle.delete();
  }
}
