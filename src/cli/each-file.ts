/** The commands that treat each file alone, where a bad one among several stops nothing. */
import { InputError } from '../data/input-error.ts';
import { type FileOutcome, hasFailed, outcomeOf } from '../study/outcomes.ts';
import { refuseOnTerminal, warn } from './terminal.ts';

/** A fault in `make` is the file's own. One in `keep`, such as a failure to write, is the whole run's. */
export async function eachFile<Made, Kept>(
  paths: string[],
  make: (path: string, index: number) => Promise<Made>,
  keep: (made: Made, index: number) => Promise<Kept>,
): Promise<FileOutcome<Kept>[]> {
  const outcomes: FileOutcome<Kept>[] = [];
  for (const [i, file] of paths.entries()) {
    const outcome = await outcomeOf(file, async () => ({ made: await make(file, i) }));
    if (!hasFailed(outcome)) outcomes.push({ file, ...(await keep(outcome.made, i)) });
    else if (paths.length === 1) throw new InputError(outcome.failure);
    else outcomes.push(outcome);
  }
  return outcomes;
}

/** Each file's failure or warnings, in their order. */
export function printFileFaults(outcomes: FileOutcome<{ warnings: string[] }>[]): void {
  for (const outcome of outcomes) {
    if (hasFailed(outcome)) refuseOnTerminal(`${outcome.file}: ${outcome.failure}`);
    else for (const message of outcome.warnings) warn(`${outcome.file}: ${message}`);
  }
}
