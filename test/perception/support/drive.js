import { compose, rotate } from '../../../src/messages/geometry.js';
import { Rig, START } from '../../supervisor/rig.js';
import { seeded } from '../../support/random.js';
import { cast, distanceTo, heightAt, LEVEL } from './world.js';

export const FOOTPRINT = '[[0.3, 0.18], [0.3, -0.18], [-0.36, -0.18], [-0.36, 0.18]]';
const TRUNK_HEIGHT = 0.28, ODOMETRY_PERIOD = 0.025;
const SPREAD = Array.from({ length: 9 }, (_, i) => 0.03 * (i - 4));

function transformOf({ x = 0, y = 0, z = 0, yaw = 0, pitch = 0 }) {
  const turn = { x: 0, y: 0, z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) };
  const nod = { x: 0, y: Math.sin(pitch / 2), z: 0, w: Math.cos(pitch / 2) };
  return compose({ translation: { x, y, z }, rotation: turn }, { translation: { x: 0, y: 0, z: 0 }, rotation: nod });
}

/** Straight on at `speed`, up to x = `end`. */
export const forward = (speed, end = Infinity) => (time) => ({ x: Math.min(speed * time, end) });

/**
 * Carries a sensor along `path(time)` on a trunk that lies along the ground and nods, and gives the cycle after each message, with
 * its `time`. `solids` is a list or a function of time. `reported(pose, time)` is what the odometry makes of the true pose.
 */
export function drive({ sensor, seconds, solids = [], ground = LEVEL, path = () => ({}), nod = 0.03, ...robot }) {
  const { reported = (pose) => pose, parameters } = robot;
  const rig = new Rig({ footprint: FOOTPRINT, ...parameters }), random = seeded(1), mount = transformOf(sensor.mount), cycles = [];
  rig.mount('base_link', 'sensor', { ...mount.translation, rotation: mount.rotation });
  function poseAt(time) {
    const { x = 0, y = 0, yaw = 0 } = path(Math.max(0, time));
    // A trunk takes a stride to follow its feet over an edge.
    const levelAt = (along) =>
      SPREAD.reduce((sum, offset) => sum + heightAt(ground, x + along * Math.cos(yaw) + offset), 0) / SPREAD.length;
    const [fore, hind] = [0.18, -0.18].map(levelAt);
    return { x, y, yaw, z: (fore + hind) / 2 + TRUNK_HEIGHT, pitch: Math.atan2(hind - fore, 0.36) + nod * Math.sin(15 * time) };
  }

  const stepsPerMessage = Math.round(sensor.period / ODOMETRY_PERIOD);
  for (let step = -8; step * ODOMETRY_PERIOD <= seconds; step++) {
    const time = step * ODOMETRY_PERIOD, { translation, rotation } = transformOf(reported(poseAt(time), time));
    rig.now = START + time;
    rig.odom({ ...translation, orientation: rotation });
    if (step < 0 || step % stepsPerMessage > 0) continue;
    let moment;
    sensor.send(rig, (direction, ago) => {
      if (moment?.ago !== ago) {
        const pose = compose(transformOf(poseAt(time - ago)), mount);
        moment = { ago, pose, solids: Array.isArray(solids) ? solids : solids(time - ago) };
      }
      return cast(moment.solids, ground, moment.pose.translation, rotate(moment.pose.rotation, direction));
    }, random, time);
    cycles.push({ ...rig.cycle(), time });
  }
  return cycles;
}

export const moversIn = ({ obstacles }) => obstacles.filter(({ vx, vy }) => vx !== 0 || vy !== 0);
export const isBlind = ({ faults }) => faults.some(({ kind }) => kind === 'blind');

/** The obstacles within 3 m of the robot that are more than `slack` from every solid. */
export const straysIn = ({ obstacles, pose }, solids, slack = 0.15) => obstacles.filter((obstacle) =>
  Math.hypot(obstacle.x - pose.x, obstacle.y - pose.y) < 3 && solids.every((solid) => distanceTo(solid, obstacle) > slack));
