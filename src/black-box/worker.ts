// The entry point of the black box's thread.
import { constants, getPriority, setPriority } from 'node:os';
import { type MessagePort, workerData } from 'node:worker_threads';
import { MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import type { Entry } from './entry.js';
import { Folder } from './folder.js';
import type { Incident } from './incidents.js';
import { Keeper, type Moment, type News } from './keeper.js';
import type { BlackBoxLimits } from './limits.js';
import { developPicture, type Picture } from './picture.js';

export interface Setup {
  readonly port: MessagePort;
  readonly folder: string;
  readonly node: string;
  readonly limits: BlackBoxLimits;
  /** Each is one shared number: the bytes that are on their way here, and 1 once the files are finished. */
  readonly backlog: Int32Array;
  readonly ended: Int32Array;
}

export type Order =
  | { readonly entries: readonly Entry[]; readonly size: number }
  | { readonly picture: Picture; readonly steady: number; readonly size: number }
  | { readonly save: Incident['kind']; readonly moment: Moment }
  | { readonly end: true };

/** The control loop comes first for a core. Any lower, and a busy computer would not finish a file in time. */
const NICENESS = 5;

// Only on Linux is a priority the thread's own.
if (process.platform === 'linux') setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));

const { port, folder, node, limits, backlog, ended } = workerData as Setup;
const keeper = new Keeper(new Folder(folder, node, limits.disk), limits, (news: News) => port.postMessage(news));

async function end(): Promise<void> {
  await keeper.end();
  Atomics.store(ended, 0, 1);
  Atomics.notify(ended, 0);
}

port.on('message', (order: Order) => {
  if ('save' in order) return keeper.save(order.save, order.moment);
  if ('end' in order) return void end();
  Atomics.sub(backlog, 0, order.size);
  if ('entries' in order) return order.entries.forEach((entry) => keeper.add(entry));
  keeper.add({ topic: `${node}/markers`, type: MARKERS_TYPE, bytes: developPicture(order.picture), steady: order.steady });
});
await keeper.probe();
