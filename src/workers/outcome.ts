import { InputError } from '../data/input-error.ts';

/** An error loses its class on the way out of a worker, so bad input travels as a value. */
export type Outcome<T> = { value: T } | { badInput: string };

export async function attempt<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('badInput' in outcome) throw new InputError(outcome.badInput);
  return outcome.value;
}
