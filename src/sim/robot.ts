import type { Sample } from '../filter/sample.js';
import type { Command, Pose } from '../filter/types.js';

/** A simulated robot that tries to follow (v, ω). What it reports does not change when it moves on. */
export interface Robot {
  readonly pose: Pose;
  /** The speeds that it really has, in its own frame. */
  readonly measured: NonNullable<Sample['measured']>;
  readonly legs?: Sample['legs'];
  /** A robot that has fallen moves no more. */
  readonly fallen?: boolean;
  /** Holds `command` for `seconds`. */
  advance(command: Command, seconds: number): void;
  /** Frees what the garbage collector cannot. */
  close?(): void;
}

export const STANDSTILL: Command = Object.freeze({ v: 0, omega: 0 });

/** The same direction, within ±π. */
export const wrapAngle = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));
