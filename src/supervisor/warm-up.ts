import type { FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import { toRosTime } from '../messages/common.js';
import { encodeCommand } from '../messages/outputs.js';
import { encode } from '../messages/wire/codec.js';
import { Supervisor } from './supervisor.js';
import { encodeDiagnostics } from './telemetry/diagnostics.js';
import { encodeStatus } from './telemetry/status.js';
import type { Cycle, Role } from './types.js';

const CYCLES = 100;
const PERIOD = 0.04;
/** `turn_away` follows a flow for each obstacle, so it gets few. */
const SCENES = { maneuvers: { people: 12, beams: 90 }, turn_away: { people: 1, beams: 1 } };
const MOST_CONSTRAINTS = 80;

/** Drives a throwaway supervisor through a crowd in a room, so that the first real command meets compiled code. Gives the last cycle. */
export function warmUp(parameters: FilterParameters): Cycle {
  const topics = { command: 'cmd_vel', odometry: 'odom', obstacles: ['people', 'scan'], latched: [], stops: [] };
  const n_constraints = Math.min(parameters.n_constraints, MOST_CONSTRAINTS);
  const supervisor = new Supervisor({ ...parameters, n_constraints, bypass: false, pose_source: 'odom', open_loop: true }, { topics });
  const { people, beams } = SCENES[parameters.backup], { reach } = outlineOf(parameters);

  for (let step = 1; ; step++) {
    const time = step * PERIOD;
    const header = (frame_id: string): object => ({ stamp: toRosTime(time), frame_id });
    const send = (role: Role, topic: string, type: string, message: object): void =>
      supervisor.receive({ role, topic, type, bytes: encode(type, message) }, time);
    const ranges = Array.from({ length: beams }, (_, beam) => reach + 1.2 + Math.sin(beam / 4 + time));
    const obstacles = Array.from({ length: people }, (_, id) =>
      ({ id, position: { x: 3 + id / 2 - time / 2, y: 2 * Math.sin(id + 0.5) }, velocity: { x: -0.5 }, radius: 0.25 }));

    send('odometry', 'odom', 'nav_msgs/msg/Odometry', { header: header('odom'), child_frame_id: 'base', pose: { pose: { position: { x: time / 4 } } } });
    send('obstacles', 'people', 'issf_safety_filter/msg/ObstacleArray', { header: header('odom'), obstacles });
    send('obstacles', 'scan', 'sensor_msgs/msg/LaserScan', { header: header('base'), angle_increment: 2 * Math.PI / beams, range_max: 10, ranges });
    send('command', 'cmd_vel', 'geometry_msgs/msg/Twist', { linear: { x: parameters.v_max }, angular: { z: Math.sin(time) / 2 } });
    const cycle = supervisor.cycle(time);
    encodeCommand(cycle.command, parameters, { time, frame: cycle.baseFrame });
    encodeStatus(cycle, 0);
    if (step === CYCLES) {
      encodeDiagnostics(cycle, { name: '', computeTime: 0, wiring: [] });
      return cycle;
    }
  }
}
