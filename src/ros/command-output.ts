import type { FilterParameters } from '../common/parameters/index.js';
import type { Command } from '../filter/types.js';
import { encodeCommand, OUTPUT_TYPES, type Stamp } from '../messages/outputs.js';
import { refuseOtherLayout } from './installed-layout.js';
import type { Publisher, RosNode } from './ros-node.js';

export const OUTPUT_TOPIC = 'cmd_vel_safe';

export const ZERO: Command = { v: 0, vy: 0, omega: 0 };

/** The last zero is repeated for listeners that are best effort, and [s] after each is left for the others to confirm it. */
const LAST_ZEROS = 3;
const CONFIRMATION_TIME = 0.05;

/** The publisher that the robot obeys. */
export class CommandOutput {
  readonly type: string;
  readonly #publisher: Publisher;

  constructor(node: RosNode, outputType: FilterParameters['output_type']) {
    this.type = OUTPUT_TYPES[outputType];
    // Three packages share HighCmd's name. In another layout, the bytes of a speed could be read as a mode, and some modes are stunts.
    if (outputType === 'high_cmd') refuseOtherLayout(this.type, process.env);
    // With a depth of one, a listener that fell behind is never sent an outdated command.
    this.#publisher = node.advertise(OUTPUT_TOPIC, this.type, 1);
  }

  send(command: Command, parameters: FilterParameters, stamp: Stamp): void {
    this.#publisher.publish(encodeCommand(command, parameters, stamp));
  }

  sendLastZero(parameters: FilterParameters, stamp: Stamp): void {
    for (let i = 0; i < LAST_ZEROS; i++) {
      this.send(ZERO, parameters, stamp);
      this.#publisher.flush(CONFIRMATION_TIME);
    }
  }

  close(): void {
    this.#publisher.close();
  }
}
