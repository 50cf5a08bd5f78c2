import type { Obstacle, Point } from '../filter/types.js';
import type { ObstacleSpec } from './scene/types.js';

/** [m] A wall is a row of touching discs of this radius. */
export const WALL_RADIUS = 0.05;

/** Where a scene's obstacle is at `time` [s], with its true velocity and acceleration. */
export function obstacleAt({ x, y, radius, vx, vy, sway }: ObstacleSpec, time: number): Required<Omit<Obstacle, 'id'>> {
  const steady = { x: x + vx * time, y: y + vy * time, radius, vx, vy, ax: 0, ay: 0 };
  if (!sway) return steady;
  const rate = (2 * Math.PI) / sway.period;
  const [sin, cos] = [Math.sin(rate * time), Math.cos(rate * time)];
  return {
    x: steady.x + (sway.vx * sin) / rate,
    y: steady.y + (sway.vy * sin) / rate,
    radius,
    vx: vx + sway.vx * cos,
    vy: vy + sway.vy * cos,
    ax: -sway.vx * rate * sin,
    ay: -sway.vy * rate * sin,
  };
}

/** Discs along the line through `corners`, close enough to touch. */
export function wallDiscs(corners: readonly Point[]): Obstacle[] {
  const discs = [{ ...corners[0], radius: WALL_RADIUS }];
  corners.slice(1).forEach((to, index) => {
    const from = corners[index];
    const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / (2 * WALL_RADIUS));
    for (let i = 1; i <= count; i++) {
      discs.push({ x: from.x + ((to.x - from.x) * i) / count, y: from.y + ((to.y - from.y) * i) / count, radius: WALL_RADIUS });
    }
  });
  return discs;
}
