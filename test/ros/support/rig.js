import { spawn } from 'node:child_process';
import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { ensureRos, loopbackEnvironment } from '../../../src/ros/setup/index.js';

export const BIN = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));
const PEER = fileURLToPath(new URL('peer.py', import.meta.url));

/** A guard against hangs, far above what a loaded machine needs. */
const PATIENCE_MS = 40_000;

/** Clear of domain 0 and of the demo's. Two runs may draw the same one, so every topic is also in a namespace of its own. */
const randomDomain = () => String(randomInt(20, 70));
const GLOBAL_TOPICS = ['tf', 'tf_static', 'clock', 'diagnostics', 'parameter_events'];

/** A program of ours, with what it has printed. */
class Program {
  output = '';

  constructor(child) {
    this.child = child;
    this.ended = once(child, 'exit').then(([status, signal]) => status ?? signal);
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => this.output += text);
  }

  /** The exit status, once all of the output has been read. */
  async finished() {
    return (await once(this.child, 'close'))[0];
  }
}

/** Another ROS process: see peer.py. */
class Peer {
  #heard = new Map();
  #answers = new Map();

  constructor(rig, child) {
    this.rig = rig;
    this.child = child;
    child.stdin.on('error', () => {});
    createInterface(child.stdout).on('line', (line) => {
      const { topic, message, id, answer } = JSON.parse(line);
      if (topic) this.#heard.get(topic).push(message);
      else this.#answers.set(id, answer);
    });
  }

  order(name, details) {
    this.child.stdin.write(`${JSON.stringify({ do: name, ...details }, (_, value) => Number.isNaN(value) ? 'nan' : value)}\n`);
  }

  /** Repeats the message, unless `rate` is 0. */
  publish(topic, type, message, { rate = 20, burst, ...quality } = {}) {
    this.order('publish', { topic, type, message, rate, burst, quality });
  }

  /** The list that the topic's messages are added to. */
  subscribe(topic, type) {
    this.#heard.set(topic, []);
    this.order('subscribe', { topic, type });
    return this.#heard.get(topic);
  }

  ask(name, details) {
    const id = randomBytes(4).toString('hex');
    this.order(name, { ...details, id });
    return this.rig.until(() => this.#answers.get(id));
  }
}

/** The processes of one test, on loopback. */
export class Rig {
  namespace = `/test_${randomBytes(6).toString('hex')}`;
  #folder = mkdtempSync(join(tmpdir(), 'issf-node-'));
  #children = [];
  #log = '';

  static async create() {
    const rig = new Rig();
    rig.environment = { ...loopbackEnvironment((await ensureRos()).environment), ROS_DOMAIN_ID: randomDomain(), ROS_LOG_DIR: rig.#folder };
    return rig;
  }

  spawn(command, args, options) {
    const child = spawn(command, args, { env: this.environment, ...options });
    this.#children.push(child);
    child.stderr?.on('data', (text) => this.#log += text);
    return child;
  }

  /** The arguments that keep a node of ours inside the namespace. */
  get rosArguments() {
    return ['--ros-args', '-r', `__ns:=${this.namespace}`, ...GLOBAL_TOPICS.flatMap((topic) => ['-r', `/${topic}:=${topic}`])];
  }

  start(command, args = [], { launcher = [], ...options } = {}) {
    const [file, ...words] = [...launcher, process.execPath, BIN, command, ...this.rosArguments, ...args];
    const program = new Program(this.spawn(file, words, options));
    program.child.stdout?.on('data', (text) => this.#log += text);
    return program;
  }

  peer(name = 'peer') {
    return new Peer(this, this.spawn('python3', [PEER, name, this.namespace]));
  }

  file(name, content) {
    const path = join(this.#folder, name);
    writeFileSync(path, content);
    return path;
  }

  /** Waits until `condition` gives something, and gives that. */
  async until(condition, describe = () => condition.toString()) {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const found = await condition();
      if (found) return found;
      if (Date.now() > deadline) throw new Error(`gave up waiting for ${describe()}\n${this.#log.slice(-3000)}`);
      await sleep(10);
    }
  }

  async close() {
    const running = this.#children.filter((child) => child.exitCode === null && child.signalCode === null);
    await Promise.all(running.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
