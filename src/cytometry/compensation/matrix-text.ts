/** A spillover matrix as text: a row for each dye and a column for each detector, or Diva's list of pairs. */
import Papa from 'papaparse';
import { countOf, quote, toNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Spillover } from '../../data/table.ts';
import { csvChunks } from '../../data/write/csv.ts';
import { unguarded } from '../../data/write/formula-guard.ts';

const numberOf = (cell: string) => toNumber(cell.replace(/\s*%$/, '').replace(',', '.'));
const isNumber = (cell: string) => !Number.isNaN(numberOf(cell));

/** In fractions, with row names, as flowCore and FlowJo read it. */
export function spilloverCsv({ channels, matrix }: Spillover): Iterable<string> {
  const columns = channels.map((name, j) => ({ name, cell: (i: number) => matrix[i][j] }));
  return csvChunks([{ name: '', cell: (i) => channels[i] }, ...columns], channels.length);
}

export function parseMatrixText(text: string): Spillover {
  const delimiter = ['\t', ';'].find((mark) => text.includes(mark)) ?? ',';
  const lines = Papa.parse<string[]>(text, { delimiter, skipEmptyLines: 'greedy' }).data.map(
    (cells) =>
      cells
        .slice(0, cells.findLastIndex((cell) => cell.trim()) + 1)
        .map((cell) => unguarded(cell.trim())),
  );
  const pairs = lines.findIndex((cells) => /^-\s*% Fluorochrome$/i.test(cells[1] ?? ''));
  return inFractions(pairs >= 0 ? fromPairs(lines.slice(pairs + 1)) : fromGrid(lines));
}

/** The line "PE, FITC, 18.5" takes 18.5% of FITC from PE. A report may go on to other things. */
function fromPairs(lines: string[][]): Spillover {
  const dyes = new Set(lines.flatMap((cells) => (cells.length === 3 ? cells.slice(0, 2) : [])));
  const end = lines.findIndex((cells) => cells.length !== 3 && !dyes.has(cells[1]));
  const pairs = end < 0 ? lines : lines.slice(0, end);
  const channels = [...new Set(pairs.flatMap(([detector, dye]) => [dye, detector]))];
  const matrix = channels.map((dye) => channels.map((detector) => 100 * Number(dye === detector)));
  for (const [detector, dye, ...rest] of pairs)
    matrix[channels.indexOf(dye)][channels.indexOf(detector)] = entryOf(rest.join(', '), dye);
  return { channels, matrix };
}

function entryOf(cell: string, dye: string): number {
  if (isNumber(cell)) return numberOf(cell);
  throw new InputError(
    `The row of ${quote(dye)} has ${quote(cell)} for a number. Correct that cell.`,
  );
}

/** Lines above the names are passed over, as FlowJo 9 writes a title there. */
function fromGrid(lines: string[][]): Spillover {
  const first = lines.findIndex((cells) => cells.length > 1 && cells.slice(1).some(isNumber));
  if (first < 1) {
    throw new InputError(
      'It has no line of channel names with numbers below it. Give a matrix with a name above each column.',
    );
  }
  const [header, ...rows] = lines.slice(first - 1);
  const n = rows.length;
  const hasRowNames = !isNumber(rows[0][0]) || header[0] === '' || rows[0].length > header.length;
  const width = rows[0].length - Number(hasRowNames);
  const channels = header.slice(-width).map((name) => name.replace(/^#\s*/, ''));
  if (
    n !== width ||
    channels.length !== width ||
    rows.some(({ length }) => length !== rows[0].length)
  ) {
    throw new InputError(
      `It has ${countOf(n, 'row')} of numbers under ${countOf(channels.length, 'name')}. Give a square matrix, with a full row for each channel.`,
    );
  }
  const detectorOf = (name: string) => name.split('::')[0].trim();
  const places = channels.map((name) =>
    rows.findIndex(([own]) => detectorOf(own) === detectorOf(name)),
  );
  // Rows that are named after dyes, or numbered, follow the columns.
  const ordered = hasRowNames && !places.includes(-1) ? places.map((i) => rows[i]) : rows;
  const matrix = ordered.map((cells, i) =>
    cells.slice(-n).map((cell) => entryOf(cell, channels[i])),
  );
  return { channels: channels.map(detectorOf), matrix };
}

/** The diagonal tells fractions from per cent, and a spillover matrix from its inverse. */
export function inFractions({ channels, matrix }: Spillover): Spillover {
  if (channels.length === 0) throw new InputError('It lists no channel. Export the matrix again.');
  const twice = channels.find((name, i) => channels.indexOf(name) !== i);
  if (twice !== undefined)
    throw new InputError(`It names ${quote(twice)} twice. Name each channel once.`);
  const unit = matrix[0][0] > 10 ? 100 : 1;
  const odd = matrix.findIndex((row, i) => !(Math.abs(row[i] / unit - 1) < 1e-4));
  if (odd >= 0) {
    throw new InputError(
      `${quote(channels[odd])} has ${matrix[odd][odd]} on the diagonal, where a spillover matrix has ${unit}. Give the spillover and not its inverse, with the rows in the order of the columns.`,
    );
  }
  const fraction = (entry: number) => (unit === 1 ? entry : Number((entry / unit).toPrecision(15)));
  return { channels, matrix: matrix.map((row) => row.map(fraction)) };
}
