/** How steady each file's run was. Whole files are judged, one at a time on a worker. */
import { useEffect, useState } from 'react';
import type { Quality } from '../../../../cytometry/quality/judge.ts';
import { readingToSave } from '../../../../data/read/edition.ts';
import { type FileOutcome, outcomeOf } from '../../../../study/outcomes.ts';
import { type Study, type StudyFile, shownName } from '../../../../study/study.ts';
import { memoWeakly } from '../../../memo.ts';
import { type Source, useSource } from '../../../opening/source.ts';
import { steadyCopy } from '../../../saving/database/stored-files.ts';
import { messageOf } from '../../../words.ts';
import { tasks } from '../../../workers/pool.ts';
import { includedFiles, studyFiles } from '../../samples/files.ts';
import { useSettings } from '../../state/settings.ts';

type Outcome = FileOutcome<{ quality: Quality }>;

export interface JudgedFile {
  name: string;
  /** Absent while it is being judged. */
  outcome?: Outcome;
}

/** By how the file is read. */
const known = memoWeakly((_: Blob) => new Map<string, Outcome>());
const keyOf = ({ reading }: StudyFile) => JSON.stringify(reading ?? {});

function filesIn(source: Source | undefined, study: Study | undefined) {
  if (study)
    return includedFiles(study).map((file) => ({ file, content: studyFiles().contentOf(file) }));
  if (!source) return [];
  const { name, reading, file: content } = source;
  return [{ file: { path: name, name, reading: readingToSave(reading), alone: true }, content }];
}

export function useQualities(): JudgedFile[] {
  const source = useSource((state) => state.source);
  const study = useSettings((settings) => settings.study);
  const [, setDone] = useState(0);
  const [failures, setFailures] = useState<Outcome[]>([]);

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    for (const { file, content } of filesIn(source, study)) {
      if (known(content).has(keyOf(file))) continue;
      outcomeOf(file.path, async () =>
        tasks.run('judgeFile', { file, content: await steadyCopy(content) }, { signal }),
      ).then(
        (outcome) => {
          known(content).set(keyOf(file), outcome);
          setDone((done) => done + 1);
        },
        // A worker's death is not the file's fault, and the next visit tries again.
        (error: unknown) =>
          signal.aborted ||
          setFailures((all) => [...all, { file: file.path, failure: messageOf(error) }]),
      );
    }
    return () => stop.abort();
  }, [source, study]);

  return filesIn(source, study).map(({ file, content }) => ({
    name: study ? shownName(study, file.name) : file.name,
    outcome: known(content).get(keyOf(file)) ?? failures.find((one) => one.file === file.path),
  }));
}

export const qualityOf = ({ outcome }: JudgedFile) =>
  outcome && 'quality' in outcome ? outcome.quality : undefined;
