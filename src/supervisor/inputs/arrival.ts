import { MessageError } from '../../messages/message-error.js';
import type { Fault, Incoming, Role } from '../types.js';

/** A stamp may be this far ahead [s]: clocks differ a little, and simulation time comes in steps. */
export const MOST_AHEAD = 0.25;
/** A stamp that is off by more than this [s] is from another clock, and not from a slow sender or a drift. */
export const OTHER_CLOCK = 10;

/** Which input a fault is about. */
export interface Origin {
  readonly role: Role;
  readonly topic: string;
  /** For its absence, where the usual cure does not fit. */
  readonly cure?: string;
}

/** A stamp on our clock [s]. Zero means that the sender set none, and counts as `now`. */
export const resolveStamp = (stamp: number, { clockOffset = 0 }: Incoming, now: number): number => stamp === 0 ? now : stamp - clockOffset;

/** The fault for a message that was refused. Any other error is a bug, and is thrown on. */
export function refusal(error: unknown, origin: Origin): Fault {
  if (error instanceof MessageError) return { kind: error.kind, ...origin, detail: error.message };
  throw error;
}

/** When a message was stamped and when it came [s]. */
export class Arrival {
  constructor(readonly stamp: number, readonly receivedAt: number) {}

  /** When its content was true, on our clock: it cannot be later than its arrival. */
  get time(): number {
    return Math.min(this.stamp, this.receivedAt);
  }

  get isFuture(): boolean {
    return this.stamp - this.receivedAt > MOST_AHEAD;
  }

  age(now: number): number {
    return Math.max(0, now - this.time);
  }

  fault(now: number, timeout: number, origin: Origin): Fault | undefined {
    const offset = this.stamp - this.receivedAt;
    const silent = now - this.receivedAt > timeout;
    if (this.isFuture && !silent) return { kind: 'future', ...origin, offset };
    if (this.age(now) <= timeout) return undefined;
    // A message that spent most of its time on the way points to a clock or a delay, and not to silence.
    return !silent && -offset > timeout / 2 ? { kind: 'stale', ...origin, offset } : { kind: 'silent', ...origin, detail: `${timeout} s` };
  }
}
