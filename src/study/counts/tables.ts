/** What a study is written out as. */

import { findColumn } from '../../data/dataset.ts';
import { pickedColumn } from '../../data/pick-rows.ts';
import type { Table } from '../../data/table.ts';
import { type CsvColumn, csvChunks, unusedName } from '../../data/write/csv.ts';
import { fcsChunks } from '../../data/write/fcs/write-fcs.ts';
import { csvColumn } from '../../data/write/labelled.ts';
import { cellText } from '../../data/written.ts';
import type { Calibration } from '../../mixture/calibration/types.ts';
import { sum } from '../../numerics/vector.ts';
import type { Panel } from '../panel/panel.ts';
import type { PreparedFile } from '../rows/prepared-file.ts';
import type { Grouping } from '../samples/sheet.ts';
import { type Failure, frequenciesOf, type Tally } from './tally.ts';

export interface FrequencyTable {
  tallies: Tally[];
  groupings: Grouping[];
  failures: Failure[];
  /** By cluster, where any is named. */
  names?: string[];
}

/** A line for each sample, then one for each file that failed, so that none goes unseen. */
export function frequenciesCsv(table: FrequencyTable): Iterable<string> {
  const { tallies, groupings, failures, names = [] } = table;
  const shares = tallies.map(frequenciesOf);
  const ofSample = (name: string, cell: CsvColumn['cell']): CsvColumn => ({
    name,
    cell: (row) => (row < tallies.length ? cell(row) : ''),
  });
  const clusters = tallies[0].sizes.map((_, k) => `${k + 1}${names[k] ? `_${names[k]}` : ''}`);
  const counts = [
    ofSample('rows', (row) => tallies[row].rows),
    ofSample('clustered', (row) => sum(tallies[row].sizes)),
    ...clusters.map((id, k) => ofSample(`count_${id}`, (row) => tallies[row].sizes[k])),
    ...clusters.map((id, k) =>
      ofSample(`percent_${id}`, (row) => Number((100 * shares[row][k]).toPrecision(6))),
    ),
  ];
  const failureAt = (row: number): Failure | undefined => failures[row - tallies.length];
  const taken = ['sample', 'problem', ...counts.map(({ name }) => name)];
  const columns: CsvColumn[] = [
    { name: 'sample', cell: (row) => failureAt(row)?.file ?? tallies[row].name },
    ...groupings.map(({ name, groups }) => ofSample(unusedName(name, taken), (row) => groups[row])),
    ...counts,
  ];
  if (failures.length > 0)
    columns.push({ name: 'problem', cell: (row) => failureAt(row)?.failure ?? '' });
  return csvChunks(columns, tallies.length + failures.length);
}

/** A line for each sample and cluster. Shifts are on the transformed scale. */
export function shiftsCsv({ samples, clusters }: Calibration, columns: string[]): Iterable<string> {
  const count = clusters.length;
  const sampleAt = (row: number) => samples[Math.floor(row / count)];
  return csvChunks(
    [
      { name: 'sample', cell: (row) => sampleAt(row).name },
      { name: 'cluster', cell: (row) => (row % count) + 1 },
      { name: 'absent', cell: (row) => Number(sampleAt(row).absent[row % count]) },
      { name: 'weight', cell: (row) => sampleAt(row).weights[row % count] },
      { name: 'weight_low', cell: (row) => sampleAt(row).intervals[row % count][0] },
      { name: 'weight_high', cell: (row) => sampleAt(row).intervals[row % count][1] },
      ...columns.map((name, j) => ({
        name: `shift_${name}`,
        cell: (row: number) => sampleAt(row).shifts[row % count][j],
      })),
    ],
    samples.length * count,
  );
}

/** A file whose table has been calibrated. */
export type CalibratedFile = PreparedFile & { cluster: Uint16Array };

/** The shifted columns, the sample, any label and the cluster, for each row in its order. */
export function calibratedCsv(file: CalibratedFile, panel: Panel): Iterable<string> {
  const { table, samples, label, cluster } = file;
  const sampleOfRow = new Int32Array(table.rows).fill(-1);
  for (const [j, { rows }] of samples.entries()) for (const row of rows) sampleOfRow[row] = j;
  const columns: CsvColumn[] = panel.columns.map((name) => csvColumn(findColumn(table, name)));
  const append = (wanted: string, cell: CsvColumn['cell']) => {
    const taken = columns.map(({ name }) => name);
    columns.push({ name: unusedName(wanted, taken), cell });
  };
  append(panel.sample ?? 'sample', (row) => samples[sampleOfRow[row]]?.name ?? '');
  append('cluster', (row) => cluster[row]);
  if (panel.label !== undefined) append(panel.label, (row) => (label ? cellText(label, row) : ''));
  return csvChunks(columns, table.rows);
}

/** An FCS file for each sample, with all its channels and the cluster. */
export function calibratedFcs({ table, samples, cluster }: CalibratedFile) {
  return samples.map(({ name, rows }) => ({
    name,
    chunks(): Iterable<Uint8Array> {
      if (rows.length === table.rows) return fcsChunks(table, cluster);
      const columns = table.columns.map((column) => pickedColumn(column, rows));
      const own: Table = { ...table, rows: rows.length, columns };
      return fcsChunks(
        own,
        Uint16Array.from(rows, (row) => cluster[row]),
      );
    },
  }));
}
