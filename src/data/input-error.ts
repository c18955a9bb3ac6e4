/** A fault in what the user supplied. Its message is one line that names the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
