import type { Command, Point, Pose } from '../../filter/types.js';
import { placed, type Posture, type Robot, wrapAngle } from '../robot.js';
import type { Push } from '../scene/types.js';
import { Convex, sidesOf } from '../world/convex.js';
import { Rectangle } from '../world/rays.js';
import { FOOT_RADIUS, SHELL, STANDING_HEIGHT, TIME_STEP } from './model.js';
import { Physics } from './physics.js';
import { TrotController } from './trot.js';
import { add, turn, type Vector, ZERO } from './vector.js';

/** The walking controller runs at 250 Hz, and the physics at 500. */
const STEPS_PER_UPDATE = 2;
/** [m] and [rad] A trunk lower or more tilted than this has fallen. */
const FALLEN_HEIGHT = STANDING_HEIGHT / 2;
const FALLEN_TILT = 1;

/** A Unitree A1 that trots after (v, vy, ω). The physics runs in the frame of the start pose, so any map coordinates do. */
export class A1 implements Robot {
  readonly #physics: Physics;
  readonly #controller = new TrotController();
  readonly #start: Pose;
  readonly #pushes: readonly Push[];
  #torques: number[] = [];
  #time = 0;
  #steps = 0;
  fallen = false;

  static async create(start: Pose, pushes: readonly Push[] = []): Promise<A1> {
    return new A1(await Physics.create(), start, pushes);
  }

  private constructor(physics: Physics, start: Pose, pushes: readonly Push[]) {
    this.#physics = physics;
    this.#start = start;
    this.#pushes = pushes;
  }

  get pose(): Pose {
    const { position, yaw } = this.#physics.trunk();
    return { ...this.#place(position), yaw: wrapAngle(this.#start.yaw + yaw) };
  }

  get posture(): Posture {
    const { position, pitch, roll } = this.#physics.trunk();
    return { height: position[2], pitch, roll };
  }

  get measured(): Robot['measured'] {
    const { velocity, roll, pitch, yaw, spin } = this.#physics.trunk();
    const [v, lateral] = turn(velocity, -yaw);
    return { v, lateral, omega: (spin[1] * Math.sin(roll) + spin[2] * Math.cos(roll)) / Math.cos(pitch) };
  }

  get legs(): NonNullable<Robot['legs']> {
    return this.#physics.legs().map(({ joints, load }) => ({ joints: joints.map((joint) => this.#place(joint)), onGround: load > 0 }));
  }

  /** No limb is thicker than a foot. */
  get body(): Convex[] {
    const limbs = this.legs.flatMap(({ joints }) => sidesOf(joints)).map((ends) => new Convex(ends, FOOT_RADIUS));
    return [new Convex(new Rectangle({ ...this.pose, length: 2 * SHELL.x, width: 2 * SHELL.y }).corners), ...limbs];
  }

  advance(command: Command, seconds: number): void {
    this.#time += seconds;
    for (; this.#steps < Math.round(this.#time / TIME_STEP); this.#steps++) {
      if (this.#steps % STEPS_PER_UPDATE === 0) this.#control(command);
      if (this.fallen) return;
      this.#physics.step(this.#torques, this.#push((this.#steps + 0.5) * TIME_STEP));
    }
  }

  close(): void {
    this.#physics.close();
  }

  #control(command: Command): void {
    const trunk = this.#physics.trunk();
    this.fallen = trunk.position[2] < FALLEN_HEIGHT || Math.hypot(trunk.roll, trunk.pitch) > FALLEN_TILT;
    if (!this.fallen) this.#torques = this.#controller.update(command, trunk, this.#physics.dynamics(), STEPS_PER_UPDATE * TIME_STEP);
  }

  #push(time: number): Vector {
    const active = this.#pushes.filter(({ at, duration }) => time >= at && time < at + duration);
    return active.map(({ fx, fy }) => turn([fx, fy, 0], -this.#start.yaw)).reduce(add, ZERO);
  }

  #place([x, y]: Vector): Point {
    return placed(this.#start, { x, y });
  }
}
