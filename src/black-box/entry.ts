import type { Outgoing } from '../replay/bag/writer.js';

/** [bytes] What a message takes in memory besides its own bytes. */
const OVERHEAD = 300;

/** A message that the node took or sent. If `latched`, it stays true until it is replaced. */
export interface Entry extends Outgoing {
  /** [s] on a clock that never jumps. */
  readonly steady: number;
}

export const sizeOf = ({ bytes }: Entry): number => bytes.buffer.byteLength + OVERHEAD;
