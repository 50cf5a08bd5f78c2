import type { Decision } from '../backup.js';
import { STOP } from '../limits.js';
import { nearestCommand } from '../qp/nearest.js';
import { Rows } from '../qp/rows.js';
import type { Velocity } from '../types.js';
import { Approach } from './approach.js';
import type { Disc } from './discs.js';
import type { Path } from './path.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { PAD } from './tuning.js';

/** Wishes that conflict are tried again at these shares. */
const SHARES = [1, 1 / 2, 1 / 4];

/**
 * The ISSf backup-set QP, with a row for each obstacle at the escape's closest approach:
 * ∇h̄ g(x) (u − k_b) + drift ≥ −α(h̄ − (σ/γ) ‖∇h̄‖²), where α has the slope γ at zero.
 */
export class EscapeQp {
  /** The rows that the command must meet. Each has the pad, and asks no more than one known command achieves, so they never conflict. */
  readonly holding: Rows;
  /** The rows that keep standing open. They are among the holding rows if the robot may stop. */
  readonly brakes: Rows;
  /** Rows that the command meets as far as it can: they win back lost margin. */
  readonly wishes: Rows;
  /** They ask for this speed [m/s] at most. */
  recovery = 0;

  /** The paper's rows as they stand, which give the slack. */
  readonly #exact: Rows;
  readonly #approach: Approach;
  /** The least h̄ of any row and of those of the backup set [m], and whose the first is. */
  #hFlow = NaN;
  #hBackup = NaN;
  #nearest = -1;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    const { limits, mayStop } = scales, orStopped = { ...limits, vMin: Math.min(limits.vMin, 0) };
    this.holding = new Rows(limits);
    this.brakes = mayStop ? this.holding : new Rows(limits);
    this.wishes = new Rows(orStopped);
    this.#exact = new Rows(orStopped);
    this.#approach = new Approach(scales);
  }

  clear(): void {
    this.holding.clear();
    this.brakes.clear();
    this.wishes.clear();
    this.#exact.clear();
    this.#hFlow = this.#hBackup = Infinity;
    this.#nearest = -1;
  }

  /** How fast [m/s] this much spare room [m] may shrink. It grows without bound toward the rows' reach, so a row comes without a jump. */
  allowed(spare: number, gain: number): number {
    return spare <= 0 ? 0 : spare < this.scales.rowReach ? gain * spare / (1 - spare / this.scales.rowReach) : Infinity;
  }

  /** The row of standing, for something that stands at a gap `h` [m] from the settled pose, and at `realGap` from the real one. */
  addStanding(h: number, realGap: number, perV: number, perVy: number, perOmega: number, owner: number): void {
    const { restMargin, restGain, rowReach, limits, parameters: { gamma, gamma_b } } = this.scales;
    const margin = restMargin * (1 + perOmega * perOmega), spare = h - margin;
    if (spare - PAD >= rowReach) return;
    this.#note(h, true, owner);
    this.#exact.add(perV, perVy, perOmega, spare > 0 ? -this.allowed(spare, restGain) : -gamma_b * spare, owner, true);
    this.holding.add(perV, perVy, perOmega, -this.allowed(spare - PAD, restGain), owner);
    // A robot that is pushed in while it backs out is nearer than its settled pose.
    const lost = margin - Math.min(h, realGap);
    // A unicycle gains room from something at its side slowly, and is not asked for more speed to make up for that.
    const speed = Math.min(gamma * (lost + Math.min(lost, PAD)), this.recovery);
    if (speed > 0) this.wishes.add(perV, perVy, perOmega, speed * (limits.vyMax > 0 ? 1 : Math.abs(perV)));
  }

  /** Whether the command keeps standing open against all that moves. If so, standing is taken to be the escape. */
  keepsStandingOpen(standing: Path, command: Velocity): boolean {
    const approach = this.#approach, { moving, near } = this.surroundings, { horizon, flowGain, rowReach } = this.scales;
    let least = Infinity, owner = -1;
    for (let i = 0; i < moving.count; i++) {
      if (!approach.measure(standing, moving.items[i], horizon, near)) continue;
      const spare = approach.spare - PAD;
      if (spare < 0 || this.#rate(command) < -this.allowed(spare, flowGain)) return false;
      if (spare >= rowReach || approach.h >= least) continue;
      least = approach.h;
      owner = moving.items[i].index;
    }
    this.#note(least, true, owner);
    return true;
  }

  /** The rows of an escape along `path`, whose command is `own`. None asks for more than `feasible` achieves. */
  addEscape(path: Path, own: Velocity, feasible: Velocity, hasStanding: boolean): void {
    const approach = this.#approach, { moving, standing, near } = this.surroundings, { horizon, mayStop } = this.scales;
    for (let i = 0; i < moving.count; i++) {
      if (approach.measure(path, moving.items[i], horizon, near)) this.#addRow(path, moving.items[i], own, feasible);
    }
    if (hasStanding && path.restsFrom === 0) return;
    approach.each(path, standing, mayStop ? horizon : Infinity, near, (disc) => {
      if (!(approach.now && hasStanding)) this.#addRow(path, disc, own, feasible);
    });
  }

  /** The command nearest to `target` that meets the holding rows, checked once more against them; or else `fallback`, if that does. */
  solve(target: Velocity, fallback: Velocity = STOP): Velocity {
    const { holding, wishes } = this, { count } = holding, { parameters } = this.scales;
    for (let i = 0; i < SHARES.length && wishes.count > 0; i++) {
      for (let row = 0; row < wishes.count; row++) {
        holding.add(wishes.perV[row], wishes.perVy[row], wishes.perOmega[row], SHARES[i] * wishes.demand[row]);
      }
      const eager = nearestCommand(holding, target, parameters);
      holding.count = count;
      if (eager && holding.slack(eager) === 0) return eager;
    }
    const command = nearestCommand(holding, target, parameters);
    if (command && holding.slack(command) === 0) return command;
    if (holding.slack(fallback) === 0) return fallback;
    throw new Error('no command passed the check against the rows; please report this with the input');
  }

  /** `culprit` is named where no row holds the command back. */
  judge(command: Velocity, culprit: number): Decision {
    const exact = this.#exact, slack = exact.slack(command, false), slackBackup = exact.slack(command, true);
    const tightest = (slack + slackBackup > 0 ? exact : this.holding).tightestOwner(command);
    const limitingIndex = tightest >= 0 ? tightest : culprit >= 0 ? culprit : this.#nearest;
    const { v, vy, omega } = command;
    return { v, vy, omega, hFlow: this.#hFlow, hBackup: this.#hBackup, slack, slackBackup, limitingIndex };
  }

  #rate({ v, vy, omega }: Velocity): number {
    const { perV, perVy, perOmega } = this.#approach;
    return perV * v + perVy * vy + perOmega * omega;
  }

  #addRow(path: Path, { vx, vy, stray, index }: Disc, own: Velocity, feasible: Velocity): void {
    const { h, spare, perV, perVy, perOmega, now, terminal } = this.#approach;
    const { rowReach, restGain, flowGain, parameters: { gamma, gamma_b } } = this.scales;
    if (spare - PAD >= rowReach) return;
    this.#note(h, terminal, index);
    // h̄ stays as it is under the escape itself, unless the closest approach is now: then it grows at the speed of parting.
    const ownRate = this.#rate(own), rests = path.restsFrom === 0, gain = rests ? restGain : flowGain;
    const level = ownRate - (now ? Math.max(0, (rests ? 0 : ownRate) - perV * vx - perVy * vy - stray) : 0);
    const shrinking = spare > 0 ? this.allowed(spare, gain) : spare * (rests ? gamma_b : gamma);
    this.#exact.add(perV, perVy, perOmega, level - shrinking, index, terminal);
    this.holding.add(perV, perVy, perOmega, Math.min(level - this.allowed(spare - PAD, gain), this.#rate(feasible)), index);
  }

  #note(h: number, terminal: boolean, owner: number): void {
    if (h < this.#hFlow) this.#nearest = owner;
    this.#hFlow = Math.min(this.#hFlow, h);
    if (terminal) this.#hBackup = Math.min(this.#hBackup, h);
  }
}
