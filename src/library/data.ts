/** What the library takes as data: columns of numbers, or a file that it has read. */
import { InputError } from '../data/input-error.ts';
import { readTable } from '../data/read/read-table.ts';
import type { Dataset, Table } from '../data/table.ts';
import { cellText } from '../data/written.ts';
import { checkShape } from '../mixture/rows/completeness.ts';

/** Numeric columns by name. NaN or null marks a missing cell. */
export type Columns = Record<string, ArrayLike<number | null>>;

/** Such as a `File`. */
export type NamedBlob = Blob & { name: string };

/** A file as it was read. Its markers, limits and spillover matrix go with this very object. */
export interface Data {
  readonly rows: number;
  /** Uncompensated and untransformed. */
  readonly numbers: Readonly<Record<string, Float64Array | Float32Array>>;
  readonly text: Readonly<Record<string, string[]>>;
  /** All that the reader guessed or skipped. */
  readonly notes: string[];
}

const tables = new WeakMap<object, Table>();

export function checkFile(file: NamedBlob): void {
  if (!(file instanceof Blob) || typeof file.name !== 'string')
    throw new InputError('That is no file. Give a File, as in new File([bytes], "tube.fcs").');
}

/** Reads a CSV, Excel or FCS file, as the page does. */
export async function read(file: NamedBlob): Promise<Data> {
  checkFile(file);
  const table = await readTable(file, file.name);
  const { rows, columns, notes } = table;
  const numeric = columns.filter((column) => column.kind === 'number');
  const worded = columns.filter((column) => column.kind === 'text');
  const data = {
    rows,
    numbers: Object.fromEntries(numeric.map(({ name, values }) => [name, values])),
    text: Object.fromEntries(
      worded.map((column) => [
        column.name,
        Array.from({ length: rows }, (_, row) => cellText(column, row)),
      ]),
    ),
    notes,
  };
  tables.set(data, table);
  return data;
}

export function datasetOf(columns: Columns, names = Object.keys(columns)): Dataset {
  const numbers = names.map((name) => {
    if (!Object.hasOwn(columns, name))
      throw new InputError(`The data has no column "${name}", which the model needs.`);
    return Float64Array.from(columns[name], (value, row) => {
      if (typeof value === 'number' || value === null) return value ?? Number.NaN;
      throw new InputError(
        `Row ${row + 1} of "${name}" is not a number. Use NaN or null for a missing cell.`,
      );
    });
  });
  return { names, columns: numbers };
}

/** Of plain columns, only those `names` are taken. */
export function tableOf(given: Columns | Data, names?: string[]): Table {
  const known = tables.get(given);
  if (known) return known;
  const dataset = datasetOf(given as Columns, names);
  checkShape(dataset);
  const columns = dataset.columns.map((values, j) => ({
    kind: 'number' as const,
    name: dataset.names[j],
    values,
  }));
  return { rows: dataset.columns[0].length, columns, notes: [] };
}
