/** A fault in what the user supplied. Its message is one line that names the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Nothing, if `work` refuses its input. Any other error is thrown on. */
export function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
