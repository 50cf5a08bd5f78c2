// Tries one use of rclnodejs's internals, named by the first argument, and prints what came of it. The rest are ROS arguments.
import { setImmediate as yieldToNode } from 'node:timers/promises';
import { dropParameterEvents, rawMessageType, rawServiceType } from '../../../dist/ros/rclnodejs-internals.js';
import { loadRclnodejs } from '../../../dist/ros/setup/index.js';

const [use, ...rosArguments] = process.argv.slice(2);
const rcl = await loadRclnodejs();
await rcl.init(rcl.Context.defaultContext(), ['internals', ...rosArguments]);
const node = new rcl.Node('internals');

/** Repeats `action` until it gives something, and gives that. Discovery takes a moment even within one process. */
async function until(action) {
  const deadline = Date.now() + 30_000;
  while (Date.now() < deadline) {
    const found = action();
    if (found) return found;
    node.spinOnce(20);
    await yieldToNode();
  }
  return 'nothing happened';
}

const USES = {
  rawMessageType() {
    const type = rawMessageType('std_msgs/msg/UInt32');
    let heard;
    node.createSubscription(type, 'raw', { isRaw: true }, (bytes) => heard = `heard ${bytes.readUInt32LE(4)}`);
    const publisher = node.createPublisher(type, 'raw');
    return until(() => heard ?? publisher.publish(Buffer.of(0, 1, 0, 0, 42, 0, 0, 0)));
  },

  rawServiceType() {
    const type = 'rcl_interfaces/srv/GetParameterTypes';
    // The request holds one name, and the answer holds one type: that name's first letter.
    node.createService(rawServiceType(rcl, type), 'raw', (request, response) => response.send(Buffer.of(0, 1, 0, 0, 1, 0, 0, 0, request[12])));
    const client = node.createClient(type, 'raw');
    let answer;
    return until(() => answer ?? client.sendRequest({ names: ['*'] }, ({ types }) => answer = `answered ${[...types]}`));
  },

  async dropParameterEvents() {
    const count = () => node.getPublishersInfoByTopic('parameter_events').length;
    const before = await until(count);
    dropParameterEvents(node);
    return until(() => count() === 0 && `dropped ${before}`);
  },
};

console.log(await USES[use]());
rcl.shutdown();
