import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Transform } from '../messages/geometry.js';
import { MessageError, type MessageProblem } from '../messages/message-error.js';
import type { Percept } from '../perception/sensing/percept.js';
import type { Outcome, SensorHost, SensorJob } from '../supervisor/pipeline/sensor-host.js';
import { keepFreedMemory, release } from './large-buffers.js';

/** `message` and `parameters` are sent only when they have changed. */
export type Order =
  | Pick<SensorJob, 'placement' | 'lasting'> & Partial<Pick<SensorJob, 'message' | 'parameters'>>
  | { readonly newFromOld: Transform };

export type Reply = { readonly percept: Percept } | { readonly kind: MessageProblem; readonly text: string };

type Answer = (outcome: Outcome) => void;

const WORKER = new URL('./sensor-worker.js', import.meta.url);
/** V8's default would add some 40 MB for each sensor. */
const YOUNG_MEGABYTES = 8;

/**
 * Perceives one topic on a thread of its own, one message at a time; of those that come meanwhile, only the newest is kept.
 * It takes each message's whole buffer away from the caller.
 * A thread that hangs or dies gives no answer, and the supervisor stops the robot when the last one has grown old.
 */
export class SensorThread implements SensorHost {
  readonly #port: MessagePort;
  #started: SensorJob | undefined;
  #running: Answer | undefined;
  #next: { readonly job: SensorJob; readonly answer: Answer } | undefined;

  constructor(onDeath: (error: Error) => void) {
    keepFreedMemory();
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    new Worker(WORKER, { workerData: port2, transferList: [port2], resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES } })
      .on('error', onDeath)
      .unref();
  }

  run(job: SensorJob, answer: Answer): void {
    const overtaken = this.#next?.job.message;
    if (overtaken && overtaken !== job.message && overtaken !== this.#started?.message) release(overtaken.bytes.buffer as ArrayBuffer);
    this.#next = { job, answer };
    this.poll();
  }

  followJump(newFromOld: Transform): void {
    this.#next = undefined;
    this.#running &&= () => undefined;
    this.#port.postMessage({ newFromOld } satisfies Order);
  }

  /** Hands over the answer if there is one, and starts the next job. It never waits. */
  poll(): void {
    const reply = this.#running && receiveMessageOnPort(this.#port)?.message as Reply | undefined;
    if (reply) {
      this.#running?.('percept' in reply ? reply.percept : new MessageError(reply.kind, reply.text));
      this.#running = undefined;
    }
    if (this.#running || !this.#next) return;
    this.#start(this.#next.job);
    this.#running = this.#next.answer;
    this.#next = undefined;
  }

  /** The bytes are handed over, not copied. Left here, each few clouds would cost the control thread a full collection. */
  #start(job: SensorJob): void {
    const { placement, lasting } = job, before = this.#started;
    const message = job.message === before?.message ? undefined : job.message;
    const parameters = job.parameters === before?.parameters ? undefined : job.parameters;
    const order: Order = { message, placement, lasting, parameters };
    this.#port.postMessage(order, message ? [message.bytes.buffer as ArrayBuffer] : []);
    this.#started = job;
  }
}
