import { clamp } from '../limits.js';
import type { Command, Velocity } from '../types.js';
import { change, discomfort, tamed } from './comfort.js';
import { type Course, wrapped } from './course.js';
import { Family } from './family.js';
import { type Maneuver, maneuver, scaled, speedOf, stepNow } from './maneuver.js';
import { Path } from './path.js';
import { Risk } from './risk.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { Turn } from './turn.js';
import { CHANGE_COST, DETOUR_COST, FLIGHT_CHANGE_COST, MEDDLING_COST, PERIOD, SEARCH_RATE, SEARCH_SIZE } from './tuning.js';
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
  /** The speed [m/s] that may go to winning back lost margin. */
  readonly recovery: number;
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
  /** The driver's way leads into somebody's berth. */
  crowded = false;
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
  #keptCost = -0;
  /** Something that stands bars the driver's own way. */
  #barred = false;
  #bestCost = NaN;
  #look = NaN;
  #recovery = NaN;
  #pathTime = NaN;
  #sinceSearch = Infinity;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings, private readonly course: Course) {
    this.#family = new Family(scales);
    this.#way = new Way(scales, surroundings);
    this.#risk = new Risk(scales, surroundings);
    this.#ownTurn = new Turn(scales);
    this.#keptTurn = new Turn(scales);
    this.best = this.#own = this.#family.stand;
    this.path = new Path(scales);
    this.#trial = new Path(scales);
    this.standing = new Path(scales).follow(this.best, scales.foresight, 0);
  }

  forget(): void {
    this.#kept = undefined;
    this.leads = this.#barred = false;
    this.#sinceSearch = Infinity;
    this.#family.forget();
  }

  /** Whether something that really moves will come near a robot that stands. */
  threatened(): boolean {
    return this.#risk.notice(this.standing);
  }

  choose({ desired, wanted, yaw, gap, recovery, elapsed }: Request): void {
    const { scales } = this, { horizon, foresight, mayStop } = scales, step = { v: wanted.v, vy: wanted.vy };
    const pace = speedOf(step), lookTime = scales.lookTime(pace), steered = this.#steered(desired.omega, pace);
    const own = this.best = this.#own = maneuver(this.#ownTurn.to(clamp(steered, -Math.PI / 2, Math.PI / 2)), step, 0, step);
    this.#look = pace * lookTime;
    this.#pathTime = mayStop ? this.surroundings.moving.count > 0 ? foresight : 0 : Infinity;
    this.#recovery = recovery;
    const asked = steered + Math.atan2(step.vy, step.v);
    this.#way.aim(pace > 0 ? this.course.aim(asked, yaw, this.#barred, scales) : 0, this.#look, gap);
    this.#risk.setStake(this.course.impatience);
    const kept = this.#kept &&= this.#carryOver(this.#kept, yaw, elapsed);

    const path = this.path.follow(own, this.#pathTime, this.#look);
    const ownWay = this.#way.cost(path, true, Infinity), crossed = this.#risk.notice(path);
    const ownRisk = this.#risk.ofMoving(path, Infinity), lasting = this.#risk.ofStanding(path);
    const ownCost = ownWay + ownRisk + this.#changeCost(own);
    const hindered = this.#way.hindrance + ownRisk + lasting > (mayStop ? MEDDLING_COST : 0);
    this.#barred = this.#way.wasBarred;
    this.crowded = ownRisk > 0;
    this.culprit = this.crowded ? this.#risk.culprit : this.#way.culprit;
    this.mayFlee = !mayStop || (hindered && this.threatened()) || crossed;
    this.#bestCost = ownCost + lasting;

    // An open way needs no better one, however far it leads from the course. A robot that only turns moves for nothing that stands.
    const searching = hindered && (pace > 0 || this.mayFlee);
    this.#sinceSearch = searching ? this.#sinceSearch + elapsed : Infinity;
    if (searching && kept) this.#consider(kept);
    if (searching) this.#search(pace > 0 ? Math.max(lookTime, horizon) : horizon, elapsed);

    this.open = this.path.restsFrom === this.path.count && pace > 0 && stepNow(this.best).v * step.v >= 0;
    this.leads = this.best !== own && this.#bestCost < ownCost;
    this.#kept = this.best;
    this.#keptCost = this.#bestCost;
    this.#keptHeading = yaw + this.best.turn.goal;
  }

  /** The turn [rad] that a yaw rate stands for. One at the limit goes on for longer, the more it exceeds it and the slower the walk. */
  #steered(omega: number, pace: number): number {
    const { headingGain, room, limits: { omegaMax } } = this.scales;
    const lasts = Math.max(1 / headingGain, Math.abs(omega) >= omegaMax && pace > 0 ? room / pace : 0);
    return clamp(omega * lasts, -Math.PI, Math.PI);
  }

  #carryOver(last: Maneuver, yaw: number, elapsed: number): Maneuver {
    if (last.circles) return last;
    const lasts = Math.max(0, last.lasts - elapsed), wanted = this.#own.then, pace = speedOf(wanted);
    if (this.scales.parameters.brake_only) {
      return maneuver(this.#ownTurn, scaled(wanted, pace > 0 ? Math.min(1, speedOf(last.first) / pace) : 0), lasts, wanted);
    }
    // One that left the steering to the driver goes on doing so, unless it is the way out of somebody's path.
    const turn = last.turn === this.#ownTurn && !this.mayFlee ? this.#ownTurn : this.#keptTurn.to(wrapped(this.#keptHeading - yaw));
    return maneuver(turn, last.first, lasts, last.then);
  }

  /** `span` [s] is the longest that a first step lasts. */
  #search(span: number, elapsed: number): void {
    const urgent = this.mayFlee || this.#recovery > 0, due = this.#sinceSearch > PERIOD - TIE;
    if (!urgent && !due) return;
    // The effort follows what there is to gain. What stands can wait, once a whole search has settled on which side to pass it.
    const size = urgent ? Math.ceil(SEARCH_RATE * elapsed * this.#bestCost) : this.#sinceSearch === Infinity ? Infinity : SEARCH_SIZE;
    for (const one of this.#family.search(this.#own, span, urgent, size)) this.#consider(one);
    if (!due) return;
    this.#sinceSearch = 0;
    for (const one of this.#family.refine(this.best, this.#own.then, span)) this.#consider(one);
  }

  /** The cheap parts of the cost come first, since any of them may rule the maneuver out. */
  #consider(offered: Maneuver): void {
    const { swerve, detour } = this.course, budget = this.#bestCost - TIE;
    const one = this.mayFlee ? offered : tamed(offered, this.#own.then, swerve, this.#recovery, this.scales.parameters.sigma);
    if (!one) return;
    // A robot that can step sideways does better to leave the heading to a driver who keeps pulling back.
    const pulled = this.mayFlee ? 0 : detour, insisted = this.scales.limits.vyMax > 0 ? pulled / this.scales.room : 0;
    let cost = MEDDLING_COST + (pulled > 0 ? DETOUR_COST * pulled / this.#look : 0);
    if ((cost += this.#changeCost(one) + discomfort(one, this.#own, insisted, this.scales)) >= budget) return;
    const path = this.#trial.follow(one, this.#pathTime, this.#look);
    if ((cost += this.#way.cost(path, false, budget - cost)) >= budget) return;
    if ((cost += this.#risk.ofMoving(path, budget - cost)) >= budget) return;
    if ((cost += this.#risk.ofStanding(path)) >= budget) return;
    this.best = one;
    this.#bestCost = cost;
    this.#trial = this.path;
    this.path = path;
  }

  #changeCost(one: Maneuver): number {
    const price = this.mayFlee ? FLIGHT_CHANGE_COST * (1 + this.#keptCost) : CHANGE_COST;
    return this.#kept && this.leads ? price * change(one, this.#kept, this.scales.parameters) : 0;
  }
}
