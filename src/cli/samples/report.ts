/** What the commands for many samples print. */

import { countOf, formatCount, formatNumber } from '../../data/format.ts';
import { sum } from '../../numerics/vector.ts';
import { type Comparison, compareSamples } from '../../study/compare/compare.ts';
import { notesOn } from '../../study/compare/words.ts';
import { countsOf, type Tallied } from '../../study/counts/counted.ts';
import type { FrequencyTable } from '../../study/counts/tables.ts';
import { agreementOf, frequenciesOf } from '../../study/counts/tally.ts';
import { scoresOf } from '../fit/report.ts';
import { aligned, refuseOnTerminal, warn } from '../terminal.ts';
import { comparisonReport, comparisonSummary } from './comparing.ts';
import type { Plan } from './plan.ts';

export interface StudyResult extends FrequencyTable {
  columns: string[];
  warnings: string[];
  comparison?: Comparison;
}

export function resultOf(plan: Plan, tallied: Tallied[], warnings: string[]): StudyResult {
  const { tallies, groupings, failures, fileNotes, sheetNotes } = countsOf(plan, tallied);
  const { transforms } = plan.panel.preparation;
  const comparison = plan.design && compareSamples({ tallies, groupings, transforms }, plan.design);
  return {
    tallies,
    groupings,
    comparison,
    failures,
    columns: plan.panel.columns,
    warnings: [
      ...plan.notes,
      ...fileNotes,
      ...sheetNotes,
      ...warnings,
      ...(comparison ? notesOn(comparison) : []),
    ],
  };
}

/** The JSON that both commands share. Scripts rely on every field. Lists are by sample. */
export function reportOf(
  method: 'pool' | 'calibrate',
  { tallies, groupings, failures, columns, warnings, comparison }: StudyResult,
) {
  const overall = scoresOf(agreementOf(tallies));
  return {
    format: `skewmix-${method}`,
    version: 1,
    clusters: tallies[0].sizes.length,
    samples: tallies.map(({ name }) => name),
    columns,
    rows: tallies.map(({ rows }) => rows),
    sizes: tallies.map(({ sizes }) => sizes),
    frequencies: tallies.map(frequenciesOf),
    groups: Object.fromEntries(groupings.map(({ name, groups }) => [name, groups])),
    failures,
    warnings,
    agreement: overall && {
      ...overall,
      bySample: tallies.map((tally) => scoresOf(agreementOf([tally])) ?? null),
    },
    ...(comparison && comparisonReport(comparison)),
  };
}

/** `absent` is by sample, then cluster. */
export function summaryOf(
  { tallies, groupings, columns, comparison }: StudyResult,
  absent?: boolean[][],
): string {
  const clusters = tallies[0].sizes.length;
  const header = ['sample', ...groupings.map(({ name }) => name), 'rows'];
  const lines = tallies.map((tally, j) => [
    tally.name,
    ...groupings.map(({ groups }) => groups[j]),
    formatCount(sum(tally.sizes)),
    ...frequenciesOf(tally).map((share, k) =>
      absent?.[j][k] ? 'absent' : formatNumber(100 * share, 3),
    ),
  ]);
  const agreement = agreementOf(tallies);
  return [
    `${countOf(clusters, 'cluster')} in ${countOf(tallies.length, 'sample')}, on ${countOf(columns.length, 'column')}. Per cent of each sample:`,
    aligned(
      [[...header, ...tallies[0].sizes.map((_, k) => `${k + 1}`)], ...lines],
      header.length - 1,
    ),
    ...(agreement
      ? [
          `Against the labels: ARI ${formatNumber(agreement.ari, 3)}, F-measure ${formatNumber(agreement.fMeasure, 3)}.`,
        ]
      : []),
    ...(comparison ? comparisonSummary(comparison) : []),
  ].join('\n\n');
}

/** A file that failed makes the exit status 2, though the others' results are whole. */
export function printFaults({
  warnings,
  failures,
}: Pick<StudyResult, 'warnings' | 'failures'>): void {
  for (const message of warnings) warn(message);
  for (const { file, failure } of failures) refuseOnTerminal(`${file}: ${failure}`);
}
