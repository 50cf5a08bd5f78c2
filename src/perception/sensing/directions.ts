/** A cloud is sorted into this many columns round the sensor, and rows from straight down to straight up: 1.4° by 0.9° at the horizon. */
export const COLUMNS = 256, ROWS = 128;
export const HORIZON = ROWS / 2;

/** Keeps the ratios below finite, and strictly inside their range. */
const TINY = 1e-9;

/** The share of a turn, from 0 to below 1, counter-clockwise from straight behind. It is atan2 to 0.01 rad, at a fraction of the cost. */
export function bearing(x: number, y: number): number {
  const along = Math.abs(x), across = Math.abs(y), tangent = (across - along) / (across + along + TINY);
  const fromAxis = 0.125 + tangent * (0.15624 - 0.03125 * tangent * tangent), fromAhead = x < 0 ? 0.5 - fromAxis : fromAxis;
  return y < 0 ? 0.5 - fromAhead : 0.5 + fromAhead;
}

/** The row of a point that is `range` away and `height` above the sensor. */
export const rowOf = (range: number, height: number): number =>
  (HORIZON + (HORIZON - 1e-6) * height / (range + Math.abs(height) + TINY)) | 0;
