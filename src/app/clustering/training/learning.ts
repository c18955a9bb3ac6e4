/** Training on the open table or study, on workers. */
import type { Table } from '../../../data/table.ts';
import { nameOfFit } from '../../../mixture/em/problem.ts';
import { DEFAULT_OPTIONS } from '../../../mixture/search/options.ts';
import type { RunHooks, Search } from '../../../mixture/types.ts';
import { checkSomeLeft, hasFailed, outcomeOf, succeeded } from '../../../study/outcomes.ts';
import { panelOf } from '../../../study/panel/panel.ts';
import { tasks } from '../../workers/pool.ts';
import { calibratedSamples } from '../calibration/chains.ts';
import { includedFiles, studyFiles } from '../samples/files.ts';
import type { FitRequest, Learning } from '../state/settings.ts';

/** Every file is read again, since the rows on show may hold few of those that have labels. */
async function examplesFor(
  table: Table,
  request: FitRequest,
  learning: Learning,
  signal?: AbortSignal,
) {
  const { study, columns } = request;
  const { teacher, preparation } = learning;
  if (!study) {
    const file = { path: '', name: '', alone: true };
    const job = { table, file, panel: panelOf(table, { columns, preparation }), teacher, files: 1 };
    return [{ file: '', ...(await tasks.run('tableExamples', job, { signal })) }];
  }
  const held = studyFiles();
  const panel = await held.panel({ study, columns, preparation });
  const files = includedFiles(study);
  const shared = { teacher, files: files.length, calibrated: calibratedSamples() };
  return Promise.all(
    files.map((file) =>
      outcomeOf(file.path, async () =>
        tasks.run('fileExamples', { ...(await held.jobOn(file, panel)), ...shared }, { signal }),
      ),
    ),
  );
}

export async function searchByLearning(
  table: Table,
  request: FitRequest,
  learning: Learning,
  { signal, onProgress }: RunHooks,
): Promise<Search> {
  const began = performance.now();
  const outcomes = await examplesFor(table, request, learning, signal);
  checkSomeLeft(outcomes);
  const job = {
    examples: succeeded(outcomes),
    teacher: learning.teacher,
    columns: request.columns,
    leftOut: request.study?.leftOut,
    seed: request.options.seed ?? DEFAULT_OPTIONS.seed,
  };
  const best = await tasks.runNow('learn', job, {
    signal,
    onProgress: (fraction) => onProgress?.({ kind: 'finding', fraction }),
  });
  return {
    best,
    candidates: [{ ...nameOfFit(best), fit: best }],
    warnings: outcomes.filter(hasFailed).map(({ file, failure }) => ({
      kind: 'data',
      message: `Nothing was learnt from ${file}. ${failure}`,
    })),
    seconds: (performance.now() - began) / 1000,
  };
}
