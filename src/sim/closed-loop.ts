import type { FilterParameters } from '../common/parameters/index.js';
import { SafetyFilter } from '../filter/safety-filter.js';
import type { Sample } from '../filter/sample.js';
import { createDriver } from './drivers.js';
import { knownFutureFilter } from './known-future.js';
import { PlainCbfFilter } from './plain-cbf.js';
import type { Robot } from './robot.js';
import type { RobotSpec, Scene } from './scene/types.js';
import { Sensor } from './sensor.js';
import { Unicycle } from './unicycle.js';
import { World } from './world.js';

/** The robot fell, and the run ends early. */
export class FallError extends Error {
  override name = 'FallError';
}

export async function createRobot(spec: RobotSpec): Promise<Robot> {
  if (spec.model !== 'a1') return new Unicycle(spec, spec.model === 'lagging' ? spec : {});
  const { A1 } = await import('./a1/a1.js');
  return A1.create(spec, spec.pushes);
}

function createFilter({ controller }: Scene, parameters: FilterParameters, world: World): SafetyFilter {
  if (controller === 'plain_cbf') return new PlainCbfFilter(parameters);
  if (controller === 'known_future' && parameters.backup === 'turn_away') return knownFutureFilter(parameters, world);
  return new SafetyFilter(parameters);
}

/** Runs a scene at the filter's `rate`, with a sample for each cycle from time 0 to its duration. Throws a FallError if the robot falls. */
export async function* closedLoop(scene: Scene, parameters: FilterParameters, world = new World(scene)): AsyncGenerator<Sample> {
  const filter = createFilter(scene, parameters, world);
  const driver = createDriver(scene.driver);
  const sensor = new Sensor(scene.sensor, scene.seed);
  const robot = await createRobot(scene.robot);
  try {
    for (let cycle = 0; cycle <= Math.round(scene.duration * parameters.rate); cycle++) {
      const time = cycle / parameters.rate;
      if (robot.fallen) throw new FallError(`the robot fell at ${time.toFixed(2)} s`);
      const { pose, measured, legs } = robot;
      const obstacles = world.at(time);
      const desired = driver(pose, time);
      const result = filter.step({ time, pose, desired, obstacles: sensor.observe(obstacles, time) });
      yield { time, pose, desired, result, obstacles, backupPath: () => filter.backupPath(), measured, legs };
      robot.advance(result, 1 / parameters.rate);
    }
  } finally {
    robot.close?.();
  }
}
