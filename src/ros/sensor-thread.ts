import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { FilterParameters } from '../common/parameters/index.js';
import type { Transform } from '../messages/geometry.js';
import { MessageError, type MessageProblem } from '../messages/message-error.js';
import type { Percept } from '../perception/sensing/percept.js';
import type { Outcome, SensorHost, SensorJob } from '../supervisor/pipeline/sensor-host.js';

/** `parameters` are sent only when they have changed. */
export type Order =
  | Omit<SensorJob, 'points' | 'parameters'> & { readonly parameters: FilterParameters | undefined }
  | { readonly newFromOld: Transform };

export type Reply = { readonly percept: Percept } | { readonly kind: MessageProblem; readonly text: string };

type Answer = (outcome: Outcome) => void;

const WORKER = new URL('./sensor-worker.js', import.meta.url);
/** V8's default would add some 40 MB for each sensor. */
const YOUNG_MEGABYTES = 8;

/**
 * Perceives one topic on a thread of its own, one message at a time; of those that come meanwhile, only the newest is kept.
 * A thread that hangs or dies gives no answer, and the supervisor stops the robot when the last one has grown old.
 */
export class SensorThread implements SensorHost {
  readonly #port: MessagePort;
  /** Holds the running job's message. Reusing it spares the control thread an allocation of megabytes. */
  #shared = new SharedArrayBuffer(0);
  #parameters: FilterParameters | undefined;
  #running: Answer | undefined;
  #next: { readonly job: SensorJob; readonly answer: Answer } | undefined;

  constructor(onDeath: (error: Error) => void) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    new Worker(WORKER, { workerData: port2, transferList: [port2], resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES } })
      .on('error', onDeath)
      .unref();
  }

  run(job: SensorJob, answer: Answer): void {
    this.#next = { job, answer };
    this.poll();
  }

  followJump(newFromOld: Transform): void {
    this.#next = undefined;
    this.#running &&= () => undefined;
    this.#send({ newFromOld });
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

  #start({ message: { type, bytes, definition }, placement, lasting, parameters }: SensorJob): void {
    // Clouds vary in size, and a buffer is freed only once both threads have collected it.
    if (bytes.length > this.#shared.byteLength) this.#shared = new SharedArrayBuffer(2 * bytes.length);
    const copy = new Uint8Array(this.#shared, 0, bytes.length);
    copy.set(bytes);
    const changed = parameters === this.#parameters ? undefined : parameters;
    this.#send({ message: { type, bytes: copy, definition }, placement, lasting, parameters: changed });
    this.#parameters = parameters;
  }

  #send(order: Order): void {
    this.#port.postMessage(order);
  }
}
