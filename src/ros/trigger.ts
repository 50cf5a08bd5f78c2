import { parse } from '@foxglove/rosmsg';
import { MessageWriter } from '@foxglove/rosmsg2-serialization';
import { wireText } from '../messages/wire/codec.js';
import type { RosNode } from './ros-node.js';

export interface TriggerAnswer {
  readonly success: boolean;
  readonly message: string;
}

/** Offers a std_srvs/Trigger. `answer` runs in the control loop, so it must be quick. */
export function serveTrigger(node: RosNode, service: string, answer: () => TriggerAnswer): void {
  const writer = new MessageWriter(parse('bool success\nstring message', { ros2: true }));
  node.serve(service, 'std_srvs/srv/Trigger', () => {
    const { success, message } = answer();
    return writer.writeMessage({ success, message: wireText(message) });
  });
}
