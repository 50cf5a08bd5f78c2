import type { Command } from '../types.js';
import { Comfort } from './comfort.js';
import type { Family, Member } from './family.js';
import { Flow } from './flow.js';
import { NO_TRAFFIC, type Risk } from './risk.js';
import type { Scales } from './scales.js';
import type { SpeedLimit } from './speed-limit.js';
import { CHANGE_COST, CHANGE_SHARE, SEARCH_PERIOD, THROTTLED_RISK } from './tuning.js';

/** A member must be cheaper by this to win, so that rounding never decides between left and right. */
const TIE = 1e-6;
/** The family is searched early when the member in use has become dearer by this much, plus this share of its cost. */
const DEARER = 0.1;
const DEARER_SHARE = 0.2;

/** Picks the backup to keep open: the one most like the driver's command among those that keep their margins. */
export class Choice {
  /** How far the driver's way is blocked by something that stays, from 0 to 1. */
  blockage = 0;
  /** From 0 to 1: how much is gained, within the look-ahead, by following the chosen member rather than the driver. */
  urgency = 0;
  /** The chosen member's own risk, or 0 if it is the driver's. */
  danger = 0;
  /** The robot may go faster than asked, or turn round: something that moves is coming, or it may not stop. */
  mayFlee = false;
  /** A push is driving the robot into something, and the ISSf bound needs it to push back. */
  pushed = false;

  /** The member that carries on as the driver asks: its controller's command is the desired one. */
  readonly #own: Member;
  /** The member in use. It alone keeps its heading in the world, so that what was safe last cycle is still on offer. */
  readonly #kept: Member;
  readonly #comfort: Comfort;
  #keptHeading = 0;
  #best: Member;
  #bestCost = 0;
  #correcting = false;
  #sinceSearch = Infinity;
  #searchedCost = 0;

  constructor(
    private readonly scales: Scales,
    private readonly family: Family,
    private readonly risk: Risk,
    private readonly speedLimit: SpeedLimit,
  ) {
    this.#best = this.#own = { flow: new Flow(scales), speed: 0 };
    this.#kept = { flow: new Flow(scales), speed: 0 };
    this.#comfort = new Comfort(scales, this.#own);
  }

  forget(): void {
    this.#best = this.#own;
    this.#comfort.forget();
    this.#sinceSearch = Infinity;
  }

  /** `yaw` is the robot's heading [rad]. `correcting` says that the last command differed from the driver's. */
  choose(wanted: Command, yaw: number, elapsed: number, correcting: boolean): Member {
    const own = this.#own, last = this.#best;
    own.flow.turnAndHold(wanted.omega / this.scales.headingGain, false);
    own.speed = wanted.v;
    this.#correcting = correcting;
    this.mayFlee = this.pushed || !this.scales.mayStop || this.risk.threatens(own) || this.risk.threatens(this.family.stand);

    // A robot that only turns on the spot leaves its place for nothing that stands still.
    const ownCost = wanted.v !== 0 || this.risk.threatens(own) ? this.#riskOf(own, Infinity) : 0;
    this.#best = own;
    this.#bestCost = ownCost;
    this.danger = 0;
    this.#sinceSearch = ownCost > 0 ? this.#sinceSearch + elapsed : Infinity;
    this.blockage = ownCost > 0 && wanted.v > 0 ? this.risk.blockage(own) : 0;
    const traffic = ownCost > 0 ? this.risk.traffic(own) : NO_TRAFFIC;
    this.#comfort.observe(this.blockage, traffic, correcting);
    if (ownCost > 0) {
      if (last !== own) this.#consider(this.#carryOver(last, yaw), 0);
      if (this.#sinceSearch > SEARCH_PERIOD - TIE || this.#bestCost > this.#searchedCost * (1 + DEARER_SHARE) + DEARER) this.#search();
    }

    this.#comfort.follow(this.#best, elapsed);
    this.#keptHeading = yaw + this.#best.flow.turn;
    this.urgency = Math.min(1, traffic.risk + this.blockage, ownCost - this.#bestCost);
    return this.#best;
  }

  #carryOver(last: Member, yaw: number): Member {
    if (last.flow.rests) return last;
    const turn = this.#keptHeading - yaw;
    this.#kept.speed = this.mayFlee ? last.speed : this.#own.speed;
    this.#kept.flow.turnAndHold(turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI)), last.flow.pivots);
    return this.#kept;
  }

  #search(): void {
    const pace = this.#own.speed, change = this.#correcting ? CHANGE_COST + CHANGE_SHARE * this.#bestCost : 0;
    if (pace !== 0 && pace < this.scales.parameters.v_max) {
      for (const member of this.family.paced) {
        member.speed = pace;
        this.#consider(member, change);
      }
    }
    for (const member of this.family.fixed) this.#consider(member, change);
    this.#sinceSearch = 0;
    this.#searchedCost = this.#bestCost;
  }

  #consider(member: Member, changeCost: number): void {
    const flees = (member.speed !== 0 && member.speed !== this.#own.speed) || Math.abs(member.flow.turn) > Math.PI / 2;
    if (flees && !this.mayFlee) return;
    const discomfort = changeCost + this.#comfort.cost(member), budget = this.#bestCost - TIE - discomfort;
    if (budget <= 0) return;
    const risk = this.#riskOf(member, budget);
    if (risk >= budget) return;
    this.#best = member;
    this.#bestCost = discomfort + risk;
    this.danger = risk;
  }

  #riskOf(member: Member, budget: number): number {
    const cut = this.speedLimit.cutFrom(member.speed * member.flow.speedShare);
    const factor = cut > 0 ? 1 + THROTTLED_RISK * cut / Math.abs(member.speed) : 1;
    return factor * this.risk.of(member, budget / factor);
  }
}
