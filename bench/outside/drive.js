import { intoLimits, limitsOf, STOP } from '../../dist/filter/limits.js';
import { encodeCommand } from '../../dist/messages/outputs.js';
import { encode } from '../../dist/messages/wire/codec.js';
import { definitionOf } from '../../dist/messages/wire/definitions.js';
import { seeded } from '../../test/support/random.js';
import { Judge } from './judge.js';
import { STEP } from './simulator.js';
import { desiredCommand, lidarMount, scan } from './topics.js';

/** In steps: the robot settles first; the lidar scans at 10 Hz; and a scan arrives 40 ms after it was taken. */
const [SETTLING, SCAN_PERIOD, SCAN_DELAY] = [50, 5, 2];

function poseOf({ position: [x, y], quaternion: [qw, qx, qy, qz] }) {
  return { x, y, yaw: Math.atan2(2 * (qw * qz + qx * qy), 1 - 2 * (qy ** 2 + qz ** 2)) };
}

const recorded = (time, topic, type, bytes) =>
  ({ topic, type, bytes, time: BigInt(Math.round(time * 1e9)), definition: definitionOf(type) });

/**
 * Drives `robot` through `scene` for `seconds`, or until it falls: through `filter`, or without one straight from the driver.
 * `onStep` sees every step, and `recording`, if given, is a list that gets every message.
 */
export async function drive(robot, scene, { parameters, seconds, seed, filter, recording, onStep }) {
  const driver = scene.driver(seeded(seed), parameters), noise = seeded(seed + 1);
  const judge = new Judge(scene), simulator = await robot.start(scene);
  let command = STOP, taken, delivered;
  try {
    for (let step = 1; step < SETTLING + seconds / STEP && !judge.fell; step++) {
      const time = step * STEP, walkers = scene.walkers.map(({ at }) => at(time));
      const state = await simulator.step(command, walkers, step % SCAN_PERIOD === 0);
      const scanArrives = step % SCAN_PERIOD === SCAN_DELAY;
      if (state.ranges) taken = { time, message: scan(time, state.ranges, noise) };
      if (scanArrives) delivered = taken;
      if (step < SETTLING) continue;

      const pose = poseOf(state);
      const desired = intoLimits(driver(pose, time - SETTLING * STEP), limitsOf(parameters));
      const messages = [
        ...step === SETTLING ? [lidarMount(time)] : [], robot.odometry(time, state),
        ...step === SETTLING || scanArrives ? [delivered.message] : [], ...filter ? [desiredCommand(desired)] : [],
      ];
      command = filter ? await filter.step(time, messages, delivered.time) : desired;
      judge.see(time, pose, state, walkers);
      onStep?.({ time, pose, desired, command, state });
      recording?.push(
        ...messages.map(([topic, type, content]) => recorded(time, topic, type, encode(type, content))),
        recorded(time, robot.commandTopic, robot.commandType, encodeCommand(command, parameters, { time, frame: 'base_link' })),
      );
    }
  } finally {
    await simulator.close();
  }
  return { ...judge, trips: driver.trips };
}
