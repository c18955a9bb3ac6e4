/** A pooled fit, holding one file at a time. `poolFiles` runs the steps in turn, and a workflow each as its own job. */
import type { Table } from '../data/table.ts';
import type { ModelFile } from '../mixture/model/model-file.ts';
import type { Subsample } from '../mixture/rows/samples.ts';
import type { Assignments, Engine } from '../mixture/types.ts';
import { countFile } from './counts/count-file.ts';
import type { Tallied } from './counts/counted.ts';
import { fitPooled, type GroupMethod } from './groups.ts';
import { checkSomeLeft, type FileOutcome, hasFailed, outcomeOf, succeeded } from './outcomes.ts';
import { cleanedOverTime } from './panel/clean-time.ts';
import type { Panel } from './panel/panel.ts';
import { prepareFile } from './rows/prepared-file.ts';
import { subsampleFile } from './rows/subsample.ts';
import { filesOf, type Study, type StudyFile } from './study.ts';

/** Files are known by their places in the plan. */
export interface PlannedFiles extends Pick<Study, 'files' | 'events'> {
  panel: Panel;
  /** Each file's unsteady stretches are left out as it is read. */
  cleanTime?: boolean;
  read(index: number): Promise<Table>;
}

export interface PoolingHooks {
  progress?<Result>(
    activity: string,
    work: (show: (fraction: number) => void) => Promise<Result>,
  ): Promise<Result>;
  /** The last chance to refuse before the fit. */
  onDrawn?(samples: Subsample[]): void;
  /** A fault here, such as a failure to write, is the whole run's. */
  onLabelled?(index: number, assignments: Assignments, modelFile: ModelFile): Promise<void>;
}

export type Subsampled = FileOutcome<{ samples: Subsample[] }>;

const unwatched: NonNullable<PoolingHooks['progress']> = (_, work) => work(() => {});

/** One item after another, by their places. */
export function inTurn<Result>(
  activity: string,
  items: readonly unknown[],
  work: (index: number) => Promise<Result>,
  progress = unwatched,
): Promise<Result[]> {
  return progress(activity, async (show) => {
    const results: Result[] = [];
    for (const index of items.keys()) {
      results.push(await work(index));
      show(results.length / items.length);
    }
    return results;
  });
}

/** Reads one file for `stage`. A fault of the file's own is its outcome, and stops nothing. */
export function withTable<Result>(
  plan: PlannedFiles,
  index: number,
  stage: (table: Table, file: StudyFile, panel: Panel) => Promise<Result>,
): Promise<FileOutcome<Result>> {
  const file = filesOf(plan)[index];
  return outcomeOf(file.path, async () => {
    const table = await plan.read(index);
    if (!plan.cleanTime) return stage(table, file, plan.panel);
    const { preparation, notes } = cleanedOverTime(table, plan.panel.preparation);
    const noted = { ...table, notes: [...table.notes, ...notes] };
    return stage(noted, file, { ...plan.panel, preparation });
  });
}

export function subsampleStep(plan: PlannedFiles, index: number): Promise<Subsampled> {
  return withTable(plan, index, (table, file, panel) =>
    subsampleFile(table, file, panel, plan.events),
  );
}

export function fitStep(
  engine: Engine,
  { panel }: PlannedFiles,
  method: GroupMethod,
  subsampled: Subsampled[],
  { onDrawn, progress = unwatched }: PoolingHooks,
) {
  checkSomeLeft(subsampled);
  const samples = succeeded(subsampled).flatMap((outcome) => outcome.samples);
  onDrawn?.(samples);
  return progress('Fitting', (show) =>
    fitPooled(engine, panel, samples, method, { onProgress: ({ fraction }) => show(fraction) }),
  );
}

export async function labelStep(
  engine: Engine,
  plan: PlannedFiles,
  index: number,
  modelFile: ModelFile,
  { onLabelled }: PoolingHooks,
): Promise<Tallied> {
  const outcome = await withTable(plan, index, async (table, file, panel) =>
    countFile(engine, await prepareFile(table, file, panel), plan.panel, modelFile),
  );
  if (hasFailed(outcome)) return outcome;
  const { assignments, ...tallied } = outcome;
  await onLabelled?.(index, assignments, modelFile);
  return tallied;
}

/** With a `saved` model, nothing is fitted. */
export async function poolFiles(
  engine: Engine,
  plan: PlannedFiles,
  { saved, ...method }: GroupMethod & { saved?: ModelFile },
  hooks: PoolingHooks = {},
) {
  const eachFile = <Result>(activity: string, step: (index: number) => Promise<Result>) =>
    inTurn(activity, plan.files, step, hooks.progress);
  const draw = () => eachFile('Sampling', (i) => subsampleStep(plan, i));
  const { modelFile, warnings } = saved
    ? { modelFile: saved, warnings: [] }
    : await fitStep(engine, plan, method, await draw(), hooks);
  const tallied = await eachFile('Labelling', (i) => labelStep(engine, plan, i, modelFile, hooks));
  return { modelFile, warnings, tallied };
}
