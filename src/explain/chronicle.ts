import { Threshold } from '../black-box/incidents.js';
import { capitalised, gistOf } from '../common/text.js';
import { isStop, STOP } from '../filter/limits.js';
import type { Velocity } from '../filter/types.js';
import { type ControlState, NO_CONTROLS } from '../messages/controls.js';
import type { ParameterEvent } from '../messages/parameters.js';
import { type ControlChange, controlChanges } from '../supervisor/controls/changes.js';
import { gapOf, type Moment } from './moment.js';
import { FRESH_FOR } from './present.js';
import { inOneLine } from './status.js';
import { DEEDS } from './words.js';

/** [s] A shorter return to `passing` does not part two spells of `filtering`. */
const SHORTEST_PAUSE = 0.5;
/** A change of speed is told if it is this large [m/s or rad/s], and this long [s] after the last event. */
const [NOTABLE_SPEED, NOTABLE_TURN, MOTION_PERIOD] = [0.15, 0.4, 1];
/** Of each kind, the latest are kept. */
export const MOST_EVENTS = 2000;

const CHANGES = { asked: 'The command that was asked for changed.', sent: 'The command that was sent changed.', measured: 'The robot’s speed changed.' };

/** A `halt` is a change of state that stops a robot which was being sent on. */
export type EventKind =
  | ControlChange['control'] | 'state' | 'halt' | 'motion' | 'parameter' | 'warning' | 'contact' | 'closest' | 'silence' | 'saved';

export interface Happening {
  readonly kind: EventKind;
  readonly text: string;
  /** How things stood then. */
  readonly moment: Moment;
}

const differ = (a: Velocity = STOP, b: Velocity = a): boolean =>
  Math.hypot(a.v - b.v, a.vy - b.vy) >= NOTABLE_SPEED || Math.abs(a.omega - b.omega) >= NOTABLE_TURN;

/** What makes one state differ from another. A stop for another fault is another state. */
const stateKey = ({ status }: Moment): string => status?.state === 'stopped' ? gistOf(status.reason) : status?.state ?? '';

/** Turns a recording into a list of what changed. */
export class Chronicle {
  /** Some events were dropped for room. */
  isCut = false;
  firstContact: Moment | undefined;
  closest: Moment | undefined;
  readonly #byKind = new Map<EventKind, (Happening & { readonly order: number })[]>();
  readonly #contact = new Threshold(0);
  #count = 0;
  #last: Moment | undefined;
  #told: Moment | undefined;
  #lastState: Moment | undefined;
  #stateBefore = '';
  #controls: ControlState | undefined;
  #warnings = new Set<string>();
  #parameters: Readonly<Record<string, unknown>> = {};

  /** `start` [s] is when the recording begins. */
  constructor(private readonly start: number, private readonly describeNearest: (moment: Moment) => string) {}

  /** In order. */
  get events(): Happening[] {
    return [...this.#byKind.values()].flat().sort((a, b) => a.moment.time - b.moment.time || a.order - b.order);
  }

  note(kind: EventKind, text: string, moment: Moment): void {
    const own = this.#byKind.get(kind) ?? [];
    this.#byKind.set(kind, own);
    // An event must not hold on to its picture.
    own.push({ kind, text, moment: { ...moment, picture: () => undefined }, order: this.#count++ });
    this.#told = moment;
    if (own.length <= MOST_EVENTS) return;
    own.shift();
    this.isCut = true;
  }

  add(moment: Moment): void {
    const last = this.#last, gap = gapOf(moment);
    this.#last = moment;
    if (last && moment.time - last.time > FRESH_FOR) this.note('silence', `Nothing was recorded for the next ${(moment.time - last.time).toFixed(1)} s.`, last);
    if (stateKey(moment) !== (last ? stateKey(last) : '')) this.#noteState(moment, last?.sent !== undefined && !isStop(last.sent));
    if (gap < (this.closest ? gapOf(this.closest) : Infinity)) this.closest = moment;
    if (this.#contact.isCrossedBy(gap)) {
      this.firstContact ??= moment;
      this.note('contact', `Possible contact: the robot’s outline reached ${this.describeNearest(moment)}.`, moment);
    }
    const told = this.#told, changed = (['asked', 'sent', 'measured'] as const).find((which) => differ(told?.[which], moment[which]));
    if (!told) this.note('motion', 'The recording begins.', moment);
    else if (changed && moment.time - told.time >= MOTION_PERIOD) this.note('motion', CHANGES[changed], moment);
  }

  addControls(controls: ControlState, moment: Moment): void {
    for (const { control, text } of controlChanges(this.#controls ?? NO_CONTROLS, controls)) {
      this.note(control, this.#controls ? `${capitalised(text)}.` : `From earlier: ${text}.`, moment);
    }
    this.#controls = controls;
  }

  addParameters({ declared, changed }: ParameterEvent, moment: Moment): void {
    const isEarlier = moment.time <= this.start, shown = (value: unknown): string => inOneLine(JSON.stringify(value));
    if (Object.keys(declared).length > 0 && !isEarlier) this.note('parameter', 'The filter started.', moment);
    for (const [name, value] of Object.entries(changed)) {
      const before = Object.hasOwn(this.#parameters, name) ? shown(this.#parameters[name]) : undefined;
      if (before === shown(value)) continue;
      const change = `the parameter ${inOneLine(name)} was set ${before === undefined || isEarlier ? '' : `from ${before} `}to ${shown(value)}.`;
      this.note('parameter', isEarlier ? `From earlier: ${change}` : capitalised(change), moment);
    }
    this.#parameters = { ...this.#parameters, ...declared, ...changed };
  }

  addWarnings(warnings: readonly string[], moment: Moment): void {
    for (const text of warnings) if (!this.#warnings.has(gistOf(text))) this.note('warning', `The filter warned: ${text}.`, moment);
    this.#warnings = new Set(warnings.map(gistOf));
  }

  #noteState(moment: Moment, wasMoving: boolean): void {
    const { status } = moment, last = this.#lastState, before = this.#stateBefore;
    this.#stateBefore = last ? stateKey(last) : '';
    this.#lastState = moment;
    if (!status) return this.note('silence', 'The filter’s status had stopped coming: the node had ended or hung, or the recorder lost it.', moment);
    const isFlicker = status.state === 'filtering' && before === 'filtering' && last?.status?.state === 'passing';
    if (isFlicker && moment.time - last.time < SHORTEST_PAUSE) return void this.#byKind.get('state')?.pop();
    const why = status.reason && status.state !== 'idle' && status.state !== 'bypassed' ? `: ${status.reason}` : '';
    if (status.state === 'stopped' && wasMoving) this.note('halt', `The filter stopped the robot${why}.`, moment);
    else this.note('state', `The filter ${DEEDS[status.state]}${why}.`, moment);
  }
}
