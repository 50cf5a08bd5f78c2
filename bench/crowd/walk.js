// One walk through a recorded crowd or beside an operator, as a scene of the simulator.
import { outlineOf } from '../../dist/filter/outline.js';
import { closedLoop } from '../../dist/sim/closed-loop.js';
import { placed } from '../../dist/sim/robot.js';
import { readScene } from '../../dist/sim/scene/read-scene.js';
import { distance } from '../../dist/sim/world/convex.js';
import { World } from '../../dist/sim/world/world.js';
import { givingWay, operator } from './people.js';

/** The keys that each adds to a scene. */
export const SENSORS = { lidar: { lidar: {} }, tracker: { sensor: { rate: 10 } } };

/** [s] between a recording's frames, and until the robot must have arrived. */
const [FRAME_PERIOD, ALLOWED] = [0.4, 30];
/** [m] The length of a walk; how near the goal counts; a person's radius; and the range inside which nobody appears from nowhere. */
const [LENGTH, ARRIVED, PERSON, SEEN_FROM] = [8, 0.5, 0.2, 3];
/** [m/s] A robot that comes toward somebody more slowly counts as standing. */
const CREEPING = 0.1;

/** A recording shows only a part of a street. Whoever enters it next to the robot is left out, as no sensor would see them so late. */
class Crowd extends World {
  #admitted = new Map();

  constructor(scene, tracks, courteous) {
    super(scene, tracks);
    this.robot = scene.robot;
    this.movers = this.movers.map((person) => (courteous() ? givingWay(person) : person));
  }

  isPresent(person, time) {
    if (!super.isPresent(person, time)) return false;
    if (!this.#admitted.has(person)) this.#admitted.set(person, distance(person.at(time), this.robot) > SEEN_FROM);
    return this.#admitted.get(person);
  }

  /** The way to a person's next frame is in the future, so a tracker's velocity is that of the last frame period. */
  at(time) {
    const now = Math.max(time, 0);
    return this.movers.filter((person) => this.isPresent(person, now)).map(({ id, at }) => {
      const [{ x, y, radius }, past] = [at(now), at(now - FRAME_PERIOD)];
      return { id, x, y, radius, vx: (x - past.x) / FRAME_PERIOD, vy: (y - past.y) / FRAME_PERIOD };
    });
  }
}

/** From a random side, at full speed, to meet a random person half way. This `share` of the people give way. */
export function drawCrowd(tracks, share, random, sensor, speed) {
  const { points } = random.pick(tracks.filter((track) => track.points.length > 2));
  const meeting = points[Math.floor(points.length / 2)], frame_rate = (points[1].frame - points[0].frame) / FRAME_PERIOD;
  const yaw = random.between(-Math.PI, Math.PI);
  const [start, goal] = [-LENGTH / 2, LENGTH / 2].map((x) => placed({ ...meeting, yaw }, { x, y: 0 }));
  const scene = readScene({
    duration: ALLOWED,
    seed: random.integer(2 ** 31),
    robot: { model: 'lagging', ...start, yaw },
    driver: { type: 'waypoints', v: speed, points: [[goal.x, goal.y]] },
    tracks: { file: 'given', frame_rate, start_frame: meeting.frame - frame_rate * LENGTH / 2 / speed, radius: PERSON },
    ...SENSORS[sensor],
  });
  return { scene, world: new Crowd(scene, tracks, () => random.next() < share) };
}

/** At a random pace, with somebody a step away: ahead, behind or beside. */
export function drawCompany(random, sensor, speed) {
  const driver = { type: 'waypoints', v: speed * random.between(0.5, 1), points: [[LENGTH, 0]] };
  const scene = readScene({ duration: ALLOWED, seed: random.integer(2 ** 31), robot: { model: 'lagging' }, driver, ...SENSORS[sensor] });
  const bearing = random.between(-Math.PI, Math.PI), world = new World(scene);
  const place = { x: random.between(1.2, 1.8) * Math.cos(bearing), y: random.between(1, 1.3) * Math.sin(bearing) };
  world.movers = [operator(place, { size: random.between(0, 0.1), rate: random.between(1, 1.5) })];
  return { scene, world };
}

function robotOf({ pose, measured }) {
  const velocity = placed({ x: 0, y: 0, yaw: pose.yaw }, { x: measured.v, y: measured.lateral });
  return { x: pose.x, y: pose.y, vx: velocity.x, vy: velocity.y };
}

function isMovingToward(person, robot) {
  return robot.vx * (person.x - robot.x) + robot.vy * (person.y - robot.y) > CREEPING * distance(person, robot);
}

/** `struck` means that a contact began while the robot was moving toward that person. */
export async function walk({ scene, world }, parameters, createFilter) {
  const outline = outlineOf(parameters), outcome = { touched: false, struck: false, arrived: false, cycles: 0, changed: 0 };
  let touching = [];
  for await (const sample of closedLoop(scene, parameters, world, createFilter)) {
    const { time, pose, obstacles, clearance, result } = sample, before = touching, robot = world.robot = robotOf(sample);
    for (const person of world.movers) person.react?.(time, robot);
    touching = clearance > 0 ? [] : obstacles.filter((person) => outline.gapAt(pose, person) <= person.radius);
    outcome.touched ||= clearance <= 0;
    outcome.struck ||= touching.some((person) => !before.some(({ id }) => id === person.id) && isMovingToward(person, robot));
    outcome.cycles++;
    outcome.changed += result.state !== 'passing';
    outcome.arrived = distance(pose, scene.driver.points[0]) < ARRIVED;
    if (outcome.arrived) break;
  }
  return outcome;
}
