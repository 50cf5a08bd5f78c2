import type { FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import type { Sample } from '../filter/sample.js';
import type { Command } from '../filter/types.js';
import { createDriver, type Driver } from './drivers.js';
import { Publishers } from './publishers.js';
import { placed, type Robot } from './robot.js';
import type { RobotSpec, Scene } from './scene/types.js';
import { Unicycle } from './unicycle.js';
import { Convex } from './world/convex.js';
import type { World } from './world/world.js';

/** The robot fell, and the run ends early. */
export class FallError extends Error {
  override name = 'FallError';
}

/** The part of a sample that the filter has no hand in. */
export type Truth = Pick<Sample, 'time' | 'pose' | 'desired' | 'obstacles' | 'scenery' | 'measured' | 'legs' | 'clearance'>;

async function createRobot(spec: RobotSpec): Promise<Robot> {
  if (spec.model !== 'a1') return new Unicycle(spec, spec.model === 'lagging' ? spec : {});
  const { A1 } = await import('./a1/a1.js');
  return A1.create(spec, spec.pushes);
}

/** All of a scene but the filter: a robot in its world, with a driver and sensors. */
export class Simulation {
  readonly publishers: Publishers;
  readonly #driver: Driver;

  static async create(scene: Scene, parameters: FilterParameters, world: World): Promise<Simulation> {
    return new Simulation(scene, parameters, world, await createRobot(scene.robot));
  }

  private constructor(
    scene: Scene, private readonly parameters: FilterParameters, private readonly world: World, private readonly robot: Robot,
  ) {
    this.publishers = new Publishers(scene, world, robot);
    this.#driver = createDriver(scene.driver);
  }

  /** Throws a FallError if the robot has fallen. */
  truth(time: number): Truth {
    const { world, robot: { pose, measured, legs, fallen } } = this;
    if (fallen) throw new FallError(`the robot fell at ${time.toFixed(2)} s`);
    const obstacles = world.at(time), clearance = world.clearance(this.#body(), obstacles);
    return { time, pose, measured, legs, obstacles, clearance, desired: this.#driver(pose, time), scenery: world.fixtures.scenery };
  }

  advance(command: Command, seconds: number): void {
    this.robot.advance(command, seconds);
  }

  close(): void {
    this.robot.close?.();
  }

  /** A robot with no shape of its own has the `footprint`. With none, it counts as the paper's disc, plus what sticks out. */
  #body(): readonly Convex[] {
    const { pose, body } = this.robot, { corners, reach } = outlineOf(this.parameters);
    if (corners.length === 0) return [new Convex([pose], reach), ...body ?? []];
    return body ?? [new Convex(corners.map((corner) => placed(pose, corner)))];
  }
}
