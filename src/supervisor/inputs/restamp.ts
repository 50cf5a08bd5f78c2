import { readTransforms, stampOf } from '../../messages/inputs.js';
import type { Incoming, Role } from '../types.js';
import { MOST_AHEAD, OTHER_CLOCK } from './arrival.js';

/** Two clocks are taken to drift apart by at most this much [s/s]. A delay that grows faster stays a delay. */
const MOST_DRIFT = 5e-4;
/** After a clock has stepped, its new offset must hold for this long [s] before it is believed. */
const STEP_SETTLES = 1;
/** With no stamped odometry to compare it with, a sensor that is further than this [s] from the node's clock has its own. */
const LONGEST_DELAY = 1;

/** How far another clock is ahead of the node's [s]. A message's lead is its stamp minus its arrival, and the quickest shows it best. */
class ClockOffset {
  offset: number;
  #lastLead: number;
  #lastAt: number;
  #step: { readonly lead: number; readonly since: number } | undefined;

  constructor(lead: number, now: number) {
    this.offset = this.#lastLead = lead;
    this.#lastAt = now;
  }

  observe(lead: number, now: number): void {
    this.offset -= MOST_DRIFT * (now - this.#lastAt);
    // A step back looks like a delay, so only a sudden one that no delay explains is believed.
    const steppedBack = this.offset - lead > OTHER_CLOCK && (this.#step !== undefined || this.#lastLead - lead > OTHER_CLOCK);
    if (steppedBack || lead - this.offset > MOST_AHEAD) {
      this.#followStep(lead, now);
    } else {
      this.#step = undefined;
      // It takes two messages, so that one wrong stamp changes nothing.
      this.offset = Math.max(this.offset, Math.min(lead, this.#lastLead));
    }
    this.#lastLead = lead;
    this.#lastAt = now;
  }

  #followStep(lead: number, now: number): void {
    if (!this.#step || Math.abs(lead - this.#step.lead) > MOST_AHEAD) this.#step = { lead, since: now };
    if (now - this.#step.since < STEP_SETTLES) return;
    this.offset = Math.max(lead, this.#step.lead);
    this.#step = undefined;
  }
}

type KnownClock = Pick<ClockOffset, 'offset'>;

const STAMPED: readonly Role[] = ['command', 'odometry', 'obstacles', 'tf'];
const NODE_CLOCK: KnownClock = { offset: 0 };

/**
 * Moves stamps from other clocks to the node's. The odometry, which has the least delay, measures the robot's clock. A sensor is
 * bound for good to the clock that its first message fits, so it keeps its delay, and goes stale when it falls behind.
 */
export class Restamper {
  /** The link of `/tf` that leaves this frame stands for the odometry. */
  readonly #tfOdometryFrame: string | undefined;
  #robot: ClockOffset | undefined;
  #hasOdometry = false;
  /** The clocks that one sensor alone measures, and the clock of every sensor, by topic. */
  readonly #measured = new Map<string, ClockOffset>();
  readonly #bound = new Map<string, KnownClock>();

  constructor(tfOdometryFrame: string | undefined) {
    this.#tfOdometryFrame = tfOdometryFrame;
  }

  /** The message with its clock's offset added to its `clockOffset`. */
  restamped(message: Incoming, now: number): Incoming {
    const { role, topic, clockOffset = 0 } = message;
    if (!STAMPED.includes(role)) return message;
    const stamp = stampOf(message);
    if (role === 'odometry') this.#hasOdometry = true;
    if (stamp === undefined || !(now > 0)) return message;

    const lead = stamp - clockOffset - now;
    if (role === 'odometry') this.#measureRobot(lead, now);
    if (role === 'tf' && this.#tfOdometryFrame !== undefined) {
      const link = readTransforms(message).links.find(({ parent }) => parent === this.#tfOdometryFrame);
      if (link?.stamp) this.#measureRobot(link.stamp - clockOffset - now, now);
    }
    // The robot cannot walk yet, and nothing is known of its clock.
    if (!this.#hasOdometry) return { ...message, clockOffset: clockOffset + lead };
    // Transforms and commands have several senders, so each message is judged alone.
    const clock = role === 'odometry' ? this.#robot : role === 'obstacles' ? this.#sensorClock(topic, lead, now) : this.#nearest(lead);
    return { ...message, clockOffset: clockOffset + (clock?.offset ?? 0) };
  }

  #measureRobot(lead: number, now: number): void {
    this.#hasOdometry = true;
    this.#robot ??= new ClockOffset(lead, now);
    this.#robot.observe(lead, now);
  }

  #sensorClock(topic: string, lead: number, now: number): KnownClock {
    let clock = this.#bound.get(topic);
    if (!clock) {
      clock = this.#nearest(lead);
      const tolerance = clock === NODE_CLOCK && !this.#robot ? LONGEST_DELAY : OTHER_CLOCK;
      if (Math.abs(lead - clock.offset) > tolerance) {
        const own = clock = new ClockOffset(lead, now);
        this.#measured.set(topic, own);
      }
      this.#bound.set(topic, clock);
    }
    this.#measured.get(topic)?.observe(lead, now);
    return clock;
  }

  /** A robot's clock that cannot be told from the node's stands for both, which keeps the sensors in step with the odometry. */
  #nearest(lead: number): KnownClock {
    const robot = this.#robot ?? NODE_CLOCK;
    const others = Math.abs(robot.offset) <= MOST_AHEAD ? [...this.#measured.values()] : [NODE_CLOCK, ...this.#measured.values()];
    return others.reduce((best, clock) => Math.abs(lead - clock.offset) < Math.abs(lead - best.offset) ? clock : best, robot);
  }
}
