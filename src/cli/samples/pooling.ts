/** What `skewmix pool` and a workflow's steps check, show and write along the way. */

import { storedText } from '../../data/stored.ts';
import { assignmentsCsv } from '../../data/write/assignments.ts';
import { markersOf } from '../../study/compare/measures.ts';
import { differencesCsv, mediansCsv, populationsCsv } from '../../study/compare/tables.ts';
import type { Tallied } from '../../study/counts/counted.ts';
import { frequenciesCsv } from '../../study/counts/tables.ts';
import { checkSomeLeft } from '../../study/outcomes.ts';
import type { PoolingHooks } from '../../study/pooling.ts';
import type { Write } from '../output/output.ts';
import { withProgress } from '../terminal.ts';
import { checkSheet, type Plan } from './plan.ts';
import { reportOf, resultOf, type StudyResult } from './report.ts';

export const gatheredNames = ({ design }: Plan) => [
  'frequencies.csv',
  'populations.csv',
  'medians.csv',
  'summary.json',
  ...(design ? ['comparison.csv', 'marker-comparison.csv'] : []),
];
export const assignmentsName = ({ name }: Plan['files'][number]) => `assignments/${name}.csv`;

export function poolingHooks(plan: Plan, write: Write | undefined): PoolingHooks {
  return {
    progress: withProgress,
    onDrawn: (samples) => checkSheet(plan, samples),
    onLabelled: async (index, assignments, { names }) =>
      write?.({ [assignmentsName(plan.files[index])]: assignmentsCsv(assignments, names) }),
  };
}

export async function gatherStep(
  plan: Plan,
  tallied: Tallied[],
  warnings: string[],
  write: Write | undefined,
  names?: string[],
): Promise<StudyResult> {
  checkSomeLeft(tallied);
  const result = { ...resultOf(plan, tallied, warnings), names };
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
