import type { RunData } from './data.js';
import { wallCorners } from './surroundings.js';

/** [mm] Shown around the robots' paths. */
const SURROUNDINGS = 800;
/** [mm] Walls are shown too, this far from the paths at most, with this border. */
const [FARTHEST_WALL, WALL_BORDER] = [3500, 400];
/** [mm] A robot that hardly moves is still shown with its room. */
const LEAST_WIDTH = 7500;
/** [mm] The narrower side of the view while it follows the robot. */
const FOLLOW_WIDTH = 6000;
/** [px/mm] */
const [LEAST_SCALE, GREATEST_SCALE] = [1e-5, 2];

const spanOf = (values: readonly number[]): number[] =>
  values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);

/** Which part of the ground the view shows. The centre is in millimetres, and the scale in CSS pixels per millimetre. */
export class Camera {
  x = 0;
  y = 0;
  scale = 0.1;
  width = 1;
  height = 1;
  following = false;

  /** Shows every run's whole path. */
  fit(runs: readonly RunData[]): void {
    const points = runs.flatMap(({ trail }) => trail);
    const [margin, walls] = [SURROUNDINGS + runs[0].outline.reach, wallCorners(runs[0])];
    const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
      const [low, high] = points.length > 0 ? spanOf(points.map((point) => point[axis + 1])) : [0, 0];
      const [first, last] = spanOf(walls.filter((_, i) => i % 2 === axis));
      const room = (toWall: number): number => Math.max(margin, Math.min(toWall, FARTHEST_WALL) + WALL_BORDER);
      return [low - room(low - first), high + room(last - high)];
    });
    [this.x, this.y] = [(left + right) / 2, (bottom + top) / 2];
    this.scale = Math.min(this.width / (right - left), this.height / (top - bottom));
    this.scale = Math.min(this.scale, this.width / LEAST_WIDTH);
    this.following = false;
  }

  follow(): void {
    this.following = true;
    this.scale = Math.max(this.scale, Math.min(this.width, this.height) / FOLLOW_WIDTH);
  }

  pan(right: number, down: number): void {
    this.following = false;
    this.x -= right / this.scale;
    this.y += down / this.scale;
  }

  /** Keeps the ground under the pixel (`left`, `top`) in place. */
  zoom(factor: number, left = this.width / 2, top = this.height / 2): void {
    const scale = Math.min(GREATEST_SCALE, Math.max(LEAST_SCALE, this.scale * factor));
    this.x += (left - this.width / 2) * (1 / this.scale - 1 / scale);
    this.y -= (top - this.height / 2) * (1 / this.scale - 1 / scale);
    this.scale = scale;
  }

  toScreen(x: number, y: number): [left: number, top: number] {
    return [this.width / 2 + (x - this.x) * this.scale, this.height / 2 - (y - this.y) * this.scale];
  }
}
