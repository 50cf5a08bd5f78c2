import { clamp, speedOf } from '../filter/limits.js';
import { type Advice, advice, roundDown, roundUp } from './advice.js';
import { AXES, CREEP, lastAt, periodOf, quantile, type Timed } from './motion.js';

/** [s] A command says something once it has been held for this long, and a dead band needs as much of that again. */
const HELD = 1;
/** [m/s] A robot that ignores a faster command is held by something. */
const WIDEST = 0.5;
/** [m/s] The band is taken to end at most this far above the fastest command that was ignored. */
const MOST_GUESSED = 0.05;

/** [m/s] The band ends between these two commands. */
export interface DeadBand {
  /** The fastest that the robot ignored, or 0. */
  readonly ignored: number;
  /** The slowest that it followed. */
  readonly followed: number;
}

interface Trial {
  readonly asked: number;
  /** The share of it that the robot did. */
  readonly done: number;
}

/** The moments under a steady command with no turn, since a robot that turns is stepping already. Slowest first. */
function steadyWalks(commands: readonly Timed[], speeds: readonly Timed[]): Trial[] {
  return speeds.flatMap(({ time, v, vy }) => {
    const [now, ...before] = [0, HELD / 2, HELD].map((ago) => commands[lastAt(commands, time - ago)] as Timed | undefined);
    if (!now || Math.abs(now.omega) > CREEP.omega) return [];
    const steady = before.every((then) => then && AXES.every((axis) => Math.abs(then[axis] - now[axis]) <= CREEP[axis]));
    const asked = speedOf(now);
    return steady && asked > CREEP.v ? [{ asked, done: (v * now.v + vy * now.vy) / asked ** 2 }] : [];
  }).sort((a, b) => a.asked - b.asked);
}

/** Splits the commands at the speed that best parts standing from walking. Null if no command was held. */
export function findDeadBand(commands: readonly Timed[], speeds: readonly Timed[]): DeadBand | null {
  const trials = steadyWalks(commands, speeds);
  const usual = quantile(trials.map(({ done }) => done), 0.75);
  if (usual <= 0) return null;
  // Standing for HELD seconds scores this much.
  let best = HELD / periodOf(speeds) / 2, score = 0, split = 0;
  for (let next = 1; next < trials.length && trials[next - 1].asked <= WIDEST; next++) {
    score += 0.5 - clamp(trials[next - 1].done / usual, -1, 2);
    if (score > best && trials[next].asked > trials[next - 1].asked) [best, split] = [score, next];
  }
  return { ignored: trials[split - 1]?.asked ?? 0, followed: trials[split].asked };
}

/** The commands as such a robot acts on them. */
export function outsideBand(commands: readonly Timed[], band: DeadBand | null): readonly Timed[] {
  if (!band?.ignored) return commands;
  const isIgnored = (command: Timed): boolean => speedOf(command) <= band.ignored && Math.abs(command.omega) <= CREEP.omega;
  return commands.map((command) => isIgnored(command) ? { ...command, v: 0, vy: 0 } : command);
}

export function proposeDeadBand(band: DeadBand | null, given: number): Advice {
  if (!band) return advice([]);
  const { ignored, followed } = band, obeyed = `followed ${followed.toFixed(2)} m/s`;
  if (ignored === 0) return advice(followed < given ? [{ name: 'dead_band', value: roundDown(followed, 0.01), reason: `the robot ${obeyed}` }] : []);
  const value = given > ignored && given <= followed ? given : roundUp(Math.min(followed, ignored + MOST_GUESSED), 0.01);
  return advice([{ name: 'dead_band', value, reason: `the robot ignored ${ignored.toFixed(2)} m/s, and ${obeyed}` }]);
}
