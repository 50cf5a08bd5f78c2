import { BagWriter } from '../../replay/bag/writer.js';
import { type SimulatedCycle, START } from '../../sim/closed-loop.js';
import { commandMessage } from '../../sim/publishers.js';

/** Passes a run on, and writes it as `ros2 bag record` would: the filter's inputs, and the command that the robot was sent. */
export async function* recorded(cycles: AsyncIterable<SimulatedCycle>, path: string): AsyncGenerator<SimulatedCycle> {
  const bag = await BagWriter.create(path);
  try {
    for await (const cycle of cycles) {
      const sent = { ...commandMessage(cycle.result), topic: 'cmd_vel_safe', time: START + cycle.time };
      for (const message of [...cycle.messages, sent]) await bag.write({ ...message, topic: message.topic.replace(/^\/?/, '/') }, message.time);
      yield cycle;
    }
  } finally {
    await bag.close();
  }
}
