import type { FilterParameters } from '../common/parameters/index.js';
import type { Command } from '../filter/types.js';
import { toRosTime } from '../messages/common.js';
import type { Transform } from '../messages/geometry.js';
import { encode } from '../messages/wire/codec.js';
import type { Incoming } from '../supervisor/types.js';
import { HIP, THIGH_OFFSET } from './a1/model.js';
import { placed, type Robot } from './robot.js';
import type { Scene } from './scene/types.js';
import { Camera } from './sensors/camera.js';
import { arcs, CloudLidar, rings } from './sensors/cloud-lidar.js';
import { Lidar } from './sensors/lidar.js';
import { BASE_FRAME, FIXED_FRAME, framed, seededBlur, type Sensor } from './sensors/sensor.js';
import { Tracker } from './sensors/tracker.js';
import type { Ground } from './world/ground.js';
import type { World } from './world/world.js';

/** What is published on a topic, but for the message itself. */
type Channel = Omit<Incoming, 'bytes'>;

const COMMANDS: Channel = { role: 'command', topic: 'cmd_vel', type: 'geometry_msgs/msg/Twist' };
const ODOMETRY: Channel = { role: 'odometry', topic: 'odom', type: 'nav_msgs/msg/Odometry' };
const MOUNTS: Channel = { role: 'tf_static', topic: '/tf_static', type: 'tf2_msgs/msg/TFMessage', latched: true };

const published = (channel: Channel, message: object): Incoming => ({ ...channel, bytes: encode(channel.type, message) });
const twist = ({ v, vy, omega }: Command): object => ({ linear: { x: v, y: vy }, angular: { z: omega } });

export const commandMessage = (command: Command): Incoming => published(COMMANDS, twist(command));

function sensorsOf({ tracker, lidar, camera, arc_lidar, ring_lidar, seed }: Scene, world: World): Sensor[] {
  const blur = seededBlur(seed);
  return [
    tracker && new Tracker(tracker, world, blur),
    lidar && new Lidar(lidar, world, blur),
    camera && new Camera(camera, world, blur),
    arc_lidar && new CloudLidar(arc_lidar, arcs(arc_lidar), world, blur),
    ring_lidar && new CloudLidar(ring_lidar, rings(ring_lidar), world, blur),
  ].filter((sensor) => sensor !== undefined);
}

/** The parameters that connect a filter to a scene's sensors and odometry, whatever a parameter file says of a real robot's. */
export function wiringOf(scene: Scene, world: World): Partial<FilterParameters> {
  const obstacle_topics = sensorsOf(scene, world).map(({ topic }) => topic);
  return { obstacle_topics, latched_topics: [], pose_source: 'odom', base_frame: BASE_FRAME };
}

/** The trunk in the fixed frame: as it stands over level ground, lifted and tilted by the ground under the hips. */
function trunkOf({ pose, posture }: Robot, ground: Ground): Transform {
  const halfTrack = HIP.y + THIGH_OFFSET;
  const under = (x: number, y: number): number => ground.heightAt(placed(pose, { x, y }));
  const front = under(HIP.x, 0), rear = under(-HIP.x, 0), left = under(0, halfTrack), right = under(0, -halfTrack);
  const pitch = Math.atan2(rear - front, 2 * HIP.x), roll = Math.atan2(left - right, 2 * halfTrack);
  const position = { x: pose.x, y: pose.y, z: posture.height + (front + rear) / 2 };
  return framed(position, pose.yaw, posture.pitch + pitch, posture.roll + roll);
}

/** What the simulated robot tells ROS, as serialized messages. Its odometry is exact. */
export class Publishers {
  readonly #sensors: readonly Sensor[];

  constructor(scene: Scene, private readonly world: World, private readonly robot: Robot) {
    this.#sensors = sensorsOf(scene, world);
  }

  /** Where the sensors sit on the trunk. */
  mounts(clock: number): Incoming {
    const header = { stamp: toRosTime(clock), frame_id: BASE_FRAME };
    const transforms = this.#sensors.flatMap(({ frame }) => frame ?? [])
      .map(({ name, baseFromSensor }) => ({ header, child_frame_id: name, transform: baseFromSensor }));
    return published(MOUNTS, { transforms });
  }

  /** The odometry, and then what the sensors have ready, at the ROS time `clock` and the scene's `time` [s]. Call it once in each cycle. */
  read(clock: number, time: number): Incoming[] {
    const fixedFromBase = trunkOf(this.robot, this.world.ground), { v, lateral, omega } = this.robot.measured;
    const odometry = {
      header: { stamp: toRosTime(clock), frame_id: FIXED_FRAME },
      child_frame_id: BASE_FRAME,
      pose: { pose: { position: fixedFromBase.translation, orientation: fixedFromBase.rotation } },
      twist: { twist: twist({ v, vy: lateral, omega }) },
    };
    const readings = this.#sensors.flatMap((sensor) =>
      sensor.read({ clock, time, fixedFromBase }).map((message) => published({ role: 'obstacles', topic: sensor.topic, type: sensor.type }, message)));
    return [published(ODOMETRY, odometry), ...readings];
  }
}
