import { type FilterParameters, resolveParameters } from '../common/parameters/index.js';
import { OUTPUT_TYPES, type Stamp } from '../messages/outputs.js';
import { STATUS_TYPE } from '../supervisor/telemetry/status.js';
import { RosClock, steadySeconds } from './clock.js';
import { CommandOutput, OUTPUT_TOPIC, ZERO } from './command-output.js';
import type { Log } from './log.js';
import { isDue, type Task } from './main-loop.js';
import type { RosNode } from './ros-node.js';

const STATUS_TOPIC = 'safety_filter/status';

/** [s] without a status before zeros are sent. Above the filter's longest period, 0.2 s, and well below the 0.5 s that is promised. */
const TIMEOUT = 0.3;

/** [s] between zeros. The A1's stock controller wants 100 Hz. */
const ZERO_PERIOD = 0.01;

/** [s] to find a running filter. A watchdog that starts beside a walking robot must not trip it. */
const DISCOVERY_TIME = 3;

/** [s] between two looks at the graph. */
const GRAPH_PERIOD = 0.1;

/** Zero is the same in `twist` and `twist_normalized`, so the message type says all that is needed. */
const ZERO_TYPES = ['twist', 'twist_stamped', 'high_cmd', 'go2_sport'] as const;

/** Sends zeros in the filter's place while its status is silent. It runs in a process of its own, and never sends anything else. */
export class Watchdog implements Task {
  readonly #node: RosNode;
  readonly #log: Log;
  readonly #clock: RosClock;
  readonly #names: { readonly status: string; readonly output: string };
  #output: CommandOutput | undefined;
  #parameters: FilterParameters;
  #deadline = steadySeconds() + DISCOVERY_TIME;
  #heard = false;
  #zeroAt = -Infinity;
  #graphAt = -Infinity;
  #filterPublishes = false;

  constructor(node: RosNode, log: Log, parameters: FilterParameters, useSimTime: boolean) {
    this.#node = node;
    this.#log = log;
    this.#parameters = parameters;
    this.#clock = new RosClock(node, useSimTime);
    this.#names = { status: node.resolve(STATUS_TOPIC), output: node.resolve(OUTPUT_TOPIC) };
    node.subscribe(STATUS_TOPIC, STATUS_TYPE, { reliable: false, latched: false, depth: 1 }, () => {
      this.#heard = true;
      this.#deadline = steadySeconds() + TIMEOUT;
    });
  }

  work(steady: number): number {
    const tripped = steady >= this.#deadline;
    if (tripped && isDue(this.#zeroAt, ZERO_PERIOD, steady)) {
      this.#zeroAt = steady;
      this.#output?.send(ZERO, this.#parameters, this.#stamp());
    }
    if (steady - this.#graphAt >= GRAPH_PERIOD) {
      this.#graphAt = steady;
      this.#followOutputType();
      this.#logState(tripped);
    }
    return tripped ? this.#zeroAt + ZERO_PERIOD : this.#deadline;
  }

  stop(): void {
    this.#output?.sendLastZero(this.#parameters, this.#stamp());
  }

  #stamp(): Stamp {
    return { time: this.#clock.now(), frame: this.#parameters.base_frame };
  }

  /** The type is the filter's, or without a filter the driver's. The publisher is made early, so that it is connected when needed. */
  #followOutputType(): void {
    const publishers = this.#node.publishersOf(OUTPUT_TOPIC).filter(({ node }) => node !== this.#node.name);
    this.#filterPublishes = publishers.length > 0;
    const types = (this.#filterPublishes ? publishers : this.#node.subscribersOf(OUTPUT_TOPIC)).map(({ type }) => type);
    const outputType = ZERO_TYPES.find((name) => types.includes(OUTPUT_TYPES[name]));
    if (!outputType || (this.#output && types.includes(this.#output.type))) return;
    this.#output?.close();
    this.#parameters = resolveParameters({ output_type: outputType }, this.#parameters);
    this.#output = new CommandOutput(this.#node, outputType);
  }

  #logState(tripped: boolean): void {
    const { status, output } = this.#names;
    if (tripped) {
      const cure = this.#heard ? 'the filter has stopped or hangs' : `start the filter, or remap ${STATUS_TOPIC} to its status`;
      this.#log.onChange('state', 'error', `${status} is silent, so zero is sent on ${output}; ${cure}`);
    } else if (this.#heard && !this.#filterPublishes) {
      this.#log.onChange('state', 'warn', `the filter runs, but not on ${output}; give the watchdog the same remapping of ${OUTPUT_TOPIC}`);
    } else if (this.#heard) {
      this.#log.onChange('state', 'info', `watching ${status}, ready to send zero on ${output}`);
    }
  }
}
