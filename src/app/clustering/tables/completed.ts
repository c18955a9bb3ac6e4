/** Each unit's cells, with what the model expects of those that are censored or missing. */

import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { nameOfTransform } from '../../../cytometry/transforms/transform.ts';
import type { Numbers, Table } from '../../../data/table.ts';
import { cellCount } from '../../../data/tables/grid.ts';
import { type CsvColumn, csvChunks, unusedName } from '../../../data/write/csv.ts';
import { familyOf } from '../../../families/registry.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import type { Assignments } from '../../../mixture/types.ts';

export interface Expected {
  /** E[W] for each row. */
  shift?: Numbers;
  /** By column, where it has incomplete cells: their conditional means. */
  cells: (Numbers | undefined)[];
}

export function expectedOf(model: MixtureModel, { latent = [] }: Assignments): Expected {
  // The shift comes first, which tells it from a column of the same name.
  const hasShift = familyOf(model.family).skewed && latent[0]?.name === 'shift';
  const rest = latent.slice(hasShift ? 1 : 0);
  return {
    shift: hasShift ? latent[0].values : undefined,
    cells: model.columns.map((column) => rest.find(({ name }) => name === column)?.values),
  };
}

/** The units' names, which follow the cells. An ordinary table has its rows' numbers. */
export function unitColumn({ grid, columns }: Table): CsvColumn {
  const units = grid && columns[cellCount(grid)];
  if (units?.kind !== 'text') return { name: 'row', cell: (row) => row + 1 };
  return { name: units.name, cell: (row) => units.levels[units.codes[row]] };
}

/** Values stay on the fitted scale, since a mean does not survive being transformed back. */
export function completedCsv(table: Table, dataset: PreparedDataset, expected: Expected) {
  const cells = dataset.columns.map((values, j): CsvColumn => {
    const { transform } = dataset.axes[j];
    const name = dataset.names[j];
    return {
      name: transform.kind === 'none' ? name : `${nameOfTransform(transform)}(${name})`,
      cell: (row) => (Number.isNaN(values[row]) ? single(expected.cells[j]?.[row]) : values[row]),
    };
  });
  const unit = unitColumn(table);
  const named = (wanted: string) => unusedName(wanted, [...dataset.names, unit.name]);
  const isFilled = (row: number) => (values: Numbers, j: number) =>
    Number.isNaN(values[row]) && Number.isFinite(expected.cells[j]?.[row]);
  const { shift } = expected;
  const columns: CsvColumn[] = [
    { ...unit, name: unusedName(unit.name, dataset.names) },
    ...cells,
    { name: named('filled'), cell: (row) => dataset.columns.filter(isFilled(row)).length },
    ...(shift ? [{ name: named('shift'), cell: (row: number) => single(shift[row]) }] : []),
  ];
  return csvChunks(columns, table.rows);
}

/** Without the digits that single precision makes up. */
const single = (value = NaN) => Number(value.toPrecision(7));
