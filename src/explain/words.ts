import type { FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import type { Perceived } from '../filter/sample.js';
import type { Velocity } from '../filter/types.js';
import { CALENDAR_FROM } from '../replay/clock/timeline.js';
import { sideOf } from '../report/numbers.js';
import { moves } from '../supervisor/telemetry/status.js';
import type { NodeState } from '../supervisor/types.js';
import { gapOf, type Moment } from './moment.js';
import { seenFrom } from './picture.js';

/** [m/s] and [rad/s] Less than this reads as none. */
const [LEAST_SPEED, LEAST_TURN] = [0.02, 0.05];

/** [m] As far as somebody walks between two pictures. */
const PICTURE_ERROR = 0.3;

const STAND_STILL = 'stand still';

/** What the filter did in each state. */
export const DEEDS: Readonly<Record<NodeState, string>> = {
  passing: 'passed the command on',
  filtering: 'changed the command',
  blocked: 'held the robot, since the way was shut',
  unguaranteed: 'had no command that was sure to be safe',
  stopped: 'kept the robot stopped',
  idle: 'had no command, and sent zero',
  bypassed: 'was bypassed, and ignored obstacles',
};

/** Such as "0.50 m/s forward, turning left at 0.20 rad/s". */
export function describeSpeeds({ v, vy, omega }: Velocity): string {
  const parts = [
    Math.abs(v) >= LEAST_SPEED && `${Math.abs(v).toFixed(2)} m/s ${v > 0 ? 'forward' : 'back'}`,
    Math.abs(vy) >= LEAST_SPEED && `${Math.abs(vy).toFixed(2)} m/s ${vy > 0 ? 'left' : 'right'}`,
    Math.abs(omega) >= LEAST_TURN && `turning ${omega > 0 ? 'left' : 'right'} at ${Math.abs(omega).toFixed(2)} rad/s`,
  ];
  return parts.filter(Boolean).join(', ') || STAND_STILL;
}

export function describeMotion(speeds: Velocity): string {
  const words = describeSpeeds(speeds);
  return words === STAND_STILL ? 'standing still' : words.replace(/^\d/, 'going at $&');
}

/** Such as "something moving at its front left". The picture is older than the status, so it counts only if it bears out the gap. */
export function describeNearest(moment: Moment, parameters: FilterParameters): string {
  const { pose, status, picture } = moment, outline = outlineOf(parameters);
  if (!pose) return 'an obstacle';
  const errorOf = (disc: Perceived): number => {
    const { x, y } = seenFrom(pose, disc);
    return outline.gap(x, y) - disc.radius - gapOf(moment);
  };
  const likely = (discs: readonly Perceived[]): Perceived | undefined =>
    discs.filter((disc) => Math.abs(errorOf(disc)) < PICTURE_ERROR).sort((a, b) => errorOf(a) - errorOf(b)).at(0);
  const pictured = likely(picture()?.obstacles ?? []), nearest = pictured ?? likely([status?.limiting ?? []].flat());
  if (!nearest) return 'an obstacle';
  const kind = moves(nearest) ? 'moving' : nearest.remembered ? 'remembered' : 'standing';
  return `something${pictured ? ` ${kind}` : ''} at its ${sideOf(seenFrom(pose, nearest))}`;
}

const dateOf = (time: number): Date | undefined => time >= CALENDAR_FROM ? new Date(Math.round(1000 * time)) : undefined;

/** As ISO 8601. Null for a simulator's clock. */
export const isoTime = (time: number): string | null => dateOf(time)?.toISOString() ?? null;

/** The time of day where the reader is, to a hundredth of a second. */
export const clockTime = (time: number): string =>
  dateOf(time)?.toLocaleTimeString('en-GB', { hour: '2-digit', minute: '2-digit', second: '2-digit', fractionalSecondDigits: 2 }) ?? `${time.toFixed(2)} s`;

export function describeClock(start: number): string {
  const day = dateOf(start)?.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric', timeZoneName: 'longOffset' });
  return day ? `It begins at ${clockTime(start)} on ${day}, by the recorder’s clock.` : 'Times are the recorder’s, whose clock had no date.';
}
