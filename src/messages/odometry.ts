import type { Command } from '../filter/types.js';
import { frameName, framePose, type RosHeader, type RosPose, type RosTwist, toSeconds } from './common.js';
import { ORIGIN, type Quaternion, type Transform, type Vector } from './geometry.js';
import { isSane, MessageError } from './message-error.js';

/** In the robot's frame; `lateral` [m/s] is to its left. */
export type Speeds = Command & { readonly lateral: number };

export interface OdometryReading {
  /** [s]. Zero if it has none. */
  readonly stamp: number;
  /** Empty if the message does not say. */
  readonly fixedFrame: string;
  readonly baseFrame: string;
  readonly fixedFromBase: Transform;
  /** Undefined unless they are numbers. */
  readonly speeds: Speeds | undefined;
  /** The message has no position, so it must be summed from the speeds. */
  readonly deadReckoning?: boolean;
}

interface Odometry {
  readonly header: RosHeader;
  readonly child_frame_id: string;
  readonly pose: { readonly pose: RosPose };
  readonly twist: { readonly twist: RosTwist };
}

interface UnitreeImu {
  /** w, x, y, z */
  readonly quaternion: number[];
}

interface UnitreeMotion {
  readonly position: number[];
  readonly velocity: number[];
  readonly yaw_speed: number;
}

type HighState = { readonly imu: UnitreeImu } & (
  UnitreeMotion | { readonly forward_speed: number; readonly side_speed: number; readonly rotate_speed: number }
);

function checkedPose(position: Vector, orientation: Quaternion): Transform {
  const pose = framePose(position, orientation);
  if (pose) return pose;
  const { x, y, z, w } = orientation;
  throw new MessageError('invalid', `the position is (${position.x}, ${position.y}, ${position.z}) and the quaternion (${x}, ${y}, ${z}, ${w})`);
}

function speedsOf(v: number, lateral: number, omega: number): Speeds | undefined {
  return isSane(v) && isSane(lateral) && isSane(omega) ? { v, omega, lateral } : undefined;
}

function fromOdometry({ header, child_frame_id, pose: { pose }, twist: { twist } }: Odometry): OdometryReading {
  return {
    stamp: toSeconds(header.stamp),
    fixedFrame: frameName(header.frame_id),
    baseFrame: frameName(child_frame_id),
    fixedFromBase: checkedPose(pose.position, pose.orientation),
    speeds: speedsOf(twist.linear.x, twist.linear.y, twist.angular.z),
  };
}

/** Unitree's states name no frames. The Go2's has a stamp, but from the robot's own clock, which may be far off. */
const UNNAMED = { stamp: 0, fixedFrame: '', baseFrame: '' };

const orientationOf = ({ quaternion: [w, x, y, z] }: UnitreeImu): Quaternion => ({ x, y, z, w });

function fromUnitree({ position: [x, y, z], velocity, yaw_speed }: UnitreeMotion, imu: UnitreeImu): OdometryReading {
  return { ...UNNAMED, fixedFromBase: checkedPose({ x, y, z }, orientationOf(imu)), speeds: speedsOf(velocity[0], velocity[1], yaw_speed) };
}

function fromHighState(state: HighState): OdometryReading {
  if ('position' in state) return fromUnitree(state, state.imu);
  // SDK 3.2 has a forward and a side position, but does not say along which axes.
  const speeds = speedsOf(state.forward_speed, state.side_speed, state.rotate_speed);
  if (!speeds) throw new MessageError('invalid', `the speeds are ${state.forward_speed}, ${state.side_speed} and ${state.rotate_speed}`);
  return { ...UNNAMED, fixedFromBase: checkedPose(ORIGIN, orientationOf(state.imu)), speeds, deadReckoning: true };
}

export const ODOMETRY_ADAPTERS = {
  'nav_msgs/msg/Odometry': fromOdometry,
  'ros2_unitree_legged_msgs/msg/HighState': fromHighState,
  'unitree_go/msg/SportModeState': (state: UnitreeMotion & { readonly imu_state: UnitreeImu }) => fromUnitree(state, state.imu_state),
};
