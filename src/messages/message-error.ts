import { LIMITS } from './limits.js';

export type MessageProblem = 'unsupported' | 'unreadable' | 'invalid' | 'too_large';

/** A message that cannot be used. The text says what was found. */
export class MessageError extends Error {
  override name = 'MessageError';

  constructor(readonly kind: MessageProblem, message: string) {
    super(message);
  }
}

export function checkCount(count: number, limit: number, things: string): void {
  if (count > limit) throw new MessageError('too_large', `${count} ${things}, and the limit is ${limit}`);
}

/** False for NaN, an infinity, or a number so large that arithmetic on it means nothing. */
export const isSane = (value: unknown, limit: number = LIMITS.magnitude): boolean => typeof value === 'number' && Math.abs(value) <= limit;
