import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { type Entry, sizeOf } from '../black-box/entry.js';
import { type Incident, Incidents } from '../black-box/incidents.js';
import type { News } from '../black-box/keeper.js';
import { BLACK_BOX_LIMITS as LIMITS } from '../black-box/limits.js';
import { causeTopic, encodeNote, NOTE_TYPE, type Wiring, wiringTopic } from '../black-box/notes.js';
import { takePicture } from '../black-box/picture.js';
import { CLOUD_TYPE, Thinning } from '../black-box/thinning.js';
import type { Order, Setup } from '../black-box/worker.js';
import { significant } from '../common/text.js';
import { PARAMETER_EVENT_TYPE } from '../messages/parameters.js';
import type { Supervisor } from '../supervisor/supervisor.js';
import { MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import type { Cycle, Incoming, Role } from '../supervisor/types.js';
import { steadySeconds } from './clock.js';
import type { Log } from './log.js';
import type { RosNode } from './ros-node.js';

const WORKER = new URL('../black-box/worker.js', import.meta.url);
const YOUNG_MEGABYTES = 8;
/** [s] between two pictures of what the filter was given. */
const PICTURE_PERIOD = 0.2;
/** Waking the thread costs more than copying a message, so up to this many go together. */
const BATCH = 32;
/** [ms] A node that ends waits this long for its files. A launch file gives it 5 s. */
const LAST_WAIT = 3000;
/** What these say holds until they say otherwise. */
const LASTING_ROLES: readonly Role[] = ['tf_static', 'stop', 'speed_limit'];

const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** The control loop's side of the black box. It hands copies to a thread that keeps and writes them, and never waits for that. */
export class BlackBox {
  readonly folder: string;
  /** What is wrong with it, until a file has been saved. */
  warnings: readonly string[] = [];
  readonly #node: string;
  readonly #log: Log;
  readonly #supervisor: Supervisor;
  readonly #latched: readonly string[];
  readonly #port: MessagePort;
  readonly #backlog = sharedNumber();
  readonly #ended = sharedNumber();
  readonly #incidents = new Incidents();
  readonly #thinning = new Thinning(LIMITS.cloudRate);
  #batch: Entry[] = [];
  #pictureAt = -Infinity;

  /** It records what the node advertises from now on. `latched` are the obstacle topics that hold for ever. */
  constructor(node: RosNode, log: Log, supervisor: Supervisor, { latched, ...wiring }: Wiring & { latched: readonly string[] }) {
    this.folder = resolve(supervisor.parameters.black_box_folder.replace(/^~(?=\/|$)/, homedir));
    this.#node = node.name;
    this.#log = log;
    this.#supervisor = supervisor;
    this.#latched = latched;
    const { port1, port2: port } = new MessageChannel();
    this.#port = port1;
    const workerData: Setup = { port, folder: this.folder, node: node.name, limits: LIMITS, backlog: this.#backlog, ended: this.#ended };
    new Worker(WORKER, { workerData, transferList: [port], resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES } })
      .on('error', (error) => this.#warn(`the black box has died (${error.message}); restart the node`))
      .unref();
    this.#keep(wiringTopic(node.name), NOTE_TYPE, encodeNote(JSON.stringify(wiring)), true);
    node.tap = (topic, type, isLatched) =>
      type === MARKERS_TYPE ? undefined : (bytes) => this.#keep(topic, type, bytes, isLatched || type === PARAMETER_EVENT_TYPE);
  }

  /** Call it before the supervisor gets the message, whose bytes a sensor's thread may take away. */
  receive(message: Incoming): void {
    const { role, topic, type } = message;
    const isSentOnce = this.#latched.includes(topic), lasts = isSentOnce || message.latched === true || LASTING_ROLES.includes(role);
    this.#keep(topic, type, type === CLOUD_TYPE && !isSentOnce ? this.#thinning.thin(message, steadySeconds()) : message.bytes, lasts);
    if (role === 'obstacles') this.#flush();
  }

  /** Call it after the command has been sent. `steady` [s] is when the cycle began, so that its picture comes before its status. */
  observe(cycle: Cycle, steady: number): void {
    const incident = this.#incidents.next(cycle);
    if (incident || steady - this.#pictureAt >= PICTURE_PERIOD) {
      this.#pictureAt = steady;
      const picture = takePicture(cycle, this.#supervisor.backupPath(), this.#supervisor.parameters);
      this.#post({ picture, steady, size: picture.obstacles.byteLength + picture.unseen.byteLength });
      this.#flush();
      this.#hearNews();
    }
    if (incident) this.save(incident);
  }

  save({ kind, text }: Incident): void {
    const thinned = this.#thinning.shares.filter(([, share]) => share < 1)
      .map(([topic, share]) => ` It has ${significant(100 * share, 2)}% of the points of ${topic}.`);
    const note = `The black box saved this for ${text}.${thinned.join('')}`;
    this.#keep(causeTopic(this.#node), NOTE_TYPE, encodeNote(note), false);
    this.#flush();
    this.#port.postMessage({ save: kind, moment: { steady: steadySeconds(), time: Date.now() / 1000 } } satisfies Order);
  }

  /** Finishes the open files. Call it after the last zero has been sent. */
  close(): void {
    if (this.#incidents.isMoving) this.save({ kind: 'ended', text: 'the end of the node while the robot was moving' });
    this.#flush();
    this.#port.postMessage({ end: true } satisfies Order);
    Atomics.wait(this.#ended, 0, 0, LAST_WAIT);
    this.#hearNews();
  }

  #keep(topic: string, type: string, bytes: Uint8Array, latched: boolean): void {
    if (this.#batch.push({ topic, type, bytes, latched, steady: steadySeconds() }) >= BATCH) this.#flush();
  }

  #flush(): void {
    const entries = this.#batch;
    this.#batch = [];
    if (entries.length > 0) this.#post({ entries, size: entries.reduce((sum, entry) => sum + sizeOf(entry), 0) });
  }

  #post(order: Extract<Order, { size: number }>): void {
    if (Atomics.load(this.#backlog, 0) > LIMITS.backlog) return this.#warn('the black box cannot keep up, and loses messages; give the node more time on a core');
    Atomics.add(this.#backlog, 0, order.size);
    this.#port.postMessage(order);
  }

  #hearNews(): void {
    for (let received; (received = receiveMessageOnPort(this.#port));) {
      const news = received.message as News;
      if ('problem' in news) {
        this.#warn(news.problem);
      } else {
        this.warnings = [];
        this.#log.write('info', `the black box saved ${news.saved}`);
      }
    }
  }

  #warn(problem: string): void {
    if (this.warnings.includes(problem)) return;
    this.warnings = [problem];
    this.#log.write('warn', problem);
  }
}
