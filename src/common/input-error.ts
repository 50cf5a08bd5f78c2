/** A mistake in what a user supplied. Its message names the cause and the cure, and needs no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}
