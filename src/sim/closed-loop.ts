import type { FilterParameters } from '../common/parameters/index.js';
import { SafetyFilter } from '../filter/safety-filter.js';
import type { Sample } from '../filter/sample.js';
import type { Point } from '../filter/types.js';
import { Supervisor } from '../supervisor/supervisor.js';
import type { Incoming } from '../supervisor/types.js';
import { knownFutureFilter } from './known-future.js';
import { PlainCbfFilter } from './plain-cbf.js';
import { commandMessage, wiringOf } from './publishers.js';
import type { Scene } from './scene/types.js';
import { withSceneNames } from './sensors/tracker.js';
import { Simulation } from './simulation.js';
import { World } from './world/world.js';

/** [s] ROS time when the scene begins. Zero would mean that there is no clock. */
export const START = 10;
/** [s] A lidar or camera is switched on this long before, so that the first command finds the surroundings known. */
const LEAD_IN = 0.6;

export interface SimulatedCycle extends Sample {
  /** What the filter received since the cycle before, each with its ROS time [s]. */
  readonly messages: readonly (Incoming & { readonly time: number })[];
  readonly warnings: readonly string[];
}

type FilterFactory = (parameters: FilterParameters) => SafetyFilter;

const controllerOf = ({ controller }: Scene, world: World): FilterFactory => (parameters) => {
  if (controller === 'plain_cbf') return new PlainCbfFilter(parameters);
  if (controller === 'known_future' && parameters.backup === 'turn_away') return knownFutureFilter(parameters, world, START);
  return new SafetyFilter(parameters);
};

/**
 * Runs a scene through the supervisor at the filter's `rate`, with a sample for each cycle from time 0 to its duration.
 * Throws a FallError if the robot falls.
 */
export async function* closedLoop(
  scene: Scene, parameters: FilterParameters, world = new World(scene), createFilter = controllerOf(scene, world),
): AsyncGenerator<SimulatedCycle> {
  const { rate } = parameters;
  // A scene's tracker may be as slow as it likes: what it saw moves on until its next list.
  const obstacle_timeout = Math.max(parameters.obstacle_timeout, 2 / (scene.tracker?.rate ?? Infinity));
  // Nobody is there to hold a button.
  const supervisor = new Supervisor({ ...parameters, ...wiringOf(scene, world), obstacle_timeout, stop_topics: [] }, { createFilter });
  const named = withSceneNames(world), backupPath = (): Point[] => supervisor.backupPath();
  const messages: SimulatedCycle['messages'][number][] = [];
  function deliver(batch: readonly Incoming[], clock: number): void {
    for (const message of batch) {
      supervisor.receive(message, clock);
      messages.push({ ...message, time: clock });
    }
  }

  const simulation = await Simulation.create(scene, parameters, world), { publishers } = simulation;
  try {
    const first = scene.lidar ?? scene.camera ?? scene.arc_lidar ?? scene.ring_lidar ? -Math.ceil(LEAD_IN * rate) : 0;
    deliver([publishers.mounts(START + first / rate)], START + first / rate);
    for (let count = first; count <= Math.round(scene.duration * rate); count++) {
      const time = count / rate, clock = START + time;
      deliver(publishers.read(clock, time), clock);
      if (count < 0) continue;
      const truth = simulation.truth(time);
      deliver([commandMessage(truth.desired)], clock);
      const { command, state, result, obstacles: sensed, unseen, warnings } = supervisor.cycle(clock);
      const bypassed = state === 'bypassed';
      yield { ...truth, result: named(result), bypassed, sensed, unseen, warnings, messages: messages.splice(0), backupPath };
      simulation.advance(command, 1 / rate);
    }
  } finally {
    simulation.close();
  }
}
