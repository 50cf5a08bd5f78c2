import { MessageError } from '../messages/message-error.js';

/** What `read` gives, or undefined if its message cannot be used. */
export function orUndefined<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof MessageError) return undefined;
    throw error;
  }
}
