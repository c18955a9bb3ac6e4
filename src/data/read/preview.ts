import type { Column } from '../table.ts';
import { intervalText } from '../tables/bounds.ts';
import type { TableKeys } from '../tables/layout.ts';
import { likelyTables } from '../tables/likely.ts';
import { codeText } from '../written.ts';
import type { Dialect } from './delimited/dialect.ts';
import { faultOf, openContents } from './read-table.ts';
import type { Outline, Reading } from './reading.ts';

const ROWS = 8;
const COLUMNS = 60;

export interface PreviewColumn {
  name: string;
  marker: string | undefined;
  kind: Column['kind'];
  /** Null where a cell is missing. */
  cells: (number | string | null)[];
}

/** The start of a file under one way of reading it: columns, or else the fault. */
export interface Preview {
  /** Absent if the file is of no known format. */
  outline?: Outline;
  dialect?: Dialect;
  sheet?: string;
  amplifiedFloats?: true;
  columns: PreviewColumn[];
  /** How many columns are left out of `columns`. */
  moreColumns: number;
  notes: string[];
  fault?: string;
  /** The names of the file's own columns, before its lines are gathered into tables. */
  fileColumns?: string[];
  likelyTables?: TableKeys;
}

export async function previewTable(file: Blob, reading: Reading): Promise<Preview> {
  // What has been learnt by the time of a fault is still shown.
  let known: Partial<Preview> = {};
  try {
    const { read, ...outline } = await openContents(file, reading);
    known = { outline };
    const lines = await read({ ...reading, tables: undefined, enoughRows: ROWS });
    const { dialect, sheet, amplifiedFloats } = lines;
    const fileColumns = lines.columns.map(({ name }) => name);
    known = {
      outline,
      dialect,
      sheet,
      amplifiedFloats,
      fileColumns,
      likelyTables: likelyTables(lines),
    };
    const { columns, notes } = reading.tables ? await read(reading) : lines;
    const shown = columns.slice(0, COLUMNS).map(previewColumn);
    const moreColumns = columns.length - shown.length;
    return { ...known, columns: shown, moreColumns, notes };
  } catch (error) {
    return { ...known, columns: [], moreColumns: 0, notes: [], fault: faultOf(error) };
  }
}

function previewColumn(column: Column): PreviewColumn {
  const { name, kind } = column;
  if (kind === 'text') {
    const cells = [...column.codes.subarray(0, ROWS)].map((code) => column.levels[code] ?? null);
    return { name, kind, marker: undefined, cells };
  }
  const cells = [...column.values.subarray(0, ROWS)].map((x, row) =>
    Number.isNaN(x) ? intervalText(column.bounds, row) : (codeText(column, row) ?? x),
  );
  return { name, kind, marker: column.marker, cells };
}
