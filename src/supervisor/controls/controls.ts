import type { FilterParameters } from '../../common/parameters/index.js';
import { type ControlState, NO_CONTROLS, readControls, type SpeedLimitReading } from '../../messages/controls.js';
import { readSpeedLimit } from '../../messages/inputs.js';
import { refusal } from '../inputs/arrival.js';
import type { Fault, Incoming } from '../types.js';
import { StopLatch } from './stop-latch.js';

/** Zeros are sent for at least this long [s] before the node falls quiet, since one message may be lost. */
const LEAST_ZEROS = 0.25;

const BY_PARAMETER = 'the parameter bypass';

/** What the operator has asked for beside the command: a stop, a speed limit, a bypass, and silence. */
export class Controls {
  readonly stop: StopLatch;
  #limit: SpeedLimitReading = { limit: Infinity, percentage: false };
  #limitCause = '';
  #limitRefusal: Fault | undefined;
  #bypassCause: string;
  #followed = NO_CONTROLS;
  /** These are times [s]. Each is zero until there is a clock. */
  #bypassedAt = 0;
  #commandedAt = 0;
  #drivenAt = 0;

  constructor(stopTopics: readonly string[], { bypass }: FilterParameters) {
    this.stop = new StopLatch(stopTopics);
    this.#bypassCause = bypass ? BY_PARAMETER : '';
  }

  /** After a limit that cannot be used, the robot stands until the next. */
  receiveSpeedLimit(message: Incoming): void {
    try {
      this.#limitSpeed(readSpeedLimit(message), message.topic);
    } catch (error) {
      this.#limitRefusal = refusal(error, { role: 'speed_limit', topic: message.topic });
    }
  }

  /** Makes the changes that another node made since its last message. A change of the bypass, which is a parameter, is returned. */
  follow(message: Incoming): Pick<ControlState, 'bypass' | 'bypassCause'> | undefined {
    const before = this.#followed;
    try {
      this.#followed = readControls(message);
    } catch (error) {
      this.stop.set(`an unusable message on ${message.topic} (${refusal(error, message).detail})`);
    }
    const { stopped, stopCause, speedLimit, speedLimitCause, bypass } = this.#followed;
    if (stopped && !before.stopped) this.stop.set(stopCause);
    if (!stopped && before.stopped) this.stop.release(stopCause);
    if (speedLimit !== before.speedLimit) this.#limitSpeed({ limit: speedLimit, percentage: false }, speedLimitCause);
    return bypass === before.bypass ? undefined : this.#followed;
  }

  #limitSpeed(reading: SpeedLimitReading, cause: string): void {
    this.#limit = reading;
    this.#limitCause = cause;
    this.#limitRefusal = undefined;
  }

  /** [m/s] */
  speedLimit({ v_max }: FilterParameters): number {
    const { limit, percentage } = this.#limit;
    return percentage ? v_max * limit / 100 : limit;
  }

  /** The parameter `bypass` has changed. */
  noteBypass(cause = BY_PARAMETER): void {
    this.#bypassCause = cause;
    this.#bypassedAt = 0;
  }

  /** Call it on every cycle. The time of a bypass counts from the first. */
  bypassHasRunOut(now: number, { bypass, bypass_timeout }: FilterParameters): boolean {
    this.#bypassedAt ||= now;
    return bypass && bypass_timeout > 0 && now - this.#bypassedAt >= bypass_timeout;
  }

  noteCommand(now: number): void {
    this.#commandedAt = now;
  }

  /** Call it on every cycle. A stop is never quiet: its zeros must also hold against the remote. */
  isQuiet(now: number, commandInForce: boolean, { quiet_after }: FilterParameters): boolean {
    this.#commandedAt ||= now;
    if (commandInForce || this.#drivenAt === 0) this.#drivenAt = now;
    return quiet_after > 0 && !this.stop.stopped && now - this.#commandedAt >= quiet_after && now - this.#drivenAt >= LEAST_ZEROS;
  }

  get faults(): Fault[] {
    return this.#limitRefusal ? [...this.stop.faults, this.#limitRefusal] : this.stop.faults;
  }

  state(parameters: FilterParameters, quiet: boolean, insideZones: readonly string[]): ControlState {
    return {
      stopped: this.stop.stopped,
      stopCause: this.stop.cause,
      speedLimit: this.speedLimit(parameters),
      speedLimitCause: this.#limitCause,
      bypass: parameters.bypass,
      bypassCause: this.#bypassCause,
      quiet,
      insideZones,
    };
  }
}
