import type { Sample } from '../../filter/sample.js';
import type { Command, FilterState } from '../../filter/types.js';
import { print, styled } from '../output/terminal.js';

/** [s] between two lines, and the least when the state changes. */
const PERIOD = 1;
const LEAST_PERIOD = 0.25;
const ROUNDING = 1e-9;

const TONES = { passing: 'good', filtering: 'warning', blocked: 'warning', unguaranteed: 'bad', stopped: 'bad' } as const;

const figure = (value: number, digits = 2): string => (Number.isFinite(value) ? value.toFixed(digits) : '-').padStart(6);
const speeds = ({ v, vy = 0, omega }: Command): string => figure(v) + figure(vy) + figure(omega);

/** Tells the run as a table that grows. */
export class Narrator {
  #last: { time: number; state: FilterState } | undefined;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  say(text: string): void {
    print(`${styled(text, 'plain', this.stream)}\n`, this.stream);
  }

  add({ time, pose, desired, result, clearance = NaN }: Sample): void {
    const { state } = result;
    if (!this.#last) {
      const heading = '  time    position     gap    asked m/s rad/s      sent m/s rad/s\n'
        + '     s     x   y m       m  ahead  left  turn   ahead  left  turn  state';
      print(`\n${styled(heading, 'dim', this.stream)}\n`, this.stream);
    } else if (time - this.#last.time + ROUNDING < (state === this.#last.state ? PERIOD : LEAST_PERIOD)) {
      return;
    }
    const why = state !== this.#last?.state && result.reason ? `: ${result.reason}` : '';
    const figures = `${figure(time, 1)}${figure(pose?.x ?? NaN)}${figure(pose?.y ?? NaN)}  ${figure(clearance)} ${speeds(desired)}  ${speeds(result)}`;
    print(`${figures}  ${styled(state + why, TONES[state], this.stream)}\n`, this.stream);
    this.#last = { time, state };
  }
}
