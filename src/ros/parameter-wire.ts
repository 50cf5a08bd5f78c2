import { parse } from '@foxglove/rosmsg';
import { MessageReader, MessageWriter } from '@foxglove/rosmsg2-serialization';
import { PARAMETER_EVENT_TYPE } from '../messages/parameters.js';
import { encode } from '../messages/wire/codec.js';
import { LAYOUTS } from '../messages/wire/layouts.js';
import type { RosNode } from './ros-node.js';

/** The messages of rcl_interfaces, each with its fields in wire order. */
const MESSAGES = {
  Parameter: LAYOUTS['rcl_interfaces/Parameter'],
  ParameterValue: LAYOUTS['rcl_interfaces/ParameterValue'],
  ParameterDescriptor: `string name, uint8 type, string description, string additional_constraints, bool read_only, bool dynamic_typing,
    FloatingPointRange[] floating_point_range, IntegerRange[] integer_range`,
  FloatingPointRange: 'float64 from_value, float64 to_value, float64 step',
  IntegerRange: 'int64 from_value, int64 to_value, uint64 step',
  ListParametersResult: 'string[] names, string[] prefixes',
  SetParametersResult: 'bool successful, string reason',
};

/** The type of each service, and the fields of its request and response. */
const SERVICES = {
  list_parameters: ['ListParameters', 'string[] prefixes, uint64 depth', 'ListParametersResult result'],
  describe_parameters: ['DescribeParameters', 'string[] names', 'ParameterDescriptor[] descriptors'],
  get_parameter_types: ['GetParameterTypes', 'string[] names', 'uint8[] types'],
  get_parameters: ['GetParameters', 'string[] names', 'ParameterValue[] values'],
  set_parameters: ['SetParameters', 'Parameter[] parameters', 'SetParametersResult[] results'],
  set_parameters_atomically: ['SetParametersAtomically', 'Parameter[] parameters', 'SetParametersResult result'],
};

const linesOf = (fields: string): string => fields.split(/,\s+/).join('\n');

function definitionWith(fields: string): ReturnType<typeof parse> {
  const dependencies = Object.entries(MESSAGES).map(([name, own]) => `\n${'='.repeat(80)}\nMSG: rcl_interfaces/${name}\n${linesOf(own)}`);
  return parse(linesOf(fields) + dependencies.join(''), { ros2: true });
}

/** Text in an answer must go through `wireText`. */
export function serveParameters<Request>(node: RosNode, service: keyof typeof SERVICES, answer: (request: Request) => object): void {
  const [type, request, response] = SERVICES[service];
  const [reader, writer] = [new MessageReader<Request>(definitionWith(request)), new MessageWriter(definitionWith(response))];
  node.serve(`~/${service}`, `rcl_interfaces/srv/${type}`, (bytes) => writer.writeMessage(answer(reader.readMessage(bytes))));
}

/** Gives the function that publishes an rcl_interfaces/ParameterEvent. */
export function advertiseEvents(node: RosNode): (event: object) => void {
  const publisher = node.advertise('/parameter_events', PARAMETER_EVENT_TYPE, 100);
  return (event) => publisher.publish(encode(PARAMETER_EVENT_TYPE, event));
}
