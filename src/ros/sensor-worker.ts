// The entry point of a SensorThread's worker.
import { type MessagePort, workerData } from 'node:worker_threads';
import { DEFAULT_PARAMETERS } from '../common/parameters/index.js';
import { readObstacles } from '../messages/inputs.js';
import { MessageError } from '../messages/message-error.js';
import { InlineHost, type SensorJob } from '../supervisor/pipeline/sensor-host.js';
import { release } from './large-buffers.js';
import type { Order, Reply } from './sensor-thread.js';

const port = workerData as MessagePort;
const host = new InlineHost();
const latest = new Map<string, Pick<SensorJob, 'message' | 'points'>>();
let parameters = DEFAULT_PARAMETERS;

port.on('message', (order: Order) => {
  if ('newFromOld' in order) return host.followJump(order.newFromOld);
  if ('inherited' in order) return host.mapper.inherit(order.inherited);
  const { topic, message, placement, lasting } = order, before = latest.get(topic);
  if (message && before) release(before.message.bytes.buffer as ArrayBuffer);
  // The control thread has found points in these same bytes.
  if (message) latest.set(topic, { message, points: readObstacles(message).sightings[0].points! });
  parameters = order.parameters ?? parameters;
  host.run({ topic, placement, lasting, parameters, ...latest.get(topic)! }, (outcome) => {
    const reply: Reply = outcome instanceof MessageError ? { kind: outcome.kind, text: outcome.message } : outcome;
    port.postMessage(reply);
  });
});
