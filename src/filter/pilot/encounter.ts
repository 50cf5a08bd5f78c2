import type { Path, Waypoint } from './rollout.js';
import type { Person } from './scene.js';
import type { Situation } from './situation.js';
import { CONTACT_COST, INFLATION, PERSONAL_SPACE, RISK_POWER } from './tuning.js';

/** The moment at which a path takes up most of somebody's room. */
export interface Encounter {
  /** The share of that room: 0 for none, and 1 for a contact now. Later moments count for less. */
  readonly intrusion: number;
  /** The gap to them [m], and how far the robot has walked [m]. */
  readonly gap: number;
  readonly length: number;
}

const NO_ENCOUNTER: Encounter = { intrusion: 0, gap: Infinity, length: Infinity };

/** The waypoints up to `foresight` [s]: a barred path stands at its end, and any other walks on. */
export function extended({ waypoints, barred }: Path, foresight: number): Waypoint[] {
  const last = waypoints[waypoints.length - 1], before = waypoints[waypoints.length - 2] ?? last;
  const times = barred || last.time <= before.time ? 0 : (foresight - last.time) / (last.time - before.time);
  const { cos, sin, gap, length } = last;
  const x = last.x + times * (last.x - before.x), y = last.y + times * (last.y - before.y);
  return [...waypoints, { x, y, cos, sin, time: foresight, length, gap }];
}

/** Somebody's room is their personal space, plus how far they may have strayed. `foresight` [s] is when a moment ceases to count. */
export function encounter(waypoints: readonly Waypoint[], person: Person, situation: Situation, foresight: number): Encounter {
  const { vx, vy, radius, straying, followedFor } = person, { outline, straysFor, parameters } = situation;
  const widest = outline.reach + radius + PERSONAL_SPACE + INFLATION + straying * straysFor;
  let worst = NO_ENCOUNTER;
  let from = waypoints[0], fromX = person.x - from.x, fromY = person.y - from.y;
  for (let k = 1; k < waypoints.length && from.time < followedFor; k++) {
    const to = waypoints[k], toX = person.x + vx * to.time - to.x, toY = person.y + vy * to.time - to.y;
    const dx = toX - fromX, dy = toY - fromY, closing = -fromX * dx - fromY * dy, squared = dx * dx + dy * dy;
    const share = closing <= 0 ? 0 : Math.min(1, closing / squared, (followedFor - from.time) / (to.time - from.time));
    const x = fromX + share * dx, y = fromY + share * dy;
    if (x * x + y * y < widest * widest) {
      const time = from.time + share * (to.time - from.time);
      const unknown = time + parameters.response_time;
      const room = PERSONAL_SPACE + INFLATION + straying * straysFor * unknown / Math.sqrt(unknown * unknown + straysFor * straysFor);
      const gap = outline.gap(to.cos * x + to.sin * y, to.cos * y - to.sin * x) - radius;
      const intrusion = (1 - gap / room) * (1 - time / foresight);
      if (intrusion > worst.intrusion) worst = { intrusion, gap, length: from.length + share * (to.length - from.length) };
    }
    from = to;
    fromX = toX;
    fromY = toY;
  }
  return worst;
}

/** What the chance of a contact with a walker costs. */
export const riskOf = ({ intrusion }: Encounter): number => intrusion > 0 ? CONTACT_COST * intrusion ** RISK_POWER : 0;
