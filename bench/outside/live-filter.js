import { setImmediate as yieldToNode } from 'node:timers/promises';
import { NodeProcess } from '../../dist/cli/demo/node-process.js';
import { decode, encode } from '../../dist/messages/wire/codec.js';
import { steadySeconds } from '../../dist/ros/clock.js';
import { clock } from './topics.js';

const GLOBAL_TOPICS = ['clock', 'tf', 'tf_static', 'diagnostics'];
const LATEST = { reliable: true, latched: false, depth: 1 };

/** [s] of steady time until a step is sent again, and until the node is given up. */
const [RESEND_AFTER, PATIENCE] = [0.3, 60];
/** [s] by which the clock moves on for each repeat, since the node stops the robot when time stands still. */
const NUDGE = 1e-6;
/** [s]. Above any sum of nudges, and below a step. */
const SAME_TIME = 1e-3;

/**
 * `issf-filter run` as a process of its own, over DDS, in lock-step: a step is over when the node's status shows that it has every input.
 * So a busy computer makes a run slower, and not different.
 */
export class LiveFilter {
  static #count = 0;
  /** Of the last step. */
  status;
  #node;
  #namespace;
  #process;
  #publishers = new Map();
  #unsubscribe;
  #command;
  #started = false;

  /** `node` is ours, and stands for the robot. */
  constructor(node, { odometryTopic, commandTopic, commandType, readCommand }, parameterArguments) {
    this.#node = node;
    this.#namespace = `/bench_${process.pid}_${LiveFilter.#count++}`;
    const remappings = [
      `__ns:=${this.#namespace}`, `odom:=${odometryTopic.slice(1)}`, `cmd_vel_safe:=${commandTopic.slice(1)}`,
      ...GLOBAL_TOPICS.map((topic) => `/${topic}:=${topic}`),
    ];
    // The node answers each command. Its own timer follows the wall clock, so that is set as slow as it goes.
    this.#process = new NodeProcess([
      ...remappings.flatMap((remapping) => ['-r', remapping]), ...parameterArguments, '-p', 'use_sim_time:=true', '-p', 'rate:=5',
    ]);
    const listen = (topic, type, receive) =>
      node.subscribe(this.#namespace + topic, type, LATEST, (bytes) => receive(decode({ type, bytes })));
    this.#unsubscribe = [
      listen(commandTopic, commandType, (message) => this.#command = readCommand(message)),
      listen('/safety_filter/status', 'issf_safety_filter/msg/FilterStatus', (status) => this.status = status),
    ];
  }

  /** Publishes `messages`, of which the desired command is the last, and gives the command that the robot receives. */
  async step(time, messages, scanStamp) {
    const deadline = steadySeconds() + PATIENCE;
    for (let now = time; steadySeconds() < deadline && this.#process.running; now += NUDGE) {
      this.status = undefined;
      for (const message of [clock(now), ...messages]) this.#publish(message);
      for (const resendAt = steadySeconds() + RESEND_AFTER; steadySeconds() < resendAt;) {
        this.#node.spinOnce(RESEND_AFTER);
        if (this.#isAnswered(time, scanStamp)) {
          this.#started = true;
          await yieldToNode();
          return this.#command;
        }
      }
      await yieldToNode();
    }
    throw this.#process.failure(`the node did not answer at ${time.toFixed(2)} s. Its status: ${JSON.stringify(this.status)}`);
  }

  async close() {
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
    for (const publisher of this.#publishers.values()) publisher.close();
    await this.#process.stop();
  }

  #publish([topic, type, content]) {
    if (!this.#publishers.has(topic)) {
      this.#publishers.set(topic, this.#node.advertise(this.#namespace + topic, type, 1, { latched: topic === '/tf_static' }));
    }
    this.#publishers.get(topic).publish(encode(type, content));
  }

  #isAnswered(time, scanStamp) {
    if (!this.status || !this.#command) return false;
    const { header: { stamp }, state, fault, v, omega, command_age, odom_age, obstacle_age } = this.status;
    const lags = [time - stamp.sec - stamp.nanosec / 1e9, command_age, odom_age, obstacle_age - (time - scanStamp)];
    // These come of the wall clock: one of the processes was kept waiting, or DDS has not found every topic yet.
    const tooEarly = fault === 'clock_paused' || state === 'idle' || (!this.#started && state === 'stopped');
    return !tooEarly && lags.every((lag) => lag < SAME_TIME) && v === this.#command.v && omega === this.#command.omega;
  }
}
