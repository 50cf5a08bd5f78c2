import { InputError } from '../common/input-error.js';
import { INPUT_TYPES } from '../messages/inputs.js';
import { describeFault } from './faults.js';
import type { Role } from './types.js';

export interface InputFacts {
  readonly role: Role;
  readonly topic: string;
  /** The type of each publisher. */
  readonly types: readonly string[];
  /** A message has arrived. */
  readonly heard: boolean;
}

export interface OutputFacts {
  readonly topic: string;
  readonly type: string;
  /** The type of each subscriber. */
  readonly subscriberTypes: readonly string[];
  /** The nodes that publish on it, besides the filter and its watchdog. */
  readonly otherPublishers: readonly string[];
  /** No robot is meant to get it. */
  readonly openLoop?: boolean;
}

/** What the ROS graph shows of the node's topics. */
export interface GraphFacts {
  readonly inputs: readonly InputFacts[];
  readonly output: OutputFacts;
}

const listed = (names: readonly string[]): string => [...new Set(names)].join(', ');

function inputWarnings({ role, topic, types, heard }: InputFacts): string[] {
  // A robot may need no tf. If it does, the missing transform is a fault of its own.
  if (role === 'tf' || role === 'tf_static') return [];
  if (types.length === 0 && role === 'speed_limit') return [];
  if (types.length === 0) return [`nobody publishes ${topic}; start its publisher, or check the name, the namespace and ROS_DOMAIN_ID`];
  const unsupported = [...new Set(types)].filter((type) => !INPUT_TYPES[role].includes(type));
  if (unsupported.length > 0) return unsupported.map((type) => describeFault({ kind: 'unsupported', role, topic, detail: type }));
  // A planner with no goal sends no command, and no limit.
  if (heard || role === 'command' || role === 'speed_limit') return [];
  return [`${topic} has a publisher, but nothing arrives; check that it is sending, and that the network lets its data through`];
}

function outputWarnings({ topic, type, subscriberTypes, otherPublishers, openLoop }: OutputFacts): string[] {
  const warnings = [];
  const otherTypes = subscriberTypes.filter((expected) => expected !== type);
  if (subscriberTypes.length === 0 && !openLoop) warnings.push(`nobody listens to ${topic}; remap it to the topic of the robot's driver`);
  if (otherTypes.length > 0) warnings.push(`a listener on ${topic} expects ${listed(otherTypes)} and is sent ${type}; change output_type`);
  if (otherPublishers.length > 0) {
    warnings.push(`${listed(otherPublishers)} also publishes on ${topic}, so its commands go round the filter; send them to the filter's input`);
  }
  return warnings;
}

/** The usual mistakes in wiring, each with its cure. */
export const wiringWarnings = ({ inputs, output }: GraphFacts): string[] => [...inputs.flatMap(inputWarnings), ...outputWarnings(output)];

/** Throws an InputError if the filter would listen to itself. The names must be fully resolved. */
export function refuseLoop(inputTopics: readonly string[], outputTopic: string): void {
  if (inputTopics.includes(outputTopic)) {
    throw new InputError(`${outputTopic} is both an input and the output, so unchecked commands would reach the robot; remap cmd_vel or cmd_vel_safe`);
  }
}
