import { Rig } from './rig.js';

export const TWIST = 'geometry_msgs/msg/Twist';
export const OBSTACLES = 'issf_safety_filter/msg/ObstacleArray';
export const STOP = [0, 0];
export const CRUISE = [0.5, 0.25];

export const header = (frame_id = 'odom') => ({ stamp: 'now', frame_id });
export const twist = ([v, omega]) => ({ linear: { x: v }, angular: { z: omega } });

/** `-p` arguments. */
export const parameters = (values) => Object.entries(values).flatMap(([name, value]) => ['-p', `${name}:=${JSON.stringify(value)}`]);

/** No input grows old by chance on a loaded machine. A test of a timeout sets its own. */
const PATIENT = { command_timeout: 60, odom_timeout: 60, obstacle_timeout: 60 };

/** A robot that stands at the origin, whatever the filter says, and listens to everything. */
export class Robot {
  constructor(rig, { outputType = TWIST, readOutput = ({ linear, angular }) => [linear.x, angular.z] } = {}) {
    this.rig = rig;
    this.peer = rig.peer();
    this.readOutput = readOutput;
    this.sent = outputType ? this.peer.subscribe('cmd_vel_safe', outputType) : [];
    this.statuses = this.peer.subscribe('safety_filter/status', 'issf_safety_filter/msg/FilterStatus');
    this.diagnostics = this.peer.subscribe('diagnostics', 'diagnostic_msgs/msg/DiagnosticArray');
  }

  startFilter(values = {}, args = [], options = {}) {
    this.filter = this.rig.start('run', [...parameters({ ...PATIENT, rate: 20, ...values }), ...args], options);
    return this;
  }

  command(speeds, options) {
    this.peer.publish('cmd_vel', TWIST, twist(speeds), options);
    return this;
  }

  odometry(position = {}, options = {}) {
    const message = { header: header(), child_frame_id: 'base_link', pose: { pose: { position } } };
    this.peer.publish('odom', 'nav_msgs/msg/Odometry', message, { reliable: false, ...options });
    return this;
  }

  /** Each disc is [x, y, radius]. */
  obstacles(discs, { frame, topic = 'obstacles', ...options } = {}) {
    const obstacles = discs.map(([x, y, radius], id) => ({ id, position: { x, y }, radius }));
    this.peer.publish(topic, OBSTACLES, { header: header(frame), obstacles }, options);
    return this;
  }

  silence(topic) {
    this.peer.order('silence', { topic });
  }

  /** Publishes every input, and waits until the command passes. */
  async cruise() {
    await this.odometry().obstacles([]).command(CRUISE).expectOutput(CRUISE);
    return this;
  }

  get outputs() {
    return this.sent.map(this.readOutput);
  }

  /** The next three in a row, from now on, that satisfy `holds`. */
  async #expectRun(list, holds, what) {
    const from = list.length;
    const run = () => list.length >= from + 3 && list.slice(-3).every(holds) && list.at(-1);
    return this.rig.until(run, () => `${what}; the last was ${JSON.stringify(list.at(-1))}`);
  }

  expectOutput(expected) {
    const holds = typeof expected === 'function' ? expected : (speeds) => speeds.every((speed, i) => speed === expected[i]);
    return this.#expectRun(this.sent, (message) => holds(this.readOutput(message)), `the output ${expected}`);
  }

  expectStatus(holds) {
    return this.#expectRun(this.statuses, holds, `a status with ${holds}`);
  }

  expectH(h, tolerance = 0.01) {
    return this.#expectRun(this.statuses, (status) => status.state !== 'stopped' && Math.abs(status.h - h) <= tolerance, `h = ${h}`);
  }

  async expectDiagnostics(holds) {
    return (await this.#expectRun(this.diagnostics, ({ status }) => holds(status[0]), `diagnostics with ${holds}`)).status[0];
  }

  call(service, type, request) {
    return this.peer.ask('call', { service: `safety_filter/${service}`, type: `rcl_interfaces/srv/${type}`, request });
  }

  /** The filter's subscription to the topic, as the graph shows it. */
  subscription(topic) {
    return this.rig.until(async () => (await this.peer.ask('graph', { topic })).subscribers.find(({ node }) => node === 'safety_filter'));
  }
}

/** Gives each test of the calling file a new rig, which the returned function fetches. */
export function useRig() {
  let rig;
  beforeEach(async () => {
    rig = await Rig.create();
  });
  afterEach(() => rig.close());
  return () => rig;
}
