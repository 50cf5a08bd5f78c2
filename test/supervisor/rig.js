import { toRosTime } from '../../src/messages/common.js';
import { encode } from '../../src/messages/wire/codec.js';
import { Supervisor } from '../../src/supervisor/supervisor.js';

export const STOP = { v: 0, vy: 0, omega: 0 };
export const GO = { v: 0.5, vy: 0, omega: 0.2 };
export const START = 100;

export const serialize = (type, message) => ({ type, bytes: encode(type, message) });
export const yawed = (yaw) => ({ z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) });
export const near = (value, digits = 6) => expect.closeTo(value, digits);
export const nearPoint = (x, y, digits = 6) => ({ x: near(x, digits), y: near(y, digits) });

/** A supervisor, a clock, and the messages of a robot as real CDR bytes. The robot has no radius, so h is a plain distance. */
export class Rig {
  now = START;
  /** Left undefined, as in a replay, unless a test sets it. */
  steady;

  constructor(parameters = {}, options = {}) {
    this.supervisor = new Supervisor({ robot_radius: 0, ...parameters }, options);
  }

  header(frame = 'odom', stamp = this.now) {
    return { stamp: toRosTime(stamp), frame_id: frame };
  }

  wait(seconds) {
    this.now += seconds;
    if (this.steady !== undefined) this.steady += seconds;
    return this;
  }

  receive(role, message) {
    const topic = { command: 'cmd_vel', odometry: 'odom', obstacles: 'obstacles', tf: '/tf', tf_static: '/tf_static' }[role] ?? role;
    this.supervisor.receive({ role, topic, ...message }, this.now, this.steady);
    return this;
  }

  command({ v, vy, omega } = GO, stamp = undefined) {
    const twist = { linear: { x: v, y: vy }, angular: { z: omega } };
    if (stamp === undefined) return this.receive('command', serialize('geometry_msgs/msg/Twist', twist));
    return this.receive('command', serialize('geometry_msgs/msg/TwistStamped', { header: this.header('', stamp), twist }));
  }

  odom({ x, y, z, yaw = 0, orientation = yawed(yaw), frame, stamp, child = 'base_link', ...rest } = {}) {
    const message = { header: this.header(frame, stamp), child_frame_id: child, pose: { pose: { position: { x, y, z }, orientation } } };
    return this.receive('odometry', { ...serialize('nav_msgs/msg/Odometry', message), ...rest });
  }

  /** Any obstacle type that has a header. */
  sense(type, content, { frame, stamp, ...rest } = {}) {
    return this.receive('obstacles', { ...serialize(type, { header: this.header(frame, stamp), ...content }), ...rest });
  }

  obstacles(list = [], options = {}) {
    const obstacles = list.map(({ id, x, y, vx, vy, ax, ay, radius }) =>
      ({ id, position: { x, y }, velocity: { x: vx, y: vy }, acceleration: { x: ax, y: ay }, radius }));
    return this.sense('issf_safety_filter/msg/ObstacleArray', { obstacles }, options);
  }

  /** Beams a quarter turn apart, from straight ahead. */
  scan(ranges, { scanner, ...options } = {}) {
    const content = { angle_increment: Math.PI / 2, range_min: 0.125, range_max: 10, ranges, ...scanner };
    return this.sense('sensor_msgs/msg/LaserScan', content, { frame: 'base_link', ...options });
  }

  cloud(points, { layout, ...options } = {}) {
    const fields = ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 }));
    const data = new Uint8Array(new Float32Array(points.flat()).buffer);
    const content = { height: 1, width: points.length, fields, point_step: 12, row_step: data.length, data, ...layout };
    return this.sense('sensor_msgs/msg/PointCloud2', content, { frame: 'base_link', ...options });
  }

  /** By default each is a cylinder of radius 0.25 m. */
  markers(list, options = {}) {
    const markers = list.map(({ x, y, orientation, frame, stamp, lifetime = 0, ...rest }) => ({
      header: this.header(frame, stamp), type: 3, pose: { position: { x, y }, orientation }, scale: { x: 0.5, y: 0.5, z: 1 },
      lifetime: toRosTime(lifetime), ...rest,
    }));
    return this.receive('obstacles', { ...serialize('visualization_msgs/msg/MarkerArray', { markers }), ...options });
  }

  tf(parent, child, { x, y, z, yaw = 0, rotation = yawed(yaw), stamp, role = 'tf', ...rest } = {}) {
    const transforms = [{ header: this.header(parent, stamp), child_frame_id: child, transform: { translation: { x, y, z }, rotation } }];
    return this.receive(role, { ...serialize('tf2_msgs/msg/TFMessage', { transforms }), ...rest });
  }

  mount(parent, child, pose = {}) {
    return this.tf(parent, child, { stamp: 0, ...pose, role: 'tf_static' });
  }

  healthy() {
    return this.odom().obstacles().command();
  }

  cycle() {
    return this.supervisor.cycle(this.now, this.steady);
  }

  get seen() {
    return this.cycle().obstacles;
  }
}

export function expectStopped(rig, fault, words = '') {
  const cycle = rig.cycle();
  expect(cycle).toMatchObject({ state: 'stopped', level: 'error', result: { ...STOP, state: 'stopped', guaranteed: false } });
  expect(cycle.command).toEqual(STOP);
  expect(cycle.faults[0]).toMatchObject(fault);
  expect(cycle.reason).toContain(fault.topic ?? '');
  expect(cycle.reason).toMatch(words);
}

export const expectNoFault = (rig) => expect(rig.cycle().faults).toEqual([]);
export const expectGoing = (rig) => expect(rig.cycle()).toMatchObject({ state: 'passing', reason: '', level: 'ok', command: GO });

/** How far a point is outside the nearest disc. */
export const gapTo = (discs, x, y) =>
  discs.reduce((least, disc) => Math.min(least, Math.hypot(x - disc.x, y - disc.y) - disc.radius), Infinity);
