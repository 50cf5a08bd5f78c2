import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../common/input-error.js';
import { type ControlState, CONTROLS_TYPE, encodeControls, NO_CONTROLS, readControls } from '../messages/controls.js';
import { MessageError } from '../messages/message-error.js';
import type { Cycle, Incoming } from '../supervisor/types.js';
import type { Log } from './log.js';

/** What must outlast the process. A robot that disobeyed is stopped until a reset too. */
function lasting({ controls: { stopped, stopCause, speedLimit, speedLimitCause }, faults }: Cycle): ControlState {
  const disobeys = faults.some(({ kind }) => kind === 'disobeys');
  const cause = stopped ? stopCause : disobeys ? 'a robot that did not follow its commands' : '';
  return { ...NO_CONTROLS, stopped: stopped || disobeys, stopCause: cause, speedLimit, speedLimitCause };
}

/** Keeps a stop and the speed limit for the node that takes this one's place. The file is one serialized FilterControls. */
export class StateFile {
  /** What the node before left. */
  readonly found: Incoming;
  readonly #path: string;
  readonly #log: Log;
  #written: ControlState;

  /** Throws an InputError if the file cannot be written, which must not first show at a stop. */
  constructor(path: string, log: Log) {
    this.#path = path;
    this.#log = log;
    try {
      const bytes = existsSync(path) ? readFileSync(path) : undefined;
      this.#written = bytes?.length ? decoded(bytes) : NO_CONTROLS;
      mkdirSync(dirname(path), { recursive: true });
      this.#write(this.#written);
    } catch (error) {
      throw new InputError(`state_file ${path} cannot be used (${(error as Error).message}); give a new file in a folder that can be written`);
    }
    this.found = { role: 'controls', topic: path, type: CONTROLS_TYPE, bytes: encodeControls(this.#written, 0) };
  }

  /** Writes only on a change. Call it after the command has been sent. */
  keep(cycle: Cycle): void {
    const state = lasting(cycle);
    if (state.stopped === this.#written.stopped && state.speedLimit === this.#written.speedLimit) return;
    this.#written = state;
    try {
      this.#write(state);
    } catch (error) {
      this.#log.write('error', `a node that is started again would not know of this change, as state_file cannot be written: ${(error as Error).message}`);
    }
  }

  /** A crash leaves the old file or the new one, never a part. */
  #write(state: ControlState): void {
    writeFileSync(`${this.#path}.new`, encodeControls(state, 0));
    renameSync(`${this.#path}.new`, this.#path);
  }
}

/** Any other file is refused, so that a mistaken path loses nothing. */
function decoded(bytes: Uint8Array): ControlState {
  try {
    return readControls({ type: CONTROLS_TYPE, bytes });
  } catch (error) {
    throw error instanceof MessageError ? new Error('it holds something else than a node’s state') : error;
  }
}
