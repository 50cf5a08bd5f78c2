import { setImmediate as yieldToNode } from 'node:timers/promises';
import { NodeProcess } from '../../dist/cli/demo/node-process.js';
import { decode, encode } from '../../dist/messages/wire/codec.js';
import { steadySeconds } from '../../dist/ros/clock.js';
import { clock } from './topics.js';

const GLOBAL_TOPICS = ['clock', 'tf', 'tf_static', 'diagnostics'];
const LATEST = { reliable: true, latched: false, depth: 1 };

/** [s] of steady time until a step is sent again, and until the node is given up. */
const [RESEND_AFTER, PATIENCE] = [0.3, 60];
/** [s] of steady time until the command alone is sent again, while the node works on a cloud. */
const ASK_AGAIN_AFTER = 0.02;
/** [s] by which the clock moves on for each repeat, since the node stops the robot when time stands still. */
const NUDGE = 1e-6;
/** [s]. Above any sum of nudges, and below a step. */
const SAME_TIME = 5e-3;

/**
 * `issf-filter run` as a process of its own, over DDS, in lock-step: a step is over when the node's status shows that it has every input.
 * So a busy computer makes a run slower, and never makes an input late.
 */
export class LiveFilter {
  static #count = 0;
  /** Of the last step. */
  status;
  /** Cycles that the node's own timer, or a repeated step, has added. With none, a run repeats exactly. */
  extraCycles = 0;
  #node;
  #namespace;
  #process;
  #publishers = new Map();
  #unsubscribe;
  #command;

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
      listen('/safety_filter/status', 'issf_safety_filter/msg/FilterStatus', (status) => {
        this.status = status;
        if (status.fault !== 'no_clock') this.extraCycles++;
      }),
    ];
  }

  /** Publishes `messages`, which end with the desired command. Gives what the robot receives, once the reading of `sensedAt` [s] counts. */
  async step(time, messages, sensedAt) {
    const deadline = steadySeconds() + PATIENCE;
    if (this.#publishers.size === 0) await this.#connect([clock(time), ...messages], deadline);
    let resendAt = -Infinity;
    for (let now = time; steadySeconds() < deadline && this.#process.running; now += NUDGE) {
      const all = steadySeconds() >= resendAt, sent = [clock(now), ...all ? messages : messages.slice(-1)];
      if (all) resendAt = steadySeconds() + RESEND_AFTER;
      this.status = undefined;
      for (const [topic, type, content] of sent) this.#publishers.get(topic).publish(encode(type, content));
      const askAgainAt = steadySeconds() + ASK_AGAIN_AFTER;
      while (steadySeconds() < (this.status ? askAgainAt : resendAt)) {
        await this.#spin();
        if (this.#isAnswered(time, sensedAt)) {
          this.extraCycles--;
          return this.#command;
        }
      }
    }
    throw this.#process.failure(`the node did not answer at ${time.toFixed(2)} s. Its status: ${JSON.stringify(this.status)}`);
  }

  async close() {
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
    for (const publisher of this.#publishers.values()) publisher.close();
    await this.#process.stop();
  }

  /** Sends nothing until DDS has joined every topic, or the node would get the first step a varying number of times. */
  async #connect(messages, deadline) {
    for (const [topic, type] of messages) {
      this.#publishers.set(topic, this.#node.advertise(this.#namespace + topic, type, 1, { latched: topic === '/tf_static' }));
    }
    const joined = () => this.status && this.#command && [...this.#publishers.values()].every((publisher) => publisher.hasListeners());
    while (!joined() && steadySeconds() < deadline && this.#process.running) await this.#spin();
    // The node's end of a topic may be joined a little later than ours.
    for (const end = steadySeconds() + RESEND_AFTER; steadySeconds() < end;) await this.#spin();
  }

  async #spin() {
    this.#node.spinOnce(ASK_AGAIN_AFTER);
    await yieldToNode();
  }

  #isAnswered(time, sensedAt) {
    if (!this.status || !this.#command) return false;
    const { header: { stamp }, state, fault, v, omega, command_age, odom_age, obstacle_age } = this.status;
    const lags = [time - stamp.sec - stamp.nanosec / 1e9, command_age, odom_age, obstacle_age - (time - sensedAt)];
    // These come of the wall clock: one of the processes was kept waiting.
    const starved = fault === 'clock_paused' || state === 'idle';
    return !starved && lags.every((lag) => lag < SAME_TIME) && v === this.#command.v && omega === this.#command.omega;
  }
}
