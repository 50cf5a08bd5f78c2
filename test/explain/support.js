import { DECLARATIONS, DEFAULT_PARAMETERS } from '../../src/common/parameters/index.js';
import { explain } from '../../src/explain/explain.js';
import { CONTROLS_TYPE, encodeControls } from '../../src/messages/controls.js';
import { PARAMETER_EVENT_TYPE, toParameterValue } from '../../src/messages/parameters.js';
import { Bag } from '../../src/replay/bag/bag.js';
import { DIAGNOSTICS_TYPE, encodeDiagnostics } from '../../src/supervisor/telemetry/diagnostics.js';
import { encodeMarkers, MARKERS_TYPE } from '../../src/supervisor/telemetry/markers.js';
import { DETAILS_TYPE, encodeDetails, encodeStatus, STATUS_TYPE } from '../../src/supervisor/telemetry/status.js';
import { Rig, serialize } from '../supervisor/rig.js';

export const DATE = 1.8e9;
const PERIOD = 0.02;

/** A robot that obeys the filter on a straight line, with all that the node takes and sends, as { topic, type, bytes, time }. */
export class RecordedRig extends Rig {
  now = DATE;
  messages = [];
  x = 0;
  asked = { v: 0.6, omega: 0 };
  discs = [{ x: 2.5, y: 0, radius: 0.3 }];
  #ticks = 0;

  constructor(parameters, space = '') {
    super({ robot_radius: 0.3, brake_only: true, ...parameters });
    this.space = space;
    this.#announce('new_parameters', this.supervisor.parameters);
  }

  record(name, message) {
    this.messages.push({ ...message, topic: name.startsWith('/') ? name : `${this.space}/${name}`, time: this.now });
  }

  receive(role, message) {
    this.record({ command: 'cmd_vel', odometry: 'odom' }[role] ?? role, message);
    return super.receive(role, message);
  }

  set(changes) {
    this.supervisor.configure(changes);
    this.#announce('changed_parameters', changes);
    return this;
  }

  /** With no `discs`, the sensor is silent. */
  walk(seconds) {
    for (let i = 0; i < Math.round(seconds / PERIOD); i++) {
      this.wait(PERIOD).odom({ x: this.x }).command(this.asked);
      if (this.discs) this.obstacles(this.discs);
      const cycle = this.cycle();
      this.x += PERIOD * cycle.command.v;
      this.#publish(cycle, this.#ticks++ % 5 === 0);
    }
    return this;
  }

  #announce(kind, values) {
    const parameters = Object.entries(values).map(([name, value]) => ({ name, value: toParameterValue(DECLARATIONS[name], value) }));
    this.record('/parameter_events', serialize(PARAMETER_EVENT_TYPE, { node: `${this.space}/safety_filter`, [kind]: parameters }));
  }

  #publish(cycle, withSlowOnes) {
    const { v, vy, omega } = cycle.command, name = `${this.space}/safety_filter`;
    this.record('cmd_vel_safe', serialize('geometry_msgs/msg/Twist', { linear: { x: v, y: vy }, angular: { z: omega } }));
    this.record('safety_filter/details', { type: DETAILS_TYPE, bytes: encodeDetails(cycle) });
    this.record('safety_filter/status', { type: STATUS_TYPE, bytes: encodeStatus(cycle, 1e-4) });
    this.record('safety_filter/controls', { type: CONTROLS_TYPE, bytes: encodeControls(cycle.controls, cycle.time) });
    if (!withSlowOnes) return;
    this.record('/diagnostics', { type: DIAGNOSTICS_TYPE, bytes: encodeDiagnostics(cycle, { name, computeTime: 1e-4, wiring: [] }) });
    this.record('safety_filter/markers', { type: MARKERS_TYPE, bytes: encodeMarkers(cycle, [], this.supervisor.parameters) });
  }
}

/** After a second, the bypass is turned on, and the robot walks into the disc at 3.2 s. */
export const bypassedWalk = () => new RecordedRig().walk(1).set({ bypass: true }).walk(2.5);

export function explained(messages, options = {}) {
  const topics = new Map(messages.map(({ topic: name, type }) => [name, { name, type, format: 'cdr', latched: false }]));
  const stored = messages.map(({ topic, time, bytes }) =>
    ({ topic: topics.get(topic), receivedAt: BigInt(Math.round(time * 1e9)), bytes }));
  return explain(Bag.of(stored), { parameters: DEFAULT_PARAMETERS, topics: {}, ...options });
}
