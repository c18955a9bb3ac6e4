import { compensate } from '../../cytometry/compensation/compensate.ts';
import { compensationSentence } from '../../cytometry/preparation/describe.ts';
import { countOf, formatCount, formatNumber } from '../../data/format.ts';
import type { Column, Spillover, Table } from '../../data/table.ts';
import { countCells } from '../../data/tables/bounds.ts';
import { defineCommand } from '../command.ts';
import { FIT_OPTIONS } from '../fit/options.ts';
import { READING_OPTIONS, readInput } from '../input.ts';
import { JSON_OPTION, switchOption } from '../options.ts';
import { aligned, print, printJson } from '../terminal.ts';

interface ColumnReport {
  name: string;
  marker?: string;
  kind: Column['kind'];
  missing: number;
  /** Only where there are censored cells, which count neither as missing nor towards the mean. */
  censored?: number;
  /** Null for text, and where every cell is missing. */
  mean: number | null;
}

export const inspect = defineCommand({
  name: 'inspect',
  summary: 'Shows how a file is read: its rows, its columns, and all that was guessed or skipped.',
  operands: 'FILE',
  options: {
    compensate: switchOption("Apply the file's spillover matrix first."),
    'compensate-again': FIT_OPTIONS['compensate-again'],
    json: JSON_OPTION,
    ...READING_OPTIONS,
  },
  async run(values, file) {
    const read = await readInput(file, values);
    const compensation = values['compensate-again'] ? 'again' : values.compensate && 'on';
    const table = compensation ? compensated(read, compensation) : read;
    const { rows, notes } = table;
    const { spillover, grid } = read;
    const columns = table.columns.map(reportColumn);
    if (values.json) return printJson({ rows, columns, spillover, grid, notes });

    const sections = [
      `${countOf(rows, 'row')}, ${countOf(columns.length, 'column')}`,
      tabulateColumns(columns),
      spillover && tabulateSpillover(spillover, !table.spillover),
      notes.join('\n'),
    ];
    print(sections.filter(Boolean).join('\n\n'));
  },
});

function compensated(table: Table, compensation: 'on' | 'again'): Table {
  const { spillover, notes } = table;
  if (!spillover) {
    return { ...table, notes: [...notes, 'Nothing is compensated: there is no spillover matrix.'] };
  }
  const doubt = spillover.withheld && compensationSentence(table, { compensation });
  if (doubt && compensation === 'on')
    return { ...table, notes: [...notes, `${doubt} --compensate-again applies it.`] };
  const note = doubt ?? `Compensated ${countOf(spillover.channels.length, 'channel')}.`;
  return { ...compensate(table, spillover), notes: [...notes, note] };
}

function tabulateColumns(columns: ColumnReport[]): string {
  const hasCensored = columns.some(({ censored }) => censored);
  const lines = columns.map(({ name, marker = '', kind, missing, censored = 0, mean }) => [
    name,
    marker,
    kind,
    formatCount(missing),
    ...(hasCensored ? [formatCount(censored)] : []),
    mean === null ? '' : formatNumber(mean, 6),
  ]);
  const all = [
    ['column', 'marker', 'kind', 'missing', ...(hasCensored ? ['censored'] : []), 'mean'],
    ...lines,
  ];
  if (columns.some(({ marker }) => marker)) return aligned(all, 3);
  const withoutMarkers = all.map((line) => line.toSpliced(1, 1));
  return aligned(withoutMarkers, 2);
}

/** The columns are numbered, since their names would not fit across a terminal. */
function tabulateSpillover({ channels, matrix, withheld }: Spillover, isApplied: boolean): string {
  const numbers = channels.map((_, j) => String(j + 1));
  const lines = matrix.map((row, i) => [
    `${i + 1} ${channels[i]}`,
    ...row.map((share) => (100 * share).toFixed(1)),
  ]);
  const hint = withheld ? `, as the channels are ${withheld} already` : '; see --compensate';
  const state = isApplied ? 'applied' : `not applied${hint}`;
  return `Spillover in %, from row to column (${state})\n${aligned([['', ...numbers], ...lines])}`;
}

function reportColumn(column: Column): ColumnReport {
  const { name, kind } = column;
  if (kind === 'text') {
    return { name, kind, missing: column.codes.filter((code) => code < 0).length, mean: null };
  }
  let sum = 0;
  let count = 0;
  for (const value of column.values) {
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  const { marker, values, bounds } = column;
  const { missing, censored } = countCells(values, bounds);
  const mean = count ? sum / count : null;
  return { name, marker, kind, missing, censored: censored || undefined, mean };
}
