import type { Member } from './family.js';
import { NO_TRAFFIC, type Traffic } from './risk.js';
import type { Scales } from './scales.js';
import {
  CUT_IN_COST, DETOUR_COST, HERDING_GAIN, HERDING_MEMORY, HURRY_COST, PARKING_COST, REVERSE_COST, SIDE_COST, TURN_COST, WAIT_COST,
} from './tuning.js';

/** A member counts as taking a side from this angle [rad] off the driver's heading, and wholly so from three times as much. */
const SIDE_ANGLE = 0.1;
/** Changes of speed are measured against the desired speed, or this share of v_max if that is more. */
const LEAST_PACE = 0.3;
/** A detour is forgotten with this time constant [s] once the driver's way is clear. */
const DETOUR_MEMORY = 0.5;

/** Prices how unlike the driver's wish a member is, in the light of what the robot has lately been made to do. */
export class Comfort {
  #blockage = 0;
  #traffic = NO_TRAFFIC;
  /** The side on which an obstacle is being passed: 1 for left, −1 for right, or 0. */
  #side = 0;
  /** How long and how hard the robot has been running ahead of somebody. */
  #herded = 0;
  /** How far [m] it has walked along something that stands, while the driver steered hard against that. */
  #detour = 0;

  /** `own` is the member that carries on as the driver asks. */
  constructor(private readonly scales: Scales, private readonly own: Member) {}

  forget(): void {
    this.#side = this.#herded = this.#detour = 0;
  }

  /** What is in the driver's way in this cycle, as `Risk` measures it, and whether the last command was corrected. */
  observe(blockage: number, traffic: Traffic, correcting: boolean): void {
    this.#blockage = blockage;
    this.#traffic = traffic;
    if (!correcting) this.#side = 0;
  }

  cost(member: Member): number {
    const offset = this.#offset(member), hurry = this.#hurry(member);
    // Turning back gets the robot past nothing, any more than waiting does.
    const retreat = Math.max(0, Math.abs(offset) - Math.PI / 2);
    return (member.flow.rests ? 0 : TURN_COST * offset * offset + DETOUR_COST * this.#blockage * this.#detour)
      + CUT_IN_COST * this.#cuttingIn(member) * (1 + this.#herded ** 2)
      + (hurry > 0 ? HURRY_COST * hurry : WAIT_COST * -hurry)
      + PARKING_COST * this.#blockage * (Math.max(0, -hurry) + retreat)
      + (member.speed < 0 && this.own.speed >= 0 ? REVERSE_COST : 0)
      + (this.#side * offset < 0 ? SIDE_COST * Math.min(1, Math.abs(offset) / (3 * SIDE_ANGLE)) : 0);
  }

  /** Takes note of the member that was chosen. */
  follow(member: Member, elapsed: number): void {
    const offset = this.#offset(member);
    if (Math.abs(offset) > SIDE_ANGLE) this.#side = Math.sign(offset);

    // In a crowd, going with the flow is safer than stopping.
    const herding = HERDING_GAIN * this.#cuttingIn(member) / Math.sqrt(Math.max(1, this.#traffic.walkers));
    this.#herded += (1 - Math.exp(-elapsed / HERDING_MEMORY)) * (herding - this.#herded);

    // A driver who slows down when turned aside clears its own way for a moment, so a detour is remembered while it steers hard.
    const { mayStop, turnRate } = this.scales, steering = this.own.flow.omega, steersHard = Math.abs(steering) === turnRate;
    if (mayStop && steersHard && offset * steering < 0) this.#detour += this.#blockage * Math.abs(member.speed) * elapsed;
    else if (this.#blockage === 0 && !steersHard) this.#detour *= Math.exp(-elapsed / DETOUR_MEMORY);
  }

  /** The member's heading from the driver's [rad]. A circle counts as one radian to its side. */
  #offset({ flow }: Member): number {
    return flow.rests ? Math.sign(flow.omega) : flow.turn - this.own.flow.turn;
  }

  /** How much faster than asked the member goes, as a share of the desired speed: −1 for one that rests. */
  #hurry({ flow, speed }: Member): number {
    const wanted = this.own.speed;
    const speedUp = ((flow.rests ? 0 : speed) - wanted) / Math.max(Math.abs(wanted), LEAST_PACE * this.scales.parameters.v_max);
    return wanted < 0 ? -speedUp : speedUp;
  }

  /** How far [rad] the member turns with those who cross, times their speed [m/s]. */
  #cuttingIn(member: Member): number {
    return member.flow.rests ? 0 : Math.max(0, this.#offset(member) * this.#traffic.crossing);
  }
}
