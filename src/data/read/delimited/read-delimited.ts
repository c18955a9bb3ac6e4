import { listOf, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import type { Column } from '../../table.ts';
import { keyNames } from '../../tables/layout.ts';
import { unguarded } from '../../write/formula-guard.ts';
import { bytesOf } from '../blocks.ts';
import { isFirstEdition } from '../edition.ts';
import { checkTableSize, LIMITS } from '../limits.ts';
import { uniqueNames } from '../names.ts';
import type { Contents, ReadOptions, ReadTable } from '../reading.ts';
import { ColumnBuilder, type Role } from './column-builder.ts';
import { decode, EncodingError, guessEncoding } from './decode.ts';
import type { Dialect } from './dialect.ts';
import { guessDialect } from './guess-dialect.ts';
import { RowLines } from './lines.ts';
import { plainRows } from './plain-rows.ts';
import { RowFilter } from './row-filter.ts';
import { type Row, type Shortcut, streamRows } from './rows.ts';
import { type Shape, shapeOf } from './shape.ts';
import { summariesIn } from './summaries.ts';

const SHOWN_LINES = 8;
/** Rows are counted this far before their total is foretold from their length. */
const TELLING_BYTES = 1 << 22;

export async function openDelimited(file: Blob): Promise<Contents> {
  const head = await bytesOf(file, 0, 1 << 14);
  const text = new TextDecoder(guessEncoding(head)).decode(head);
  const lines = text.split(/\r\n?|\n/, SHOWN_LINES).map((line) => line.slice(0, 300));
  return { format: 'text', parts: [], lines, read: (options) => readDelimited(file, options) };
}

/** Reads CSV and its relatives. A guess that the rest of the file refutes costs a second pass. */
export async function readDelimited(file: Blob, options: ReadOptions): Promise<ReadTable> {
  if (options.dialect?.encoding) return readAs(file, options.dialect.encoding, options);

  const head = await bytesOf(file, 0, 4096);
  const encoding = guessEncoding(head);
  try {
    const table = await readAs(file, encoding, options);
    if (encoding !== 'utf-8') table.notes.unshift('The text is UTF-16.');
    return table;
  } catch (error) {
    const isMarkedUtf8 = head[0] === 0xef && head[1] === 0xbb;
    if (!(error instanceof EncodingError) || encoding !== 'utf-8' || isMarkedUtf8) throw error;
    const table = await readAs(file, 'windows-1252', options);
    table.notes.unshift(
      'The text is not UTF-8, so it is read as Windows-1252; if letters look wrong, choose --encoding.',
    );
    return table;
  }
}

async function readAs(file: Blob, encoding: string, options: ReadOptions): Promise<ReadTable> {
  const guess = await guessDialect(file, { ...options.dialect, encoding }, options);
  const { dialect } = guess;
  const isLiteral = isFirstEdition(options);
  const written = shapeOf(guess.rows, dialect);
  const shape = isLiteral ? written : { ...written, names: written.names.map(unguarded) };
  checkTableSize(1, shape.names.length);

  const trial = uniqueNames(shape.names).names.map(
    (name) => new ColumnBuilder('number', dialect.decimal, roleOf(name, options), isLiteral),
  );
  for (const { cells, line } of guess.rows.slice(dialect.header ? 1 : 0)) {
    for (const [j, cell] of cells.entries()) trial[j]?.add(cell, line);
  }
  const readFitting = async (earlier: ColumnBuilder[], skipped: ReadonlySet<number>) => {
    const first = await readBody(file, dialect, shape, earlier, skipped, options);
    const fits = first.builders.every(({ kind, fittingKind }) => kind === fittingKind);
    return fits ? first : readBody(file, dialect, shape, first.builders, skipped, options);
  };
  let body = await readFitting(trial, new Set());
  const summaries = summariesIn(body, options);
  if (summaries.skipped.size > 0) body = await readFitting(body.builders, summaries.skipped);
  const { rows } = body.lines;
  if (rows === 0) {
    throw new InputError(
      'It has a header but no rows of data. Choose a file with rows of numbers.',
    );
  }

  const { columns, notes } = finishColumns(body.builders, shape);
  return {
    rows,
    columns,
    notes: [...guess.notes, ...shape.notes, ...summaries.notes, ...body.notes, ...notes],
    dialect,
  };
}

function roleOf(name: string, { tables, censored, asText }: ReadOptions): Role {
  if (asText || (tables && keyNames(tables).includes(name))) return 'labels';
  const bound = name.toLowerCase();
  if (tables?.column !== undefined && (bound === 'lower' || bound === 'upper')) return bound;
  return tables || censored ? 'limits' : undefined;
}

/** One pass over the file, with each column of the kind that the `earlier` look called for. */
async function readBody(
  file: Blob,
  dialect: Dialect,
  { header, names }: Shape,
  earlier: ColumnBuilder[],
  skipped: ReadonlySet<number>,
  options: ReadOptions,
) {
  const { enoughRows = Infinity, signal, onProgress } = options;
  const builders = earlier.map(
    ({ fittingKind, role }) =>
      new ColumnBuilder(fittingKind, dialect.decimal, role, isFirstEdition(options)),
  );
  const filter = new RowFilter(names.length, header, dialect.separator, options);
  const lines = new RowLines();
  const takePlain = plainRows(builders, dialect, skipped);
  const shortcut: Shortcut = (text, line, ascii) => {
    if (dialect.separator === 'space' || !filter.passesNumbers) return { length: 0, lines: 0 };
    const taken = takePlain(text, line, ascii);
    lines.add(line, taken.lines);
    if (taken.lines > 0) filter.passed();
    return taken;
  };
  function addRows(rows: Row[]): void {
    for (const { cells, line } of rows) {
      for (let j = 0; j < builders.length; j++) builders[j].add(cells[j] ?? '', line);
      lines.add(line);
    }
  }

  let isForetold = false;
  let isWhole = false;
  for await (const batch of streamRows(decode(file, dialect.encoding, signal), dialect, shortcut)) {
    addRows(
      filter.filter(batch.rows.filter(({ line }) => line !== header?.line && !skipped.has(line))),
    );
    isWhole = batch.fraction === 1;
    checkTableSize(lines.rows, names.length, 'at least ');
    if (lines.rows >= enoughRows) break;
    if (!isForetold && batch.fraction * file.size >= TELLING_BYTES) {
      prepareFor(Math.round(lines.rows / batch.fraction), builders);
      isForetold = true;
    }
    onProgress?.(batch.fraction);
  }
  addRows(filter.finish());
  return { builders, lines, isWhole, notes: filter.notes() };
}

/** Refuses at once a file that will be far past a limit, and spares any other the regrowing. */
function prepareFor(expectedRows: number, builders: ColumnBuilder[]): void {
  const mostRows = Math.min(LIMITS.rows, LIMITS.cells / builders.length);
  if (expectedRows > 1.25 * mostRows) checkTableSize(expectedRows, builders.length, 'about ');
  for (const builder of builders) builder.reserve(1.02 * expectedRows);
}

/** Names the columns, without the unnamed ones that are only margins or row numbers. */
function finishColumns(
  builders: ColumnBuilder[],
  shape: Shape,
): { columns: Column[]; notes: string[] } {
  const notes: string[] = [];
  const all = builders.map((builder, j) => ({ builder, name: shape.names[j] }));
  const kept = all.filter(({ builder, name }) => name !== '' || !builder.isEmpty);
  if (kept.length < all.length) notes.push('Skipped empty columns that have no name.');
  if (shape.header && kept.length > 1 && kept[0].name === '' && kept[0].builder.countsRows) {
    kept.shift();
    notes.push('Skipped the unnamed first column, which numbers the rows.');
  }

  const unique = uniqueNames(kept.map(({ name }) => name));
  if (shape.header) notes.push(...unique.notes);
  const spellings = new Set(kept.flatMap(({ builder }) => [...builder.missingSpellings]));
  if (spellings.size > 0) notes.push(`Read ${listOf([...spellings].map(quote))} as missing.`);
  return {
    columns: kept.map(({ builder }, j) => builder.finish(unique.names[j])),
    notes: notes.concat(kept.flatMap(({ builder }, j) => builder.notes(unique.names[j]))),
  };
}
