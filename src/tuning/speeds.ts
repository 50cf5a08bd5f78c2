import { isMoving, type Odometry, quantile, type Speeds } from './motion.js';

const COMPONENTS = ['v', 'omega', 'lateral'] as const;
/** Samples either side. The median of seven sees past three bad samples in a row, and leaves a true step alone. */
const NEIGHBOURS = 3;
/** [m/s] or [rad/s]. A glitch is further from its neighbours than this, and than `GLITCH_FACTOR` times what is usual. */
const LEAST_GLITCH = 0.15;
const GLITCH_FACTOR = 8;
/** [m/s] or [rad/s]. Twice the greatest limit that the filter takes. */
const IMPOSSIBLE = 20;
/** [s] Poses are differenced over at least this long, since arrival times jitter. */
const DIFFERENCE_SPAN = 0.1;
/** The twist is doubted where it is off by more than this share of the pose's speed, and replaced if that is so in `DOUBTED_SHARE`. */
const TWIST_TOLERANCE = 0.5;
const DOUBTED_SHARE = 0.4;

export interface CleanSpeeds {
  readonly speeds: readonly Speeds[];
  readonly glitches: number;
  /** The twist was empty, or not in the robot's frame. */
  readonly fromPoses: boolean;
}

function withoutGlitches(all: readonly Speeds[]): Speeds[] {
  const speeds = all.filter((sample) => COMPONENTS.every((component) => Math.abs(sample[component]) < IMPOSSIBLE));
  const moving = speeds.map(isMoving);
  const isGlitch = speeds.map(() => false);
  for (const component of COMPONENTS) {
    const values = speeds.map((sample) => sample[component]);
    const offsets = values.map((value, i) => {
      const window = values.slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1).sort((a, b) => a - b);
      return Math.abs(value - window[window.length >> 1]);
    });
    const limit = Math.max(LEAST_GLITCH, GLITCH_FACTOR * quantile(offsets.filter((_, i) => moving[i]), 0.75));
    offsets.forEach((offset, i) => isGlitch[i] ||= offset > limit);
  }
  return speeds.filter((_, i) => !isGlitch[i]);
}

/** One for each sample: the mean speeds from its pose to a later one. */
function speedsFromPoses(odometry: readonly Odometry[]): Speeds[] {
  let later = 0;
  return odometry.map((from) => {
    while (later < odometry.length - 1 && odometry[later].time - from.time < DIFFERENCE_SPAN) later++;
    const to = odometry[later];
    const [span, dx, dy] = [to.time - from.time, to.x - from.x, to.y - from.y];
    const turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
    const [cos, sin] = [Math.cos(from.yaw + turn / 2), Math.sin(from.yaw + turn / 2)];
    return { time: from.time + span / 2, v: (cos * dx + sin * dy) / span, omega: turn / span, lateral: (cos * dy - sin * dx) / span };
  });
}

/** The robot's speeds, from the odometry's twist unless its poses contradict that. `odometry` is in order of time. */
export function cleanSpeeds(odometry: readonly Odometry[]): CleanSpeeds {
  const derived = speedsFromPoses(odometry);
  const brisk = quantile(derived.map(({ v }) => Math.abs(v)).filter((v) => v < IMPOSSIBLE && isMoving({ v, omega: 0 })), 0.5);
  const doubts = derived.flatMap(({ v }, i) => brisk > 0 && Math.abs(v) >= brisk
    ? [!(Math.abs(odometry[i].v - v) <= TWIST_TOLERANCE * Math.abs(v))]
    : []);
  const contradicted = doubts.length > odometry.length / 50 && doubts.filter(Boolean).length > DOUBTED_SHARE * doubts.length;
  const source = contradicted ? derived.filter(({ time }) => time < (odometry.at(-1)?.time ?? 0) - DIFFERENCE_SPAN) : odometry;
  const speeds = withoutGlitches(source);
  return { speeds, glitches: source.length - speeds.length, fromPoses: contradicted };
}
