import { clamp } from '../limits.js';
import type { Command, Velocity } from '../types.js';
import { Family } from './family.js';
import type { Leeway } from './leeway.js';
import { type Maneuver, maneuver, NO_STEP, scaled, speedOf, type Step, stepNow } from './maneuver.js';
import { Path } from './path.js';
import { Risk } from './risk.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { Turn } from './turn.js';
import { CHANGE_COST, HURRY_COST, MEDDLING_COST, PERIOD, TURN_COST, WAIT_COST, WIDEST_SWERVE } from './tuning.js';
import { Way } from './way.js';

/** A maneuver must be cheaper by this to win, so that rounding never decides between left and right. */
const TIE = 1e-6;

/** What the driver asks for in one cycle, and what has happened since the last. */
export interface Request {
  /** As given, and within the limits. */
  readonly desired: Command;
  readonly wanted: Velocity;
  /** The robot's heading [rad], the least gap to anything that stands [m], and the time since the last cycle [s]. */
  readonly yaw: number;
  readonly gap: number;
  readonly elapsed: number;
}

/** Picks the maneuver that does most for the driver at the least risk. */
export class Choice {
  /** The chosen maneuver and its path, which ends where it is barred. */
  best: Maneuver;
  path: Path;
  /** It does better than the driver's own within the look-ahead, so the robot should follow it now. */
  leads = false;
  /** It goes the driver's way, and nothing bars it. */
  open = false;
  /** Something that moves threatens the robot, or it may not stop. */
  mayFlee = false;
  /** The obstacle in the driver's way, or −1. */
  culprit = -1;
  /** The path of standing still. */
  readonly standing: Path;

