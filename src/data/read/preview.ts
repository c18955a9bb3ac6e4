import type { Column } from '../table.ts';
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
  columns: PreviewColumn[];
  /** How many columns are left out of `columns`. */
  moreColumns: number;
  notes: string[];
  fault?: string;
}

export async function previewTable(file: Blob, reading: Reading): Promise<Preview> {
  let outline: Outline | undefined;
  try {
    const { read, ...known } = await openContents(file, reading);
    outline = known;
    const { columns, dialect, sheet, notes } = await read({ ...reading, enoughRows: ROWS });
    const shown = columns.slice(0, COLUMNS).map(previewColumn);
    const moreColumns = columns.length - shown.length;
    return { outline, dialect, sheet, columns: shown, moreColumns, notes };
  } catch (error) {
    return { outline, columns: [], moreColumns: 0, notes: [], fault: faultOf(error) };
  }
}

function previewColumn(column: Column): PreviewColumn {
  const { name, kind } = column;
  if (kind === 'text') {
    const cells = [...column.codes.subarray(0, ROWS)].map((code) => column.levels[code] ?? null);
    return { name, kind, marker: undefined, cells };
  }
  const cells = [...column.values.subarray(0, ROWS)].map((x) => (Number.isNaN(x) ? null : x));
  return { name, kind, marker: column.marker, cells };
}
