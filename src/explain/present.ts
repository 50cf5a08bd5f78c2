import type { Velocity } from '../filter/types.js';
import { meanVelocity } from '../filter/velocities.js';
import type { BodyState } from '../replay/body-odometry.js';
import type { Moment } from './moment.js';
import type { Picture } from './picture.js';
import type { Status } from './status.js';

/** [s] A message tells of the present for this long. Diagnostics come at 2 Hz or more, and the status at 5 Hz or more. */
export const [FRESH_FOR, STATUS_FRESH_FOR] = [0.6, 0.3];
/** [s] Speeds are taken from the poses over this long, since a twist may be empty, and a trot shakes it. */
const MEASURING_SPAN = 0.2;

class Latest<Value> {
  #value: Value | undefined;
  #time = -Infinity;

  constructor(private readonly freshFor = FRESH_FOR) {}

  get isHeard(): boolean {
    return this.#value !== undefined;
  }

  set(value: Value, time: number): void {
    this.#value = value;
    this.#time = time;
  }

  at(time: number): Value | undefined {
    return time - this.#time <= this.freshFor ? this.#value : undefined;
  }
}

const withSideways = (speeds: Velocity, otherwise: number | undefined): Velocity =>
  Number.isNaN(speeds.vy) ? { ...speeds, vy: otherwise ?? 0 } : speeds;

/** The latest word of each topic. */
export class Present {
  readonly status = new Latest<Status>(STATUS_FRESH_FOR);
  readonly diagnosed = new Latest<Status>();
  readonly sideways = new Latest<{ readonly asked: number; readonly sent: number }>();
  readonly asked = new Latest<Velocity>();
  readonly sent = new Latest<Velocity>();
  readonly picture = new Latest<() => Picture | undefined>();
  readonly body = new Latest<{ readonly state: BodyState; readonly speeds: Velocity | undefined }>();
  readonly #states: { readonly state: BodyState; readonly time: number }[] = [];

  addOdometry(state: BodyState, time: number): void {
    const states = this.#states;
    states.push({ state, time });
    while (states.length > 2 && time - states[1].time >= MEASURING_SPAN) states.shift();
    const [first] = states, stamped = state.stamp - first.state.stamp, elapsed = time - first.time;
    const fromPoses = elapsed >= MEASURING_SPAN ? meanVelocity(first.state, state, stamped > 0 ? stamped : elapsed) : undefined;
    this.body.set({ state, speeds: state.hasPosition ? fromPoses : { v: state.v, vy: state.vy, omega: state.omega } }, time);
  }

  /** The status comes first, then the topics of the commands, and the slow diagnostics last. */
  at(time: number): Moment {
    const status = (this.status.isHeard ? this.status : this.diagnosed).at(time), body = this.body.at(time);
    const [asked, sent] = (['asked', 'sent'] as const).map((which) => {
      const own = this.status.at(time)?.[which], onTopic = this[which].at(time);
      if (own) return withSideways(own, this.sideways.at(time)?.[which] ?? onTopic?.vy);
      return onTopic ?? (status && withSideways(status[which], 0));
    });
    const pose = body?.state.hasPosition ? body.state : undefined;
    return { time, status, asked, sent, measured: body?.speeds, pose, picture: this.picture.at(time) ?? (() => undefined) };
  }
}
