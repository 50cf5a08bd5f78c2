// The entry point of a SensorThread's worker.
import { type MessagePort, workerData } from 'node:worker_threads';
import { DEFAULT_PARAMETERS } from '../common/parameters/index.js';
import { readObstacles } from '../messages/inputs.js';
import { MessageError } from '../messages/message-error.js';
import type { Serialized } from '../messages/wire/codec.js';
import { InlineHost } from '../supervisor/pipeline/sensor-host.js';
import { release } from './large-buffers.js';
import type { Order, Reply } from './sensor-thread.js';

const port = workerData as MessagePort;
const host = new InlineHost();
let parameters = DEFAULT_PARAMETERS;
let message: Serialized | undefined;

port.on('message', (order: Order) => {
  if ('newFromOld' in order) return host.followJump(order.newFromOld);
  if (message && order.message) release(message.bytes.buffer as ArrayBuffer);
  message = order.message ?? message!;
  parameters = order.parameters ?? parameters;
  // The control thread has found points in these same bytes.
  const points = readObstacles(message).sightings[0].points!;
  host.run({ ...order, message, points, parameters }, (outcome) => {
    const reply: Reply = outcome instanceof MessageError ? { kind: outcome.kind, text: outcome.message } : { percept: outcome };
    port.postMessage(reply);
  });
});
