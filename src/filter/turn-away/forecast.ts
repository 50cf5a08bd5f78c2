import type { Obstacle } from '../types.js';

/** An obstacle's displacement from where it is now [m], its velocity [m/s] and its acceleration [m/s²]. */
export interface Motion {
  dx: number;
  dy: number;
  vx: number;
  vy: number;
  ax: number;
  ay: number;
}

/** Writes into `motion` how the obstacle moves `ahead` seconds after `time`. */
export type Forecast = (obstacle: Obstacle, time: number, ahead: number, motion: Motion) => void;

export const constantAcceleration: Forecast = ({ vx = 0, vy = 0, ax = 0, ay = 0 }, _time, ahead, motion) => {
  motion.dx = (vx + 0.5 * ax * ahead) * ahead;
  motion.dy = (vy + 0.5 * ay * ahead) * ahead;
  motion.vx = vx + ax * ahead;
  motion.vy = vy + ay * ahead;
  motion.ax = ax;
  motion.ay = ay;
};
