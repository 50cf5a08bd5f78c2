import { MessageError } from '../messages/message-error.js';
import { decode } from '../messages/wire/codec.js';
import type { RosNode } from './ros-node.js';

const CLOCK_TYPE = 'rosgraph_msgs/msg/Clock';

/** [s] from any origin. It never pauses and never jumps. */
export const steadySeconds = (): number => performance.now() / 1000;

/** ROS time: the system's, or that of /clock. */
export class RosClock {
  readonly #node: RosNode;
  #unsubscribe: (() => void) | undefined;
  #simulated = 0;

  constructor(node: RosNode, useSimTime: boolean) {
    this.#node = node;
    this.useSimTime = useSimTime;
  }

  get useSimTime(): boolean {
    return this.#unsubscribe !== undefined;
  }

  set useSimTime(wanted: boolean) {
    if (wanted === this.useSimTime) return;
    this.#unsubscribe?.();
    this.#simulated = 0;
    // Best effort, or it would not hear `ros2 bag play --clock`.
    const qos = { reliable: false, latched: false, depth: 1 };
    this.#unsubscribe = wanted ? this.#node.subscribe('/clock', CLOCK_TYPE, qos, (bytes) => this.#receive(bytes)) : undefined;
  }

  /** [s]. Simulation time is zero until /clock is heard. */
  now(): number {
    return this.useSimTime ? this.#simulated : Date.now() / 1000;
  }

  #receive(bytes: Uint8Array): void {
    try {
      const { clock } = decode({ type: CLOCK_TYPE, bytes }) as { clock: { sec: number; nanosec: number } };
      this.#simulated = clock.sec + clock.nanosec / 1e9;
    } catch (error) {
      // Time then stands still, and that stops the robot.
      if (!(error instanceof MessageError)) throw error;
    }
  }
}
