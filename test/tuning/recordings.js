import { Unicycle } from '../../src/sim/unicycle.js';
import { seeded } from '../support/random.js';

const COURSE = [[0, 0], [0.8, 0], [0, 0], [0.4, 1], [0.4, -1], [-0.3, 0], [0.8, 0.5], [0, 0]];

/** Starts, stops, reverses and turns both ways, with a new command every 4 s. */
export function course(time) {
  const [v, omega] = COURSE[Math.floor(time / 4 + 1e-9) % COURSE.length];
  return { v, omega };
}

/** Records a simulated robot at 50 Hz. `acted` turns the command that was sent into the one that the driver acts on. */
export function recordMotion({ lag = 0, delay = 0, noise = 0, seconds = 32, driver = course, acted = (command) => command } = {}) {
  const random = seeded(1);
  const robot = new Unicycle({ x: 0, y: 0, yaw: 2 }, { lag, delay });
  const motion = { commands: [], odometry: [], obstacleTimes: {} };
  const noisy = (value) => value + random.between(-noise, noise);
  let command;
  for (let i = 0; i < 100 * seconds; i++) {
    const time = i / 100;
    if (i % 2 === 0) {
      command = driver(time);
      motion.commands.push({ time, ...command });
    } else {
      const { v, omega } = robot.measured;
      motion.odometry.push({ time, ...robot.pose, v: noisy(v), omega: noisy(omega), lateral: noisy(0) });
    }
    robot.advance(acted(command, time), 0.01);
  }
  return motion;
}