  readonly #family: Family;
  readonly #way: Way;
  readonly #risk: Risk;
  readonly #ownTurn: Turn;
  readonly #keptTurn: Turn;
  #trial: Path;
  #own: Maneuver;
  /** The maneuver of the last cycle. It keeps its heading in the world, so that what was safe then is still on offer. */
  #kept: Maneuver | undefined;
  #keptHeading = NaN;
  #bestCost = NaN;
  #pace = NaN;
  #look = NaN;
  #pathTime = NaN;
  #sinceSearch = Infinity;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings, private readonly leeway: Leeway) {
    this.#family = new Family(scales);
    this.#way = new Way(scales, surroundings);
    this.#risk = new Risk(scales, surroundings);
    this.#ownTurn = new Turn(scales);
    this.#keptTurn = new Turn(scales);
    this.best = this.#own = this.#family.stand;
    this.path = new Path(scales);
    this.#trial = new Path(scales);
    this.standing = new Path(scales).follow(this.best, scales.horizon, 0);
  }

  forget(): void {
    this.#kept = undefined;
    this.#sinceSearch = Infinity;
    this.#family.forget();
  }

  /** Whether something that really moves will come near a robot that stands. */
  threatened(): boolean {
    this.#risk.ofMoving(this.standing, Infinity);
    return this.#risk.real;
  }

  choose({ desired, wanted, yaw, gap, elapsed }: Request): void {
    const { scales } = this, { headingGain, horizon, mayStop } = scales, step = { v: wanted.v, vy: wanted.vy };
    const own = this.best = this.#own = maneuver(this.#ownTurn.to(wanted.omega / headingGain), step, 0, step);
    const pace = this.#pace = speedOf(step), lookTime = scales.lookTime(pace);
    this.#look = pace * lookTime;
    this.#pathTime = mayStop ? this.surroundings.moving.count > 0 ? horizon : 0 : Infinity;
    const heading = this.leeway.course(clamp(desired.omega / headingGain, -Math.PI / 2, Math.PI / 2));
    this.#way.aim(heading + Math.atan2(step.vy, step.v), this.#look, gap);

    const path = this.path.follow(own, this.#pathTime, this.#look);
    const ownWay = this.#way.cost(path, true), ownRisk = this.#risk.ofMoving(path, Infinity), lasting = this.#risk.ofStanding(path);
    this.culprit = ownRisk > 0 ? this.#risk.culprit : this.#way.culprit;
    // An open way needs no better one, however far it leads from the course. A robot that only turns moves for nothing that stands.
    const hindered = this.#way.culprit >= 0 || ownRisk > 0 || lasting > 0;
    this.mayFlee = !mayStop || this.#risk.real || (hindered && this.threatened());
    const kept = this.#kept && this.#carryOver(this.#kept, yaw, elapsed);
    this.#kept = kept;
    const ownCost = ownWay + ownRisk + (this.leads ? this.#changeCost(own) : 0);
    this.#bestCost = ownCost + lasting;

    if (hindered && (pace > 0 || this.mayFlee)) {
      this.#sinceSearch += elapsed;
      if (kept) this.#consider(kept);
      if (this.#sinceSearch > PERIOD - TIE && this.#bestCost > MEDDLING_COST) {
        this.#sinceSearch = 0;
        const span = Math.max(pace > 0 ? lookTime : 0, horizon);
        this.#family.search(own, span, this.mayFlee, this.leeway.recovery > 0, this.#consider);
        this.#family.refine(this.best, step, span, this.#consider);
      }
    } else {
      this.#sinceSearch = Infinity;
    }
    this.open = this.path.restsFrom === this.path.count && this.#look > 0 && stepNow(this.best).v * step.v >= 0;
    this.leads = this.best !== own && this.#bestCost < ownCost;
    this.#kept = this.best;
    this.#keptHeading = yaw + this.best.turn.goal;
  }

  #carryOver(last: Maneuver, yaw: number, elapsed: number): Maneuver {
    if (last.circles) return last;
    const turn = this.#keptHeading - yaw, { brake_only } = this.scales.parameters, wanted = this.#own.then;
    const lasts = Math.max(0, last.lasts - elapsed);
    if (brake_only) return maneuver(this.#ownTurn, this.#pace > 0 ? scaled(wanted, Math.min(1, speedOf(last.first) / this.#pace)) : NO_STEP, lasts, wanted);
    return maneuver(this.#keptTurn.to(turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI))), last.first, lasts, last.then);
  }

  readonly #consider = (offered: Maneuver): void => {
    const one = this.mayFlee ? offered : this.#tamed(offered);
    if (!one) return;
    let cost = MEDDLING_COST + this.#changeCost(one) + this.#discomfort(one);
    const budget = this.#bestCost - TIE;
    if (cost >= budget) return;
    const path = this.#trial.follow(one, this.#pathTime, this.#look);
    if ((cost += this.#way.cost(path, false)) >= budget) return;
    if ((cost += this.#risk.ofMoving(path, budget - cost)) >= budget) return;
    if ((cost += this.#risk.ofStanding(path)) >= budget) return;
    this.best = one;
    this.#bestCost = cost;
    this.#trial = this.path;
    this.path = path;
  };

  /** With nothing to flee from, a maneuver is no faster than asked, and neither steps against the driver nor turns round. */
  #tamed({ turn, first, lasts, then }: Maneuver): Maneuver | undefined {
    const wanted = this.#own.then, { swerve, recovery } = this.leeway;
    if (Math.abs(turn.goal + swerve) > WIDEST_SWERVE) return undefined;
    const slowed = (step: Step): Step => {
      const most = step.v * wanted.v + step.vy * wanted.vy < -TIE ? recovery : this.#pace, speed = speedOf(step);
      return speed > most ? scaled(step, most / speed) : step;
    };
    return maneuver(turn, slowed(first), lasts, slowed(then));
  }

  #discomfort({ turn, first, lasts, then, circles }: Maneuver): number {
    const { horizon, limits: { vMax } } = this.scales, pace = this.#pace, early = Math.min(1, lasts / horizon);
    const unlike = (step: Step): number => {
      const change = speedOf(step) - pace;
      return change < 0 ? WAIT_COST * -change / pace : HURRY_COST * change / vMax;
    };
    if (circles) return WAIT_COST;
    return TURN_COST * (turn.goal - this.#ownTurn.goal) ** 2 + early * unlike(first) + (1 - early) * unlike(then);
  }

  #changeCost(one: Maneuver): number {
    const kept = this.#kept;
    if (!kept) return 0;
    const step = stepNow(one), last = stepNow(kept), { weight_v, weight_omega } = this.scales.parameters;
    const turning = weight_omega / weight_v * (one.turn.omega - kept.turn.omega) ** 2;
    return CHANGE_COST * Math.sqrt((step.v - last.v) ** 2 + (step.vy - last.vy) ** 2 + turning);
  }
}
