import type { RunData } from './data.js';

/** [mm] Shown around the robots' paths. */
const SURROUNDINGS = 800;
/** [mm] A robot that hardly moves is still shown with its room. */
const LEAST_WIDTH = 7500;
/** [mm] The narrower side of the view while it follows the robot. */
const FOLLOW_WIDTH = 6000;
/** [px/mm] */
const [LEAST_SCALE, GREATEST_SCALE] = [1e-5, 2];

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
    const margin = SURROUNDINGS + runs[0].outline.reach;
    const [[left, right], [bottom, top]] = [1, 2].map((axis) => points.length === 0
      ? [0, 0]
      : points.reduce(([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [Infinity, -Infinity]));
    [this.x, this.y] = [(left + right) / 2, (bottom + top) / 2];
    this.scale = Math.min(this.width / (right - left + 2 * margin), this.height / (top - bottom + 2 * margin));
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
