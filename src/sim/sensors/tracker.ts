import type { Obstacle, Point, StepResult } from '../../filter/types.js';
import { toRosTime } from '../../messages/common.js';
import { LIMITS } from '../../messages/limits.js';
import type { TrackerSpec } from '../scene/types.js';
import { distance } from '../world/convex.js';
import type { World } from '../world/world.js';
import { type Blur, FIXED_FRAME, type Moment, type Sensor, ticker } from './sensor.js';

/** Half of what the node takes, which counts those just lost too. */
const MOST_LISTED = LIMITS.obstacles / 2;

/** The names of all that a tracker may list. On the wire, each goes by its place here. */
function trackedNames({ movers, fixtures }: World): Obstacle['id'][] {
  return [...new Set([...movers, ...fixtures.discs].map(({ id }) => id))];
}

/** Words a result's reason with the scene's name for an obstacle, in place of its number on the wire. */
export function withSceneNames(world: World): (result: StepResult) => StepResult {
  const names = trackedNames(world);
  const nameOf = (number: string): string => String(names[Number(number)] ?? number);
  return (result) => ({ ...result, reason: result.reason.replace(/(?<=obstacle )\d+\b/, nameOf) });
}

function nearest(discs: Obstacle[], robot: Point): Obstacle[] {
  const gap = (disc: Obstacle): number => distance(disc, robot) - disc.radius;
  return discs.length <= MOST_LISTED ? discs : discs.sort((a, b) => gap(a) - gap(b)).slice(0, MOST_LISTED);
}

/** Lists every disc with its position and velocity, through walls and at any range. */
export class Tracker implements Sensor {
  readonly topic = 'obstacles';
  readonly type = 'issf_safety_filter/msg/ObstacleArray';
  readonly #isDue: (clock: number) => boolean;
  readonly #numbers: Map<Obstacle['id'], number>;

  constructor(private readonly spec: TrackerSpec, private readonly world: World, private readonly blur: Blur) {
    this.#isDue = ticker(spec.rate);
    this.#numbers = new Map(trackedNames(world).map((name, number) => [name, number]));
  }

  read({ clock, time, fixedFromBase }: Moment): object[] {
    if (!this.#isDue(clock)) return [];
    const discs = nearest([...this.world.at(time), ...this.world.fixtures.discs], fixedFromBase.translation);
    return [{ header: { stamp: toRosTime(clock), frame_id: FIXED_FRAME }, obstacles: discs.map((disc) => this.#measure(disc)) }];
  }

  /** A wall has no velocity, and is given none. */
  #measure({ id, x, y, radius, vx, vy }: Obstacle): object {
    const { blur, spec: { position_noise, velocity_noise } } = this;
    return {
      id: this.#numbers.get(id),
      radius,
      position: { x: blur(x, position_noise), y: blur(y, position_noise) },
      velocity: vx === undefined || vy === undefined ? {} : { x: blur(vx, velocity_noise), y: blur(vy, velocity_noise) },
    };
  }
}
