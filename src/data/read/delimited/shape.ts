import { cleanCell, kindOfCell } from './cells.ts';
import type { Dialect } from './dialect.ts';
import { usualWidth } from './head.ts';
import { isFilled, type Row } from './rows.ts';

export interface Shape {
  header: Row | undefined;
  /** One per column, as written: possibly blank or repeated. */
  names: string[];
  notes: string[];
}

/** The columns that the table's first rows announce. */
export function shapeOf(
  rows: Row[],
  { header, separator }: Pick<Dialect, 'header' | 'separator'>,
): Shape {
  if (!header) {
    const width = Math.max(usualWidth(rows), rows[0].cells.length);
    return { header: undefined, names: new Array<string>(width).fill(''), notes: [] };
  }
  const [first, ...body] = rows;
  const names = first.cells.map((cell) => cleanCell(cell).replace(/\s+/g, ' ').normalize());
  // NumPy writes its header as a comment.
  if (separator === 'space' && names[0] === '#' && usualWidth(body) < names.length) names.shift();
  if (!hasRowNames(body, names.length)) return { header: first, names, notes: [] };
  const note = 'The header is one name short, so the first column is taken for row names, as in R.';
  return { header: first, names: ['', ...names], notes: [note] };
}

/** R's `write.table` names every column but the first, whose cells all differ. */
function hasRowNames(body: Row[], named: number): boolean {
  const longer = body.filter(({ cells }) => cells.length === named + 1 && isFilled(cells[named]));
  const labels = longer.map(({ cells }) => cleanCell(cells[0]));
  return (
    longer.length > 0.8 * body.length &&
    new Set(labels).size === labels.length &&
    labels.every((label) => /^\d+$/.test(label) || kindOfCell(label) === 'word')
  );
}
