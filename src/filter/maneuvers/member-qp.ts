import { clamp, limitsOf } from '../limits.js';
import { type Decision } from '../backup.js';
import { type Box, Rows } from '../qp/rows.js';
import { solveQp } from '../qp/solve.js';
import type { Command } from '../types.js';
import { Approach } from './approach.js';
import type { Member } from './family.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { PAD } from './tuning.js';

/** Up to this share of v_max may go to winning back lost margin. */
const RECOVERY_SHARE = 0.5;

/**
 * The ISSf backup-set QP of one member, with a row for each obstacle at the closest approach:
 * ∇h̄ g(x) (u − k_b) + drift ≥ −α(h̄ − (σ/γ) ‖∇h̄‖²), where α has the slope γ at zero.
 */
export class MemberQp {
  /** The speeds allowed in this cycle. Set it before `build`. */
  readonly box: Box;

  /** The rows as they stand, which give the slack. */
  readonly #exact: Rows;
  /** The rows with the pad, each asking no more than the backup achieves, so that they can always be met. */
  readonly #holding: Rows;
  /** Further rows where margin has been lost, which ask for a little more. These may conflict. */
  readonly #recovering: Rows;
  readonly #approach: Approach;
  #backup: Command = { v: 0, omega: 0 };
  #wanted: Command = { v: 0, omega: 0 };
  #hFlow = Infinity;
  #hBackup = Infinity;
  #nearest = -1;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    this.box = limitsOf(scales.parameters);
    this.#exact = new Rows({ ...this.box, vMin: Math.min(this.box.vMin, 0) });
    this.#holding = new Rows(this.box);
    this.#recovering = new Rows(this.box);
    this.#approach = new Approach(scales);
  }

  build(member: Member, wanted: Command): void {
    const approach = this.#approach;
    const { moving, groups, standing } = this.surroundings;
    const { rowReach, standingHorizon, parameters } = this.scales;
    const { flow, speed } = member;
    this.#wanted = wanted;
    this.#backup = {
      v: clamp(speed * flow.speedShare, this.box.vMin, this.box.vMax),
      omega: parameters.brake_only ? wanted.omega : flow.omega,
    };
    this.#hFlow = this.#hBackup = Infinity;
    this.#nearest = -1;
    this.#exact.clear();
    this.#holding.clear();
    this.#recovering.clear();

    const near = approach.widestMargin(member) + PAD + rowReach;
    for (let i = 0; i < moving.count; i++) {
      approach.moving(member, moving.items[i], near);
      this.#addRow(member, moving.items[i].index);
    }
    if (groups.count > 0) approach.follow(member, standingHorizon);
    for (let g = 0; g < groups.count; g++) {
      const group = groups.items[g];
      approach.standing(member, group);
      if (approach.h > near) continue;
      for (let i = group.first; i < group.end; i++) {
        approach.standing(member, standing.items[i]);
        this.#addRow(member, standing.items[i].index);
      }
    }
  }

  /** The command nearest to `target` that keeps the member open, checked once more against the rows. */
  solve(target: Command): Command {
    const { parameters } = this.scales;
    const holding = this.#holding, recovering = this.#recovering;
    if (recovering.count > 0) {
      const { perV, perOmega, demand } = holding;
      for (let row = 0; row < holding.count; row++) recovering.add(perV[row], perOmega[row], demand[row]);
      const eager = solveQp(recovering, target, parameters);
      if (meets(recovering, eager)) return eager;
    }
    const command = solveQp(holding, target, parameters);
    if (meets(holding, command)) return command;
    if (meets(holding, this.#backup)) return this.#backup;
    throw new Error('no command passed the check against the rows; please report this with the input');
  }

  judge({ v, omega }: Command): Decision {
    const exact = this.#exact;
    const slack = exact.slack(v, omega, false), slackBackup = exact.slack(v, omega, true);
    const limitingIndex = exact.count ? exact.tightestOwner(v, omega) : this.#nearest;
    return { v, omega, hFlow: this.#hFlow, hBackup: this.#hBackup, slack, slackBackup, limitingIndex };
  }

  #addRow({ flow, speed }: Member, owner: number): void {
    const { h, spare, perV, perOmega, drift, terminal } = this.#approach;
    const { rowReach, restGain, flowGain, turnRate, parameters } = this.scales;
    const padded = spare - PAD;
    if (padded >= rowReach) return;
    if (h < this.#hFlow) this.#nearest = owner;
    this.#hFlow = Math.min(this.#hFlow, h);
    if (terminal) this.#hBackup = Math.min(this.#hBackup, h);

    // α grows without bound toward the rows' reach, so a row comes and goes without a jump.
    const gain = (flow.rests ? restGain : flowGain) / (1 - Math.max(0, padded) / rowReach);
    const level = perV * speed * flow.speedShare + perOmega * flow.omega - drift;
    const exact = level - spare * (spare > 0 ? gain : flow.rests ? parameters.gamma_b : parameters.gamma);
    this.#exact.add(perV, perOmega, exact, owner, terminal);

    // Under brake_only the yaw rate is given, and moves to the other side of the row.
    const steering = parameters.brake_only ? 0 : perOmega, given = (perOmega - steering) * this.#wanted.omega;
    const achieved = perV * this.#backup.v + perOmega * this.#backup.omega;
    this.#holding.add(perV, steering, Math.min(level - gain * Math.max(0, padded), achieved) - given, owner);
    if (spare >= 0 || this.#wanted.v === 0) return;

    // The square keeps an obstacle at the side from asking for a large speed to little effect.
    const reserve = RECOVERY_SHARE * parameters.v_max * perV * perV + (parameters.omega_max - turnRate) * Math.abs(perOmega);
    this.#recovering.add(perV, steering, Math.min(exact + parameters.gamma * Math.min(PAD, -spare), achieved + reserve) - given, owner);
  }
}

function meets(rows: Rows, { v, omega }: Command): boolean {
  return rows.slack(v, omega, false) === 0;
}
