import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Transform } from '../messages/geometry.js';
import { MessageError, type MessageProblem } from '../messages/message-error.js';
import type { Finding, Percept } from '../perception/percept.js';
import { MOST_KEPT, type Outcome, type SensorHost, type SensorJob } from '../supervisor/pipeline/sensor-host.js';
import { keepFreedMemory, release } from './large-buffers.js';

/** `message` and `parameters` are sent only when they have changed. `inherited` is what the thread before had in its map. */
export type Order =
  | Pick<SensorJob, 'topic' | 'placement' | 'lasting'> & Partial<Pick<SensorJob, 'message' | 'parameters'>>
  | { readonly newFromOld: Transform }
  | { readonly inherited: Percept };

export type Reply = Finding | { readonly kind: MessageProblem; readonly text: string };

interface Task {
  readonly job: SensorJob;
  readonly answer: (outcome: Outcome) => void;
}

const WORKER = new URL('./sensor-worker.js', import.meta.url);
/** V8's default would add some 40 MB. */
const YOUNG_MEGABYTES = 8;

/**
 * Large messages are handed over, not copied. Left here, each few clouds would cost the control thread a full collection. A latched one is
 * never sent again, though, so it stays for a thread that is started later.
 */
const buffersOf = ({ message, lasting }: SensorJob): ArrayBuffer[] =>
  !lasting && message.bytes.length > MOST_KEPT ? [message.bytes.buffer as ArrayBuffer] : [];

/**
 * Runs the map on a thread of its own, one message at a time; of those that come meanwhile, only each topic's newest is kept.
 * It takes a large message's whole buffer away from the caller. The thread starts with the first message, and again after it has died.
 * One that hangs gives no answer, and the supervisor stops the robot when the last one has grown old.
 */
export class SensorThread implements SensorHost {
  readonly #onDeath: (error: Error) => void;
  #port: MessagePort | undefined;
  /** For each topic, the job that waits, and the message that the thread has. */
  readonly #waiting = new Map<string, Task>();
  readonly #sent = new Map<string, SensorJob['message']>();
  #parameters: SensorJob['parameters'] | undefined;
  #running: Task | undefined;
  #mapped: Percept | undefined;

  constructor(onDeath: (error: Error) => void) {
    this.#onDeath = onDeath;
  }

  run(job: SensorJob, answer: Task['answer']): void {
    const overtaken = this.#waiting.get(job.topic)?.job;
    if (overtaken && overtaken.message !== job.message) buffersOf(overtaken).forEach(release);
    this.#waiting.set(job.topic, { job, answer });
    this.poll();
  }

  followJump(newFromOld: Transform): void {
    this.#waiting.clear();
    this.#mapped = undefined;
    this.#running &&= { ...this.#running, answer: () => this.#mapped = undefined };
    this.#port?.postMessage({ newFromOld } satisfies Order);
  }

  /** Hands over the answer if there is one, and starts the next job. It never waits. */
  poll(): void {
    const running = this.#running, reply = running && receiveMessageOnPort(this.#port!)?.message as Reply | undefined;
    if (running && reply) {
      this.#running = undefined;
      if ('percept' in reply && !running.job.lasting) this.#mapped = reply.percept;
      running.answer('percept' in reply ? reply : new MessageError(reply.kind, reply.text));
    }
    if (this.#running || this.#waiting.size === 0) return;
    const [[topic, task]] = this.#waiting;
    this.#waiting.delete(topic);
    this.#start(task);
  }

  #start(task: Task): void {
    const { job } = task, { topic, placement, lasting } = job, port = this.#port ??= this.#open();
    const message = job.message === this.#sent.get(topic) ? undefined : job.message;
    // Its bytes went to a thread that has died.
    if (message?.bytes.length === 0) return;
    const parameters = job.parameters === this.#parameters ? undefined : job.parameters;
    port.postMessage({ topic, message, placement, lasting, parameters } satisfies Order, message ? buffersOf(job) : []);
    this.#sent.set(topic, job.message);
    this.#parameters = job.parameters;
    this.#running = task;
  }

  #open(): MessagePort {
    keepFreedMemory();
    const { port1, port2 } = new MessageChannel();
    new Worker(WORKER, { workerData: port2, transferList: [port2], resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES } })
      .on('error', (error: Error) => {
        port1.close();
        this.#port = this.#running = this.#parameters = undefined;
        this.#sent.clear();
        this.#onDeath(error);
      })
      .unref();
    if (this.#mapped) port1.postMessage({ inherited: this.#mapped } satisfies Order);
    return port1;
  }
}
