import { meanVelocity } from '../filter/velocities.js';
import { AXES, type Axis, CREEP, isMoving, type Odometry, periodOf, quantile, type Timed } from './motion.js';

/** Samples either side. The median of seven sees past three bad samples in a row, and leaves a true step alone. */
const NEIGHBOURS = 3;
/** [m/s] or [rad/s]. A glitch is further from its neighbours than this, and than `GLITCH_FACTOR` times what is usual. */
const LEAST_GLITCH = 0.15;
const GLITCH_FACTOR = 8;
/** [m/s] or [rad/s]. Twice the greatest limit that the filter takes. */
const IMPOSSIBLE = 20;
/** [s] Poses are differenced over about this long. */
const DIFFERENCE_SPAN = 0.08;
/** The twist may be off by this share of the speed that the poses show. */
const TWIST_TOLERANCE = 0.1;
/** A difference counts as usual if this share of the samples stay within it. */
const USUAL = 0.75;
/** An axis on which fewer of the samples move says nothing about the twist. */
const LEAST_MOVING_SHARE = 0.02;

export interface CleanSpeeds {
  readonly speeds: readonly Timed[];
  readonly glitches: number;
  /** The twist was empty, jittery, or not in the robot's frame. */
  readonly fromPoses: boolean;
}

function withoutGlitches(all: readonly Timed[]): Timed[] {
  const speeds = all.filter((sample) => AXES.every((axis) => Math.abs(sample[axis]) < IMPOSSIBLE));
  const moving = speeds.map(isMoving);
  const isGlitch = speeds.map(() => false);
  for (const axis of AXES) {
    const values = speeds.map((sample) => sample[axis]);
    const offsets = values.map((value, i) => {
      const window = values.slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1).sort((a, b) => a - b);
      return Math.abs(value - window[window.length >> 1]);
    });
    const limit = Math.max(LEAST_GLITCH, GLITCH_FACTOR * quantile(offsets.filter((_, i) => moving[i]), USUAL));
    offsets.forEach((offset, i) => isGlitch[i] ||= offset > limit);
  }
  return speeds.filter((_, i) => !isGlitch[i]);
}

function speedsBetween(from: Odometry, to: Odometry): Timed {
  const stamped = (to.stamp ?? 0) - (from.stamp ?? 0);
  return { time: (from.time + to.time) / 2, ...meanVelocity(from, to, stamped > 0 ? stamped : to.time - from.time) };
}

/** Whether the twist is further from the poses' speeds than their own roughness explains. Those are `apart` samples long. */
function contradicts(twists: readonly Timed[], derived: readonly Timed[], axis: Axis, apart: number): boolean {
  const speedAt = (i: number): number => Math.abs(derived[i][axis]);
  const moving = [...derived.keys()].slice(apart).filter((i) => speedAt(i) > CREEP[axis] && speedAt(i) < IMPOSSIBLE);
  if (moving.length <= LEAST_MOVING_SHARE * derived.length) return false;
  const usual = (valueAt: (i: number) => number): number => quantile(moving.map((i) => Math.abs(valueAt(i))), USUAL);
  const disagreement = usual((i) => twists[i][axis] - derived[i][axis]);
  const roughness = usual((i) => derived[i][axis] - derived[i - apart][axis]);
  return !(disagreement <= Math.max(TWIST_TOLERANCE * usual(speedAt), CREEP[axis], roughness));
}

/** The robot's speeds, from the odometry's twist unless its poses tell them better. `odometry` is in order of time. */
export function cleanSpeeds(odometry: readonly Odometry[]): CleanSpeeds {
  const half = Math.max(1, Math.round(DIFFERENCE_SPAN / 2 / periodOf(odometry)));
  const inner = odometry.slice(half, -half);
  const derived = inner.map((_, i) => speedsBetween(odometry[i], odometry[i + 2 * half]));
  const fromPoses = odometry.some(isMoving) ? AXES.some((axis) => contradicts(inner, derived, axis, 2 * half)) : derived.some(isMoving);
  const source = fromPoses ? derived : odometry;
  const speeds = withoutGlitches(source);
  return { speeds, glitches: source.length - speeds.length, fromPoses };
}
