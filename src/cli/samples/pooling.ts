/** The steps of a pooled fit. `skewmix pool` runs them in turn, and a workflow each as its own job. */

import { storedText } from '../../data/stored.ts';
import { assignmentsCsv } from '../../data/write/assignments.ts';
import type { ModelFile } from '../../mixture/model/model-file.ts';
import type { Subsample } from '../../mixture/rows/samples.ts';
import type { Engine } from '../../mixture/types.ts';
import { markersOf } from '../../study/compare/measures.ts';
import { differencesCsv, mediansCsv, populationsCsv } from '../../study/compare/tables.ts';
import { countFile } from '../../study/counts/count-file.ts';
import type { Tallied } from '../../study/counts/counted.ts';
import { frequenciesCsv } from '../../study/counts/tables.ts';
import { fitPooled, type GroupMethod } from '../../study/groups.ts';
import { checkSomeLeft, type FileOutcome, succeeded } from '../../study/outcomes.ts';
import { subsampleFile } from '../../study/rows/subsample.ts';
import type { Write } from '../output/output.ts';
import { withProgress } from '../terminal.ts';
import { checkSheet, type Study, withFile, withTable } from './plan.ts';
import { reportOf, resultOf, type StudyResult } from './report.ts';

export type Subsampled = FileOutcome<{ samples: Subsample[] }>;

export const gatheredNames = ({ design }: Study) => [
  'frequencies.csv',
  'populations.csv',
  'medians.csv',
  'summary.json',
  ...(design ? ['comparison.csv', 'marker-comparison.csv'] : []),
];
export const assignmentsName = ({ name }: Study['files'][number]) => `assignments/${name}.csv`;

export function subsampleStep(study: Study, index: number): Promise<Subsampled> {
  return withTable(study, index, (table, file, panel) =>
    subsampleFile(table, file, panel, study.events),
  );
}

export async function fitStep(
  engine: Engine,
  study: Study,
  method: GroupMethod,
  subsampled: Subsampled[],
) {
  checkSomeLeft(subsampled);
  const samples = succeeded(subsampled).flatMap((outcome) => outcome.samples);
  checkSheet(study, samples);
  return withProgress('Fitting', (show) =>
    fitPooled(engine, study.panel, samples, method, {
      onProgress: ({ fraction }) => show(fraction),
    }),
  );
}

export function labelStep(
  engine: Engine,
  study: Study,
  index: number,
  modelFile: ModelFile,
  write: Write | undefined,
): Promise<Tallied> {
  return withFile(study, index, async (file) => {
    const { assignments, ...counted } = await countFile(engine, file, study.panel, modelFile);
    const name = assignmentsName(study.files[index]);
    await write?.({ [name]: assignmentsCsv(assignments, modelFile.names) });
    return counted;
  });
}

export async function gatherStep(
  study: Study,
  tallied: Tallied[],
  warnings: string[],
  write: Write | undefined,
  names?: string[],
): Promise<StudyResult> {
  checkSomeLeft(tallied);
  const result = { ...resultOf(study, tallied, warnings), names };
  const { comparison, tallies } = result;
  await write?.({
    'frequencies.csv': frequenciesCsv(result),
    'populations.csv': populationsCsv(result),
    ...(markersOf(tallies).length > 0 && { 'medians.csv': mediansCsv(result) }),
    ...(comparison && {
      'comparison.csv': differencesCsv(comparison, 'abundance', names),
      'marker-comparison.csv': differencesCsv(comparison, 'markers', names),
    }),
    'summary.json': storedText(reportOf('pool', result)),
  });
  return result;
}
