// The entry point of a SensorThread's worker.
import { MessageChannel, type MessagePort, workerData } from 'node:worker_threads';
import { DEFAULT_PARAMETERS } from '../common/parameters/index.js';
import { readObstacles } from '../messages/inputs.js';
import { MessageError } from '../messages/message-error.js';
import type { Serialized } from '../messages/wire/codec.js';
import { InlineHost } from '../supervisor/pipeline/sensor-host.js';
import type { Order, Reply } from './sensor-thread.js';

const port = workerData as MessagePort;
const host = new InlineHost();
let parameters = DEFAULT_PARAMETERS;
let message: Serialized | undefined;

/** A buffer that is sent through a closed port is freed at once. Left to the collector, ten clouds would pile up. */
const drain = new MessageChannel().port1;
drain.close();

port.on('message', (order: Order) => {
  if ('newFromOld' in order) return host.followJump(order.newFromOld);
  if (message && order.message) drain.postMessage(null, [message.bytes.buffer as ArrayBuffer]);
  message = order.message ?? message!;
  parameters = order.parameters ?? parameters;
  // The control thread has found points in these same bytes.
  const points = readObstacles(message).sightings[0].points!;
  host.run({ ...order, message, points, parameters }, (outcome) => {
    const reply: Reply = outcome instanceof MessageError ? { kind: outcome.kind, text: outcome.message } : { percept: outcome };
    port.postMessage(reply);
  });
});
