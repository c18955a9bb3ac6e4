import { pickedColumn } from '../../pick-rows.ts';
import type { Table } from '../../table.ts';
import { fcsChunks } from './write-fcs.ts';

/** An FCS file of these rows of a table as it was read, with its keywords and its matrix. */
export function fcsOfRows(table: Table, rows: Uint32Array) {
  const columns = table.columns.map((column) => pickedColumn(column, rows));
  return fcsChunks({ ...table, rows: rows.length, columns });
}

/** An FCS file for each cluster that has events, titled by its number and any name. The table must be as it was read. */
export function* fcsByPopulation(table: Table, cluster: Uint16Array, names: string[]) {
  const all = new Uint32Array(table.rows).map((_, row) => row);
  for (const number of [...new Set(cluster)].filter(Boolean).sort((a, b) => a - b)) {
    const rows = all.filter((row) => cluster[row] === number);
    yield {
      title: `${number} ${names[number - 1] ?? ''}`.trim(),
      content: new Blob([...fcsOfRows(table, rows)]),
    };
  }
}
