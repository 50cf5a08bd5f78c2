import { setImmediate as yieldToNode } from 'node:timers/promises';
import { STOP } from '../../filter/limits.js';
import type { Point, Velocity } from '../../filter/types.js';
import { type RosTwist, toRosTime } from '../../messages/common.js';
import { OUTPUT_TYPES } from '../../messages/outputs.js';
import { decode, encode } from '../../messages/wire/codec.js';
import { MARKERS_TYPE } from '../../supervisor/telemetry/markers.js';
import { STATUS_TYPE } from '../../supervisor/telemetry/status.js';
import type { Incoming } from '../../supervisor/types.js';
import { steadySeconds } from '../clock.js';
import { OUTPUT_TOPIC } from '../command-output.js';
import type { Publisher, RosNode } from '../ros-node.js';
import type { Status } from './status.js';

const CLOCK_TYPE = 'rosgraph_msgs/msg/Clock';

/** The robot's end of the filter's topics. The robot keeps the clock, so a slow computer gives a slow run and not a wrong one. */
export class RobotLink {
  /** The latest of what the filter has published. */
  command: Velocity = STOP;
  status: Status | undefined;
  backupPath: readonly Point[] = [];

  readonly #node: RosNode;
  readonly #publishers = new Map<string, Publisher>();

  constructor(node: RosNode) {
    this.#node = node;
    this.#listen(OUTPUT_TOPIC, OUTPUT_TYPES.twist, ({ linear, angular }: RosTwist) => {
      this.command = { v: linear.x, vy: linear.y, omega: angular.z };
    });
    this.#listen('safety_filter/status', STATUS_TYPE, (status: Status) => this.status = status);
    this.#listen('safety_filter/markers', MARKERS_TYPE, ({ markers }: { markers: { ns: string; points: Point[] }[] }) => {
      this.backupPath = markers.find(({ ns }) => ns === 'backup_path')?.points ?? [];
    });
  }

  /** Whether the filter's commands can reach the robot yet. */
  get connected(): boolean {
    return this.command !== STOP;
  }

  /** Publishes the ROS time `clock` [s], and then the messages in their order. */
  send(clock: number, messages: readonly Incoming[]): void {
    const tick = { topic: '/clock', type: CLOCK_TYPE, bytes: encode(CLOCK_TYPE, { clock: toRosTime(clock) }), latched: false };
    for (const { topic, type, bytes, latched } of [tick, ...messages]) {
      const publisher = this.#publishers.get(topic) ?? this.#node.advertise(topic, type, 1, { latched });
      this.#publishers.set(topic, publisher);
      publisher.publish(bytes);
    }
  }

  /** Takes messages until the steady time `deadline` [s], or until `isDone`. */
  async receiveUntil(deadline: number, isDone = (): boolean => false): Promise<void> {
    do {
      this.#node.spinOnce(deadline - steadySeconds());
      await yieldToNode();
    } while (steadySeconds() < deadline && !isDone());
  }

  #listen<Message>(topic: string, type: string, receive: (message: Message) => void): void {
    this.#node.subscribe(topic, type, { reliable: true, latched: false, depth: 1 }, (bytes) => receive(decode({ type, bytes }) as Message));
  }
}
