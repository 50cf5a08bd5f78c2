// One walk through a recorded crowd, as a scene of the simulator.
import { outlineOf } from '../../dist/filter/outline.js';
import { closedLoop } from '../../dist/sim/closed-loop.js';
import { placed } from '../../dist/sim/robot.js';
import { readScene } from '../../dist/sim/scene/read-scene.js';
import { distance } from '../../dist/sim/world/convex.js';
import { World } from '../../dist/sim/world/world.js';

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

  constructor(scene, tracks) {
    super(scene, tracks);
    this.robot = scene.robot;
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

/** From a random side, at full speed, to meet a random person half way. */
function drawScene(tracks, random, sensor, speed) {
  const { points } = random.pick(tracks.filter((track) => track.points.length > 2));
  const meeting = points[Math.floor(points.length / 2)], frame_rate = (points[1].frame - points[0].frame) / FRAME_PERIOD;
  const yaw = random.between(-Math.PI, Math.PI);
  const [start, goal] = [-LENGTH / 2, LENGTH / 2].map((x) => placed({ ...meeting, yaw }, { x, y: 0 }));
  return readScene({
    duration: ALLOWED,
    seed: random.integer(2 ** 31),
    robot: { model: 'lagging', ...start, yaw },
    driver: { type: 'waypoints', v: speed, points: [[goal.x, goal.y]] },
    tracks: { file: 'given', frame_rate, start_frame: meeting.frame - frame_rate * LENGTH / 2 / speed, radius: PERSON },
    ...SENSORS[sensor],
  });
}

function isMovingToward(person, { pose, measured }) {
  const velocity = placed({ x: 0, y: 0, yaw: pose.yaw }, { x: measured.v, y: measured.lateral });
  return velocity.x * (person.x - pose.x) + velocity.y * (person.y - pose.y) > CREEPING * distance(person, pose);
}

/** `struck` means that a contact began while the robot was moving toward that person. */
export async function walk(tracks, random, { sensor, parameters, createFilter }) {
  const scene = drawScene(tracks, random, sensor, parameters.v_max), crowd = new Crowd(scene, tracks), outline = outlineOf(parameters);
  const outcome = { touched: false, struck: false, arrived: false, cycles: 0, guaranteed: 0 };
  let touching = [];
  for await (const sample of closedLoop(scene, parameters, crowd, createFilter)) {
    const { pose, obstacles, clearance, result } = sample, before = touching;
    crowd.robot = pose;
    touching = clearance > 0 ? [] : obstacles.filter((person) => outline.gapAt(pose, person) <= person.radius);
    outcome.touched ||= clearance <= 0;
    outcome.struck ||= touching.some((person) => !before.some(({ id }) => id === person.id) && isMovingToward(person, sample));
    outcome.cycles++;
    outcome.guaranteed += result.guaranteed;
    outcome.arrived = distance(pose, scene.driver.points[0]) < ARRIVED;
    if (outcome.arrived) break;
  }
  return outcome;
}
