import { ROBOT_PARAMETERS } from '../common/parameters/filter.js';
import { parameterWarnings } from '../common/parameters/warnings.js';
import { intoLimits, isAllowed, isSame, isStop, type Limits, limitsOf, slowedTo, STOP, wantedOf } from './limits.js';
import type { Backup, Decision } from './backup.js';
import { leastBarrier } from './barrier.js';
import { inputComplaint } from './check-input.js';
import { askedAndGiven, HoldTimer } from './hold-timer.js';
import { Maneuvers } from './maneuvers.js';
import { ObstacleTable } from './obstacle-table.js';
import { type FilterParameters, resolveParameters } from '../common/parameters/index.js';
import { TurnAway } from './turn-away/turn-away.js';
import type { Command, FilterState, Point, StepInput, StepResult } from './types.js';

const { v_min, v_max, vy_max, omega_max } = ROBOT_PARAMETERS;
const ANY_ROBOT: Limits = { vMin: v_min.min, vMax: v_max.max, vyMax: vy_max.max, omegaMax: omega_max.max };

const BACKUPS: Record<FilterParameters['backup'], (parameters: FilterParameters, previous?: Backup) => Backup> = {
  maneuvers: (parameters, previous) => new Maneuvers(parameters, previous),
  turn_away: (parameters) => new TurnAway(parameters),
};

/** Turns a desired command into the nearest safe one. Use one for each robot, and send what it returns. */
export class SafetyFilter {
  #parameters: FilterParameters;
  #backup: Backup;
  #lastInput: StepInput | undefined;
  readonly #table = new ObstacleTable();
  readonly #hold = new HoldTimer();

  /** Throws a ParameterError that gives the name, the value and the range. */
  constructor(parameters: Partial<FilterParameters> = {}) {
    this.#parameters = resolveParameters(parameters);
    this.#backup = this.createBackup(this.#parameters);
  }

  get parameters(): FilterParameters {
    return this.#parameters;
  }

  /** Where the parameters do not do quite what they say, such as a concave `footprint`. */
  get warnings(): string[] {
    return parameterWarnings(this.#parameters);
  }

  /** Applies all the changes, or throws a ParameterError and applies none. */
  configure(changes: Partial<FilterParameters>): void {
    const parameters = resolveParameters(changes, this.#parameters);
    this.#backup = this.createBackup(parameters, this.#backup);
    this.#parameters = parameters;
    this.#lastInput = undefined;
  }

  /**
   * Forgets the maneuver under way. Call it when the last result was not sent, or when the fixed frame has jumped. The robot is taken
   * to have been stopped. If it is sent something else, pass that with its time [s], each time, so that the filter knows its momentum.
   */
  reset(sent?: { readonly time: number; readonly command: Command }): void {
    const { v, vy = 0, omega } = sent?.command ?? STOP;
    if (sent && Number.isFinite(sent.time + v + vy + omega)) this.#backup.override?.(intoLimits({ v, vy, omega }, ANY_ROBOT), sent.time);
    else this.#backup.override?.(STOP);
    this.#hold.reset();
    this.#lastInput = undefined;
  }

  /** One control cycle. Never throws: in doubt, the result is zero with a reason. */
  step(input: StepInput): StepResult {
    let h = Infinity;
    try {
      const complaint = inputComplaint(input, this.#table);
      if (complaint) return this.#stop(complaint, h);
      h = leastBarrier(input.pose, this.#table, this.#parameters);
      const decision = this.#backup.decide(input, this.#table);
      if (!this.#isSound(decision)) return this.#stop('the command failed its last check; please report this with the input', h);
      this.#lastInput = input;
      return this.#describe(decision, input, h);
    } catch (error) {
      return this.#stop(error instanceof Error ? error.message : 'the input could not be read', h);
    }
  }

  /** The path that the last step planned, in the fixed frame. Empty after a stop. */
  backupPath(): Point[] {
    return this.#lastInput ? this.#backup.path(this.#lastInput) : [];
  }

  /** @internal The simulator overrides this, to give a backup the true future. It runs before a subclass's fields exist. */
  protected createBackup(parameters: FilterParameters, previous?: Backup): Backup {
    return BACKUPS[parameters.backup](parameters, previous);
  }

  #isSound(decision: Decision): boolean {
    const { hFlow, hBackup, slack, slackBackup } = decision;
    return isAllowed(decision, limitsOf(this.#parameters)) && !Number.isNaN(hFlow + hBackup + slack + slackBackup);
  }

  #stop(reason: string, h: number): StepResult {
    this.reset();
    return {
      v: 0, vy: 0, omega: 0, state: 'stopped', reason, guaranteed: false, h,
      hFlow: Infinity, hBackup: Infinity, slack: 0, slackBackup: 0, limitingIndex: -1, heldFor: 0,
    };
  }

  #describe(decision: Decision, { time, desired, obstacles, speedLimit = Infinity }: StepInput, h: number): StepResult {
    const { v, vy = 0, omega, hFlow, hBackup, slack, slackBackup } = decision;
    const { blocked_after } = this.#parameters, limits = limitsOf(this.#parameters);
    const sent = { v, vy, omega };
    const wanted = isStop(decision) ? wantedOf(desired, limits, speedLimit) : slowedTo(intoLimits(desired, limits), speedLimit);
    const changed = !isSame(sent, decision.unhindered ?? wanted);
    const guaranteed = slack === 0 && slackBackup === 0 && Math.min(h, hFlow, hBackup) >= 0;
    const heldFor = this.#hold.update(time, ...askedAndGiven(wanted, changed ? sent : wanted, changed ? decision.achieved : undefined));

    const state = heldFor >= blocked_after ? 'blocked' : !guaranteed ? 'unguaranteed' : changed ? 'filtering' : 'passing';
    const limitingIndex = state === 'passing' ? -1 : decision.limitingIndex;
    const name = limitingIndex < 0 ? undefined : `obstacle ${obstacles[limitingIndex].id ?? `at index ${limitingIndex}`}`;
    const reason = explain(state, name, heldFor, guaranteed);
    return { v, vy, omega, state, reason, guaranteed, h, hFlow, hBackup, slack, slackBackup, limitingIndex, heldFor };
  }
}

function explain(state: Exclude<FilterState, 'stopped'>, obstacle: string | undefined, heldFor: number, guaranteed: boolean): string {
  switch (state) {
    case 'passing': return '';
    case 'filtering': return obstacle ? `keeping clear of ${obstacle}` : 'returning to the desired command';
    case 'unguaranteed': return `no guarantee: the margin to ${obstacle ?? 'an obstacle'} cannot be kept`;
    case 'blocked': return `held by ${obstacle ?? 'an obstacle'} for ${Math.floor(heldFor)} s${guaranteed ? '' : ', with no guarantee'}; plan another way`;
  }
}
