import { nameInLine } from '../common/text.js';
import { CONTROLS_TYPE, encodeControls, NO_CONTROLS } from '../messages/controls.js';
import { controlChanges } from '../supervisor/controls/changes.js';
import type { Supervisor } from '../supervisor/supervisor.js';
import { diagnosticLevel, DIAGNOSTICS_TYPE, encodeDiagnostics } from '../supervisor/telemetry/diagnostics.js';
import { encodeMarkers, MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import { DETAILS_TYPE, encodeDetails, encodeStatus, STATUS_TYPE } from '../supervisor/telemetry/status.js';
import type { Cycle } from '../supervisor/types.js';
import { steadySeconds } from './clock.js';
import type { Log } from './log.js';
import type { Publisher, RosNode } from './ros-node.js';

/** [s]. Each is sent with the first cycle after its period, which at the least `rate` still gives diagnostics at over 2 Hz. */
const DIAGNOSTICS_PERIOD = 0.25;
const MARKERS_PERIOD = 0.1;
const CONTROLS_PERIOD = 1;

/** [s] after the start in which inputs are expected to be missing, and that is not logged. */
const DISCOVERY_TIME = 2;

/** Everything that the node tells about a cycle, apart from the command. */
export class Telemetry {
  readonly #name: string;
  readonly #log: Log;
  readonly #supervisor: Supervisor;
  readonly #status: Publisher;
  readonly #details: Publisher;
  readonly #diagnostics: Publisher;
  readonly #markers: Publisher;
  readonly #controls: Publisher;
  #lastControls = NO_CONTROLS;
  #controlsAt = -Infinity;
  #startedAt: number | undefined;
  #diagnosticsAt = -Infinity;
  #markersAt = -Infinity;
  #level: unknown;

  constructor(node: RosNode, log: Log, supervisor: Supervisor) {
    this.#name = node.name;
    this.#log = log;
    this.#supervisor = supervisor;
    this.#status = node.advertise('~/status', STATUS_TYPE, 10);
    this.#details = node.advertise('~/details', DETAILS_TYPE, 10);
    this.#diagnostics = node.advertise('/diagnostics', DIAGNOSTICS_TYPE, 10);
    this.#markers = node.advertise('~/markers', MARKERS_TYPE, 1);
    this.#controls = node.advertise('~/controls', CONTROLS_TYPE, 1, { latched: true });
  }

  report(cycle: Cycle, computeTime: number, wiring: string[]): void {
    const steady = steadySeconds();
    if (this.#details.hasListeners()) this.#details.publish(encodeDetails(cycle));
    if (this.#status.hasListeners()) this.#status.publish(encodeStatus(cycle, computeTime));

    const controlsChanged = this.#reportControls(cycle, steady), level = diagnosticLevel(cycle, wiring);
    if (controlsChanged || level !== this.#level || steady - this.#diagnosticsAt >= DIAGNOSTICS_PERIOD) {
      this.#level = level;
      this.#diagnosticsAt = steady;
      this.#diagnostics.publish(encodeDiagnostics(cycle, { name: this.#name, computeTime, wiring }));
    }

    if (steady - this.#markersAt >= MARKERS_PERIOD && this.#markers.hasListeners()) {
      this.#markersAt = steady;
      this.#markers.publish(encodeMarkers(cycle, this.#supervisor.backupPath(), this.#supervisor.parameters));
    }

    this.#startedAt ??= steady;
    const discovering = steady - this.#startedAt < DISCOVERY_TIME && ['missing', 'no_clock', 'unperceived'].includes(cycle.faults[0]?.kind);
    if (!discovering) this.#logChanges(cycle);
  }

  /** True if a control has changed. */
  #reportControls({ controls, time }: Cycle, steady: number): boolean {
    const changes = controlChanges(this.#lastControls, controls);
    this.#lastControls = controls;
    for (const { level, text } of changes) this.#log.write(level, text);
    if (changes.length > 0 || steady - this.#controlsAt >= CONTROLS_PERIOD) {
      this.#controlsAt = steady;
      this.#controls.publish(encodeControls(controls, time));
    }
    return changes.length > 0;
  }

  #logChanges({ state, reason, level, warnings, pose, baseFrame }: Cycle): void {
    if (pose) this.#log.onChange('body', 'info', `the robot’s body is the frame "${nameInLine(baseFrame)}"`);
    this.#log.onChange('state', level === 'ok' ? 'info' : level, reason ? `${state}: ${reason}` : state);
    if (warnings.length > 0) this.#log.onChange('warnings', 'warn', warnings.join('; '));
  }
}
