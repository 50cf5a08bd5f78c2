import { setImmediate as yieldToNode } from 'node:timers/promises';
import type { Command, Obstacle, Point, Pose } from '../../filter/types.js';
import { type RosTwist, toRosTime } from '../../messages/common.js';
import { OUTPUT_TYPES } from '../../messages/outputs.js';
import { decode, encode } from '../../messages/wire/codec.js';
import { MARKERS_TYPE } from '../../supervisor/telemetry/markers.js';
import { STATUS_TYPE } from '../../supervisor/telemetry/status.js';
import { steadySeconds } from '../clock.js';
import { OUTPUT_TOPIC, ZERO } from '../command-output.js';
import type { RosNode } from '../ros-node.js';
import type { Status } from './status.js';

/** What a robot tells the filter at one moment. */
export interface RobotState {
  /** ROS time [s]. */
  readonly time: number;
  readonly pose: Pose;
  readonly measured: Command;
  readonly obstacles: readonly Obstacle[];
  readonly desired: Command;
}

/** Sent in this order: the command comes last, since the filter answers it at once. */
const SENT = {
  '/clock': 'rosgraph_msgs/msg/Clock',
  odom: 'nav_msgs/msg/Odometry',
  obstacles: 'issf_safety_filter/msg/ObstacleArray',
  cmd_vel: OUTPUT_TYPES.twist,
};

const twist = ({ v, omega }: Command): object => ({ linear: { x: v }, angular: { z: omega } });

/** The robot's end of the filter's topics. The robot keeps the clock, so a slow computer gives a slow run and not a wrong one. */
export class RobotLink {
  /** The latest of what the filter has published. */
  command: Command = ZERO;
  status: Status | undefined;
  backupPath: readonly Point[] = [];

  readonly #node: RosNode;
  readonly #senders: ((messages: Record<string, object>) => void)[];
  readonly #numbers = new Map<string, number>();

  constructor(node: RosNode) {
    this.#node = node;
    this.#senders = Object.entries(SENT).map(([topic, type]) => {
      const publisher = node.advertise(topic, type, 1);
      return (messages) => publisher.publish(encode(type, messages[topic]));
    });
    this.#listen(OUTPUT_TOPIC, OUTPUT_TYPES.twist, ({ linear, angular }: RosTwist) => this.command = { v: linear.x, omega: angular.z });
    this.#listen('safety_filter/status', STATUS_TYPE, (status: Status) => this.status = status);
    this.#listen('safety_filter/markers', MARKERS_TYPE, ({ markers }: { markers: { ns: string; points: Point[] }[] }) => {
      this.backupPath = markers.find(({ ns }) => ns === 'backup_path')?.points ?? [];
    });
  }

  /** Whether the filter's commands can reach the robot yet. */
  get connected(): boolean {
    return this.command !== ZERO;
  }

  send({ time, pose, measured, obstacles, desired }: RobotState): void {
    const header = { stamp: toRosTime(time), frame_id: 'odom' };
    const orientation = { z: Math.sin(pose.yaw / 2), w: Math.cos(pose.yaw / 2) };
    const messages: Record<keyof typeof SENT, object> = {
      '/clock': { clock: header.stamp },
      odom: { header, child_frame_id: 'base_link', pose: { pose: { position: pose, orientation } }, twist: { twist: twist(measured) } },
      obstacles: { header, obstacles: this.#tracks(obstacles) },
      cmd_vel: twist(desired),
    };
    for (const send of this.#senders) send(messages);
  }

  /** Takes messages until the steady time `deadline` [s], or until `isDone`. */
  async receiveUntil(deadline: number, isDone = (): boolean => false): Promise<void> {
    do {
      this.#node.spinOnce(deadline - steadySeconds());
      await yieldToNode();
    } while (steadySeconds() < deadline && !isDone());
  }

  /** On the wire each disc needs a number of its own, while the discs of a wall share one name. */
  #tracks(obstacles: readonly Obstacle[]): object[] {
    const counts = new Map<Obstacle['id'], number>();
    return obstacles.map(({ id, x, y, vx, vy, radius }) => {
      counts.set(id, (counts.get(id) ?? 0) + 1);
      const key = `${id}/${counts.get(id)}`;
      if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size + 1);
      return { id: this.#numbers.get(key), position: { x, y }, velocity: { x: vx, y: vy }, radius };
    });
  }

  #listen<Message>(topic: string, type: string, receive: (message: Message) => void): void {
    this.#node.subscribe(topic, type, { reliable: true, latched: false, depth: 1 }, (bytes) => receive(decode({ type, bytes }) as Message));
  }
}
