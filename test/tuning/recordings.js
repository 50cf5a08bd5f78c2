import { resolveParameters } from '../../src/common/parameters/index.js';
import { Unicycle } from '../../src/sim/unicycle.js';
import { tune } from '../../src/tuning/tune.js';
import { seeded } from '../support/random.js';

const COURSE = [[0, 0], [0.8, 0], [0, 0], [0.4, 1], [0.4, -1], [-0.3, 0], [0.8, 0.5], [0, 0]];
const SIDEWAYS = [0, 0, 0.3, 0, -0.3, 0, 0.15, 0];

export const OUTLINE = '[[0.3, 0.18], [0.3, -0.18], [-0.36, -0.18], [-0.36, 0.18]]';

const stageAt = (time) => Math.floor(time / 4 + 1e-9) % COURSE.length;

/** Starts, stops, reverses and turns both ways, with a new command every 4 s. */
export function course(time) {
  const [v, omega] = COURSE[stageAt(time)];
  return { v, vy: 0, omega };
}

export const strafing = (time) => ({ ...course(time), vy: SIDEWAYS[stageAt(time)] });

/** Records a simulated robot at 50 Hz. `acted` turns the command that was sent into the one that the driver acts on. */
export function recordMotion({ lag = 0, delay = 0, noise = 0, seconds = 32, driver = course, acted = (command) => command, robot } = {}) {
  const random = seeded(1);
  const body = robot ?? new Unicycle({ x: 0, y: 0, yaw: 2 }, { lag, delay });
  const motion = { commands: [], odometry: [], obstacleTimes: { '/scan': [0, 0.1] } };
  const noisy = (value) => value + random.between(-noise, noise);
  let command;
  for (let i = 0; i < 100 * seconds; i++) {
    const time = i / 100;
    if (i % 2 === 0) {
      command = { vy: 0, ...driver(time) };
      motion.commands.push({ time, ...command });
    } else {
      const { v, lateral, omega } = body.measured;
      motion.odometry.push({ time, ...body.pose, v: noisy(v), omega: noisy(omega), vy: noisy(lateral) });
    }
    body.advance(acted(command, time), 0.01);
  }
  return motion;
}

/** `file` and `typed` are the parameters that the user brings. `others` are commands on likelier topics than the motion's own. */
export function tuneMotion({ commands, ...motion }, { file = {}, typed = {}, others = {}, intrusion = 0.05 } = {}) {
  const sources = Object.entries({ ...others, '/cmd_vel': commands }).map(([topic, each]) => ({ topic, outputType: 'twist', commands: each }));
  const origins = new Map([...Object.keys(file).map((name) => [name, 'file']), ...Object.keys(typed).map((name) => [name, 'typed'])]);
  const tuned = tune({ ...motion, sources, odometryTopic: '/odom' }, intrusion, { parameters: resolveParameters({ ...file, ...typed }), origins });
  return { ...tuned, values: Object.fromEntries(tuned.proposals.map(({ name, value }) => [name, value])) };
}
