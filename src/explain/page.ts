import type { FilterParameters } from '../common/parameters/index.js';
import type { Sample } from '../filter/sample.js';
import type { StepResult, Velocity } from '../filter/types.js';
import type { EventRow, RunData, Tone } from '../report/browser/data.js';
import type { Cycle } from '../report/cycle.js';
import { Film } from '../report/film.js';
import { drawingsOf, parameterRows } from '../report/run-data.js';
import { Series } from '../report/series.js';
import type { EventKind } from './chronicle.js';
import type { Account, Event } from './explain.js';
import { gapOf, type Moment } from './moment.js';
import { describeGap, STATE_TONES } from './verdict.js';
import { describeSpeeds } from './words.js';

const UNKNOWN_SPEEDS = { v: NaN, vy: NaN, omega: NaN };
const UNKNOWN_BARRIER = { h: NaN, hFlow: NaN, hBackup: NaN, slack: NaN, slackBackup: NaN };
const MOST_PINS = 200;
const NO_LIMITS = { vMin: 0, vMax: 0, vyMax: 0, omegaMax: 0 };
const TONES: Readonly<Partial<Record<EventKind, Tone>>> = {
  contact: 'bad', bypass: 'warning', stop: 'warning', halt: 'warning', silence: 'warning', zone: 'warning',
};

/** An event in words. */
export function toRow({ time, clock, kind, text, state, asked, sent, measured, gap }: Event): EventRow {
  const tone = kind === 'state' && state ? STATE_TONES[state] : TONES[kind] ?? 'plain';
  const words = (speeds: Velocity | null): string => speeds ? describeSpeeds(speeds) : '';
  return { time, clock, text, tone, asked: words(asked), sent: words(sent), did: words(measured), gap: gap === null ? '' : describeGap(gap) };
}

function cycleOf(moment: Moment, time: number): Cycle {
  const { status, asked = UNKNOWN_SPEEDS, sent = UNKNOWN_SPEEDS, measured, pose, picture } = moment;
  const { state = 'unknown', reason = '', guaranteed = false, barrier = UNKNOWN_BARRIER, limiting } = status ?? {};
  // The plots and the view take the state from the cycle, and only the figures from here.
  const result: StepResult = { ...sent, ...barrier, state: 'passing', reason, guaranteed, limitingIndex: -1, heldFor: 0 };
  const sample: Sample = {
    time, pose, desired: asked, result,
    measured: measured && { ...measured, lateral: measured.vy },
    get obstacles() {
      return picture()?.obstacles ?? [limiting ?? []].flat();
    },
    get unseen() {
      return picture()?.unseen;
    },
    backupPath: () => picture()?.backupPath ?? [],
  };
  return { sample, clearance: gapOf(moment), discrepancy: NaN, changed: false, unguaranteed: false, state, reason };
}

/** The plots and the view from above, drawn from what was recorded. */
export class AccountPage {
  readonly #series = new Series();
  readonly #film = new Film();
  /** The latest contacts and changes of state keep their own frames. */
  #pins: object[] = [];
  #last: Cycle | undefined;

  readonly add = (moment: Moment, time: number): void => {
    const cycle = cycleOf(moment, time);
    this.#series.add(cycle);
    const last = this.#last, isTurn = cycle.state !== last?.state || (cycle.clearance <= 0 && last.clearance > 0);
    const pin = isTurn ? { time } : undefined;
    if (pin) this.#pins = [...this.#pins.slice(1 - MOST_PINS), pin];
    this.#film.add(cycle, pin);
    this.#last = cycle;
  };

  toRunData({ verdict, figures, events, keyTime, parameters }: Account, drawnWith: FilterParameters): RunData {
    const drawings = drawingsOf(this.#series, this.#film, drawnWith, this.#pins);
    return {
      ...drawings,
      name: 'as recorded',
      verdict,
      figures,
      parameters: parameterRows(parameters ?? {}),
      limits: parameters ? drawings.limits : NO_LIMITS,
      closestAt: keyTime,
      interventionCount: 0,
      interventions: [],
      events: events.map(toRow),
    };
  }
}
