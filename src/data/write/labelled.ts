import type { Column, Table } from '../table.ts';
import { intervalText } from '../tables/bounds.ts';
import { writtenText } from '../written.ts';
import { type CsvColumn, csvChunks, unusedName } from './csv.ts';

/** The table as it was read, then each row's cluster (0 if it was left out) and that cluster's name. */
export function labelledCsv(table: Table, cluster: Uint16Array, names: string[]): Iterable<string> {
  const taken = table.columns.map(({ name }) => name);
  const columns: CsvColumn[] = [
    ...table.columns.map(csvColumn),
    { name: unusedName('cluster', taken), cell: (row) => cluster[row] },
    { name: unusedName('cluster_name', taken), cell: (row) => names[cluster[row] - 1] ?? '' },
  ];
  return csvChunks(columns, table.rows);
}

export function csvColumn(column: Column): CsvColumn {
  const { name } = column;
  if (column.kind === 'text')
    return { name, cell: (row) => column.levels[column.codes[row]] ?? '' };
  const { values, bounds } = column;
  if (bounds || column.written) {
    return {
      name,
      cell: (row) => intervalText(bounds, row) ?? writtenText(column, row) ?? values[row],
    };
  }
  if (values instanceof Float32Array) return { name, cell: (row) => shortSingle(values[row]) };
  return { name, cell: (row) => values[row] };
}

/** 0.1 rather than 0.10000000149011612: few digits, which still read back as the same single. */
function shortSingle(value: number): number {
  if (Number.isInteger(value)) return value;
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}
