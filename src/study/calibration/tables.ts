/** What a calibration is written out as. */

import { findColumn } from '../../data/dataset.ts';
import { pickedColumn } from '../../data/pick-rows.ts';
import type { Table } from '../../data/table.ts';
import { type CsvColumn, csvChunks, unusedName } from '../../data/write/csv.ts';
import { fcsChunks } from '../../data/write/fcs/write-fcs.ts';
import { csvColumn } from '../../data/write/labelled.ts';
import { cellText } from '../../data/written.ts';
import type { Calibration } from '../../mixture/calibration/types.ts';
import type { Panel } from '../panel/panel.ts';
import type { PreparedFile } from '../rows/prepared-file.ts';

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
