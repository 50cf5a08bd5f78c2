import { intoLimits, limitsOf, STOP } from '../../dist/filter/limits.js';
import { encodeCommand } from '../../dist/messages/outputs.js';
import { encode } from '../../dist/messages/wire/codec.js';
import { definitionOf } from '../../dist/messages/wire/definitions.js';
import { seeded } from '../../test/support/random.js';
import { Judge } from './judge.js';
import { STEP } from './simulator.js';
import { desiredCommand } from './topics.js';

/** [s] The robot stands for this long first, and until its sensor has begun. */
const SETTLING = 1;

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
  const driver = scene.driver(seeded(seed), parameters), sensing = Boolean(filter ?? recording);
  const judge = new Judge(scene), simulator = robot.start(scene, sensing, seed);
  let command = STOP, start = Infinity, latest;
  try {
    for (let step = 1; step * STEP < start + seconds && !judge.fell; step++) {
      const time = step * STEP, state = await simulator.step(command, scene.walkers.map(({ at }) => at(time)));
      const arrived = state.reading && robot.read(state.reading), before = latest;
      latest = arrived || latest;
      const first = start === Infinity;
      if (first && (time < SETTLING || (sensing && !arrived))) continue;
      if (first) start = time;

      const pose = poseOf(state);
      const desired = intoLimits(driver(pose, time - start), limitsOf(parameters));
      const messages = [
        ...first ? [robot.mount] : [],
        robot.odometry(time, state),
        ...arrived ? [arrived.message] : [],
        ...filter ? [desiredCommand(desired)] : [],
      ];
      // A cloud is perceived on a thread of the node's, which has until the next step.
      command = filter ? await filter.step(time, messages, (first ? latest : before).stamp) : desired;
      judge.see(time, pose, state);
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
