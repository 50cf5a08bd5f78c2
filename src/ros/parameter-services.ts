import { isDeepStrictEqual } from 'node:util';
import type { Declarations } from '../common/parameters/declaration.js';
import { DECLARATIONS, ParameterError, resolveParameters } from '../common/parameters/index.js';
import { toRosTime } from '../messages/common.js';
import { fromParameterValue, type Parameter, toDescriptor, toParameterValue, typeCode } from '../messages/parameters.js';
import { wireText } from '../messages/wire/codec.js';
import type { Supervisor } from '../supervisor/supervisor.js';
import type { RosClock } from './clock.js';
import type { Log } from './log.js';
import { advertiseEvents, serveParameters } from './parameter-wire.js';
import type { RosNode } from './ros-node.js';

const NODE_DECLARATIONS: Declarations = {
  ...DECLARATIONS,
  use_sim_time: { type: 'bool', default: false, description: 'Take the time from /clock.' },
};

const NAMES = Object.keys(NODE_DECLARATIONS).sort();

interface SetResult {
  readonly successful: boolean;
  readonly reason: string;
}

/** As in rclcpp, a question about an undeclared name gets an empty answer. */
const allOrNone = (names: readonly string[]): readonly string[] => names.every((name) => NAMES.includes(name)) ? names : [];

/** The six services and the events of an rclcpp node. Those of rclnodejs refuse an integer for a double. */
export class ParameterServices {
  readonly #name: string;
  readonly #log: Log;
  readonly #clock: RosClock;
  readonly #supervisor: Supervisor;
  readonly #publishEvent: (event: object) => void;

  constructor(node: RosNode, log: Log, clock: RosClock, supervisor: Supervisor) {
    this.#name = node.name;
    this.#log = log;
    this.#clock = clock;
    this.#supervisor = supervisor;
    this.#publishEvent = advertiseEvents(node);

    serveParameters(node, 'list_parameters', ({ prefixes }: { prefixes: string[] }) =>
      ({ result: { names: NAMES.filter((name) => prefixes.length === 0 || prefixes.includes(name)), prefixes: [] } }));
    serveParameters(node, 'describe_parameters', ({ names }: { names: string[] }) =>
      ({ descriptors: allOrNone(names).map((name) => toDescriptor(name, NODE_DECLARATIONS[name])) }));
    serveParameters(node, 'get_parameter_types', ({ names }: { names: string[] }) =>
      ({ types: allOrNone(names).map((name) => typeCode(NODE_DECLARATIONS[name])) }));
    serveParameters(node, 'get_parameters', ({ names }: { names: string[] }) =>
      ({ values: allOrNone(names).map((name) => this.#parameter(name).value) }));
    serveParameters(node, 'set_parameters', ({ parameters }: { parameters: Parameter[] }) =>
      ({ results: parameters.map((parameter) => this.#set([parameter])) }));
    serveParameters(node, 'set_parameters_atomically', ({ parameters }: { parameters: Parameter[] }) =>
      ({ result: this.#set(parameters) }));

    this.#announce('new_parameters', NAMES);
  }

  /** Tells of a parameter that the node has changed itself. */
  announceChange(name: string): void {
    this.#announce('changed_parameters', [name]);
  }

  #value(name: string): unknown {
    return name === 'use_sim_time' ? this.#clock.useSimTime : (this.#supervisor.parameters as Record<string, unknown>)[name];
  }

  #parameter(name: string): Parameter {
    return { name, value: toParameterValue(NODE_DECLARATIONS[name], this.#value(name)) };
  }

  #set(parameters: readonly Parameter[]): SetResult {
    const changes = Object.fromEntries(parameters.map(({ name, value }) => [name, fromParameterValue(value)]));
    try {
      this.#apply(changes);
    } catch (error) {
      if (!(error instanceof ParameterError)) throw error;
      this.#log.onChange('refusals', 'warn', `refused a change: ${error.message}`);
      return { successful: false, reason: wireText(error.message) };
    }
    const names = Object.keys(changes);
    if (names.length > 0) {
      this.#log.write('info', names.map((name) => `${name} is now ${JSON.stringify(changes[name])}`).join(', '));
      this.#announce('changed_parameters', names);
    }
    return { successful: true, reason: '' };
  }

  /** All or nothing. */
  #apply({ use_sim_time: useSimTime = this.#clock.useSimTime, ...changes }: Record<string, unknown>): void {
    if (typeof useSimTime !== 'boolean') throw new ParameterError(['use_sim_time'], 'use_sim_time must be true or false');
    resolveParameters(changes, this.#supervisor.parameters);
    // Its own value is accepted, so that a dump can be loaded back.
    const fixed = Object.keys(changes).find((name) => DECLARATIONS[name].readOnly && !isDeepStrictEqual(changes[name], this.#value(name)));
    if (fixed) throw new ParameterError([fixed], `${fixed} is read-only; restart the node with the new value`);
    this.#supervisor.configure(changes);
    this.#clock.useSimTime = useSimTime;
  }

  #announce(kind: 'new_parameters' | 'changed_parameters', names: readonly string[]): void {
    const stamp = toRosTime(this.#clock.now());
    this.#publishEvent({ stamp, node: this.#name, [kind]: names.map((name) => this.#parameter(name)) });
  }
}
