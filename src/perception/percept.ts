import type { Obstacle, Point, Pose } from '../filter/types.js';

/** Why a sensor is taken to be blind, and what the user can do about it. Each is a phrase with no capital and no full stop. */
export interface Blindness {
  readonly cause: string;
  readonly cure: string;
}

/** A person, or anything else that moves. */
export interface Body extends Obstacle {
  readonly id: number;
  readonly vx: number;
  readonly vy: number;
  readonly sensor: number;
  readonly remembered: boolean;
}

export const Standing = { InView: 0, Remembered: 1, Drop: 2 } as const;

/** What the map holds after one message, or what a latched message does. Plain data, never changed, and read through a `Fusion`. */
export interface Percept {
  /** [s] */
  readonly time: number;
  /** Coordinates are in the map's own frame, which does not follow jumps in odometry. This is its pose in the odometry's. */
  readonly frame: Pose;
  /** The topic of each sensor. */
  readonly topics: readonly string[];
  /** Five numbers for each disc that stands: x, y and radius [m], its sensor, and a `Standing`. */
  readonly standing: readonly number[];
  readonly bodies: readonly Body[];
  /** x and y [m] of points on the edge of the space that no sensor has seen. */
  readonly unseen: readonly number[];
  /** How far ahead of the robot's origin [m] a thing that blocks the way must be, for some sensor to see all of it. */
  readonly nearestInView: number;
  readonly warnings: readonly string[];
}

/** What comes of one message. `blindness` is set while its sensor must stop the robot. */
export interface Finding {
  readonly percept: Percept;
  readonly blindness?: Blindness | undefined;
}

/** Gives the function from a place in the map's frame to the odometry's. */
export function placer(frame: Pose): (x: number, y: number) => Point {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw);
  return (x, y) => ({ x: frame.x + cos * x - sin * y, y: frame.y + sin * x + cos * y });
}

/** The middles of the discs that stand, in the odometry's frame. */
export const pointsOf = ({ frame, standing }: Percept): Point[] =>
  Array.from({ length: standing.length / 5 }, (_, disc) => placer(frame)(standing[5 * disc], standing[5 * disc + 1]));

export const NOTHING: Percept = {
  time: 0, frame: { x: 0, y: 0, yaw: 0 }, topics: [], standing: [], bodies: [], unseen: [], nearestInView: -Infinity, warnings: [],
};
