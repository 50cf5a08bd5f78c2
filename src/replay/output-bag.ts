import type { FilterParameters } from '../common/parameters/index.js';
import { isStop } from '../filter/limits.js';
import { CONTROLS_TYPE, encodeControls, NO_CONTROLS } from '../messages/controls.js';
import { encodeCommand, OUTPUT_TYPES } from '../messages/outputs.js';
import { controlChanges } from '../supervisor/controls/changes.js';
import { encodeMarkers, MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import { encodeStatus, STATUS_TYPE } from '../supervisor/telemetry/status.js';
import { BagWriter } from './bag/writer.js';
import type { Replayed } from './replay.js';

/** Markers are large, and a viewer needs no more than this many a second. */
const MARKER_RATE = 10;

/** An MCAP file with what the node would have published. Its log times are the input's, so the two play together. */
export class OutputBag {
  #markersDue = -Infinity;
  #standing = false;
  #controls = NO_CONTROLS;

  private constructor(private readonly writer: BagWriter, private readonly parameters: FilterParameters) {}

  static async create(path: string, parameters: FilterParameters): Promise<OutputBag> {
    return new OutputBag(await BagWriter.create(path), parameters);
  }

  async add({ cycle, sample, received }: Replayed): Promise<void> {
    const { writer, parameters } = this;
    const send = (topic: string, type: string, bytes: Uint8Array): Promise<void> => writer.write({ topic, type, bytes }, received);
    const command = encodeCommand(cycle.command, parameters, { time: cycle.time, frame: cycle.baseFrame, standing: this.#standing });
    this.#standing = isStop(cycle.command);
    if (!cycle.controls.quiet) await send('/cmd_vel_safe', OUTPUT_TYPES[parameters.output_type], command);
    if (controlChanges(this.#controls, cycle.controls).length > 0) {
      await send('/safety_filter/controls', CONTROLS_TYPE, encodeControls(cycle.controls, cycle.time));
    }
    this.#controls = cycle.controls;
    // No compute time is given, so that one bag always gives the same file.
    await send('/safety_filter/status', STATUS_TYPE, encodeStatus(cycle, 0));
    if (cycle.time < this.#markersDue) return;
    this.#markersDue = cycle.time + 1 / MARKER_RATE - 0.5 / parameters.rate;
    await send('/safety_filter/markers', MARKERS_TYPE, encodeMarkers(cycle, sample.backupPath(), parameters));
  }

  close(): Promise<void> {
    return this.writer.close();
  }
}
