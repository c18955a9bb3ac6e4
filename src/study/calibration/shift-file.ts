/** Every row of one file, shifted by a calibration. */

import { scaleOf, transformOf } from '../../cytometry/transforms/transform.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import { type CalibratedRows, calibrateRows } from '../../mixture/calibration/apply.ts';
import type { CalibratedSample } from '../../mixture/calibration/types.ts';
import type { Panel } from '../panel/panel.ts';
import { type PreparedFile, rowsOf } from '../rows/prepared-file.ts';

type Rows = Pick<PreparedFile, 'table' | 'dataset' | 'samples'>;

function shiftedRows(file: Rows, calibrated: CalibratedSample[]): CalibratedRows {
  const { dataset, table } = file;
  const cluster = new Uint16Array(table.rows);
  const columns = dataset.columns.map(() => new Float64Array(table.rows).fill(Number.NaN));
  for (const { name, rows } of file.samples) {
    const sample = calibrated.find((candidate) => candidate.name === name);
    // A sample without one complete row took no part, and its rows stay in cluster 0.
    if (!sample && file.samples.length > 1) continue;
    if (!sample)
      throw new InputError(`The calibration has no sample ${quote(name)}. Run it again.`);
    const own = calibrateRows(rowsOf(dataset, rows), sample);
    for (const [i, row] of rows.entries()) {
      cluster[row] = own.cluster[i];
      for (let j = 0; j < columns.length; j++) columns[j][row] = own.columns[j][i];
    }
  }
  return { cluster, columns };
}

/** The file's table with the shifted channels in their original units. What is not moved stays to the last digit. */
function shiftedTable({ table, dataset }: Rows, shifted: CalibratedRows, panel: Panel): Table {
  const columns = table.columns.map((column) => {
    const place = panel.columns.indexOf(column.name);
    if (place < 0 || column.kind !== 'number') return column;
    const { inverse } = scaleOf(transformOf(panel.preparation.transforms, column.name));
    const values = column.values.slice();
    for (const [row, value] of shifted.columns[place].entries())
      if (!Number.isNaN(value) && value !== dataset.columns[place][row])
        values[row] = inverse(value);
    // A shifted value may pass the detector's limit without lying on a margin.
    return { ...column, values, limits: column.limits && {}, written: undefined, modified: true };
  });
  // A matrix that was not applied would no longer suit the values.
  return { rows: table.rows, columns, notes: [], keywords: table.keywords, compensated: true };
}

/** With each row's cluster in the calibration. `calibrated` holds the file's own samples, at least. */
export function shiftedFile<File extends Rows>(
  file: File,
  calibrated: CalibratedSample[],
  panel: Panel,
): File & { cluster: Uint16Array } {
  const shifted = shiftedRows(file, calibrated);
  return {
    ...file,
    table: shiftedTable(file, shifted, panel),
    dataset: { ...file.dataset, columns: shifted.columns },
    cluster: shifted.cluster,
  };
}
