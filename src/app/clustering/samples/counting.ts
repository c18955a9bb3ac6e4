/** Labels and counts every row of every file, whenever the populations or the samples change. */

import { create } from 'zustand';
import { createModelFile } from '../../../mixture/model/model-file.ts';
import type { Counted } from '../../../study/counts/counted.ts';
import { outcomeOf } from '../../../study/outcomes.ts';
import type { StudyFile } from '../../../study/study.ts';
import { messageOf } from '../../words.ts';
import { tasks } from '../../workers/pool.ts';
import { calibratedSamples, chainKey } from '../calibration/chains.ts';
import { type Run, useRun } from '../state/run.ts';
import { requestKey, useSettings } from '../state/settings.ts';
import { includedFiles, type RowsRequest, studyFiles } from './files.ts';

/** Long enough for the next move of a slider. */
const SETTLING_MS = 300;
/** Earlier counts are kept for Undo. */
const MOST_KEPT = 12;

interface Counting {
  /** Of the open result, once all its files are done. */
  counted?: Counted;
  fraction: number;
  failure?: string;
}

export const useCounting = create<Counting>(() => ({ fraction: 0 }));

/** By `Counted.key`, then by file. A sample that comes or goes costs no other its count. */
const known = new Map<string, Map<string, Counted['files'][number]['outcome']>>();

const keyOfFile = ({ name, added, alone, reading, matches }: StudyFile) =>
  JSON.stringify([name, added, alone, reading, matches]);

/** Counts that were saved need not be made again. */
export function rememberCounts({ key, files }: Counted): void {
  known.set(key, new Map(files.map(({ key, outcome }) => [key, outcome])));
}

/** What to count, if the run has come to rest on a result. */
function wishOf({ request, result, status, recutting }: Run) {
  if (!request?.study || !result || recutting || status === 'fitting') return undefined;
  const { study, columns, preparation } = request;
  const label = useSettings.getState().label ?? undefined;
  const groups = result.grouping?.groups;
  const rows: RowsRequest = { study, columns, preparation };
  const files = includedFiles(study);
  const data = requestKey({ columns, preparation });
  // A file's shifts depend on all the other files.
  const shifts = study.calibration ? [chainKey(rows), study.calibration.reference] : [];
  const key = JSON.stringify([result.analysis.key, groups, data, study.sample, label, ...shifts]);
  const id = [key, ...files.map(keyOfFile)].join();
  return { id, key, rows, files, label, groups, model: result.fit.model };
}

type Wish = NonNullable<ReturnType<typeof wishOf>>;

async function count({ key, rows, files, label, groups, model }: Wish, signal: AbortSignal) {
  const own = known.get(key) ?? new Map();
  known.delete(key);
  known.set(key, own);
  for (const old of [...known.keys()].slice(0, -MOST_KEPT)) known.delete(old);

  const waiting = files.filter((file) => !own.has(keyOfFile(file)));
  if (waiting.length > 0) {
    await new Promise((resume) => setTimeout(resume, SETTLING_MS));
    signal.throwIfAborted();
    const calibrated = calibratedSamples();
    const panel = await studyFiles().panel(rows, label);
    const modelFile = createModelFile(model, panel.preparation, groups);
    let left = waiting.length;
    await Promise.all(
      waiting.map(async (file) => {
        const job = { ...(await studyFiles().jobOn(file, panel)), modelFile, calibrated };
        const outcome = await outcomeOf(file.path, () => tasks.run('tallyFile', job, { signal }));
        own.set(keyOfFile(file), outcome);
        if (!signal.aborted) useCounting.setState({ fraction: 1 - --left / files.length });
      }),
    );
  }
  const counted = files.map(keyOfFile).map((key) => ({ key, outcome: own.get(key) }));
  if (!signal.aborted) useCounting.setState({ counted: { key, files: counted } });
}

let current: { id?: string; stop?: AbortController } = {};

function catchUp(): void {
  const wish = wishOf(useRun.getState());
  if (wish?.id === current.id) return;
  current.stop?.abort();
  const stop = new AbortController();
  current = { id: wish?.id, stop };
  useCounting.setState({ fraction: 0 }, true);
  if (!wish) return;
  count(wish, stop.signal).catch((error: unknown) => {
    if (!stop.signal.aborted) useCounting.setState({ failure: messageOf(error) });
  });
}

export function countAgain(): void {
  current.id = undefined;
  catchUp();
}

export function startCounting(): () => void {
  const stops = [useRun, useSettings].map((store) => store.subscribe(catchUp));
  return () => {
    for (const stop of stops) stop();
    current.stop?.abort();
    current = {};
    known.clear();
    useCounting.setState({ fraction: 0 }, true);
  };
}
