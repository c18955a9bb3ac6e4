/** Work that is done on a study's files one by one. */
import { InputError } from '../../data/input-error.ts';
import type { Failure } from '../../study/outcomes.ts';
import type { Labeller, StudyFile } from '../../workers/file-tasks.ts';
import { inPageWords } from '../opening/page-words.ts';

/** A file that is at fault is set aside, and the others go on. */
export async function eachFile<Value>(
  files: StudyFile[],
  onProgress: (fraction: number) => void,
  work: (file: StudyFile) => Promise<Value>,
): Promise<{ done: { file: StudyFile; value: Value }[]; failures: Failure[] }> {
  let finished = 0;
  onProgress(0);
  const outcomes = await Promise.all(
    files.map(async (file) => {
      const outcome = await work(file).then(
        (value) => ({ file, value }),
        (error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          return { file: file.path, failure: inPageWords(error.message) };
        },
      );
      onProgress(++finished / files.length);
      return outcome;
    }),
  );
  const done = outcomes.filter((outcome) => 'value' in outcome);
  const failures = outcomes.filter((outcome) => 'failure' in outcome);
  if (done.length === 0) throw new InputError(`${failures[0].file}: ${failures[0].failure}`);
  return { done, failures };
}

/** With only this file's own samples, since each task is sent a copy. */
export function labellerFor(file: StudyFile, { calibrated, modelFile }: Labeller): Labeller {
  const isOwn = (name: string) =>
    file.alone || name === file.name || name.startsWith(`${file.name}_`);
  return { modelFile, calibrated: calibrated?.filter(({ name }) => isOwn(name)) };
}
