/** Work on a study's files one by one, in which a bad file stops nothing. */
import { formatCount, listOf } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';

/** A file that took no part, and why. */
export interface Failure {
  file: string;
  failure: string;
}

export type FileOutcome<Result> = (Result & { file: string }) | Failure;

export const hasFailed = <Result>(outcome: FileOutcome<Result>): outcome is Failure =>
  'failure' in outcome;

export const succeeded = <Result>(outcomes: FileOutcome<Result>[]) =>
  outcomes.filter((outcome): outcome is Result & { file: string } => !hasFailed(outcome));

/** Bad input met in `work` is the file's own fault, and so its outcome. */
export async function outcomeOf<Result>(
  file: string,
  work: () => Promise<Result>,
): Promise<FileOutcome<Result>> {
  try {
    return { file, ...(await work()) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, failure: error.message };
  }
}

/** Refuses to go on if no file is left, and says why the first failed. */
export function checkSomeLeft<Result>(outcomes: FileOutcome<Result>[]): void {
  const [first] = outcomes;
  if (!first) throw new InputError('Every sample is left out. Take at least one back in.');
  if (outcomes.every(hasFailed) && hasFailed(first))
    throw new InputError(`${first.file}: ${first.failure}`);
}

/** Each note once, after the files that it is about. */
export function gatherNotes(files: { file: string; notes: string[] }[]): string[] {
  const about = new Map<string, string[]>();
  for (const { file, notes } of files) {
    for (const note of notes) if (!about.get(note)?.push(file)) about.set(note, [file]);
  }
  return [...about].map(([note, names]) => {
    if (files.length === 1) return note;
    const everyFile = names.length === files.length && `All ${formatCount(files.length)} files`;
    return `${everyFile || listOf(names.slice(0, 3), names.length)}: ${note}`;
  });
}
