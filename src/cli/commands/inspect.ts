import { countOf, formatCount, formatNumber } from '../../data/format.ts';
import type { Column } from '../../data/table.ts';
import { defineCommand } from '../command.ts';
import { READING_OPTIONS, readInput } from '../input.ts';
import { JSON_OPTION } from '../options.ts';
import { print, printJson, tabulate } from '../terminal.ts';

interface ColumnReport {
  name: string;
  kind: Column['kind'];
  missing: number;
  /** Null for text, and where every cell is missing. */
  mean: number | null;
}

export const inspect = defineCommand({
  name: 'inspect',
  summary: 'Shows how a file is read: its rows, its columns, and all that was guessed or skipped.',
  takesFile: true,
  options: { json: JSON_OPTION, ...READING_OPTIONS },
  async run(values, file) {
    const table = await readInput(file, values);
    const { rows, notes } = table;
    const columns = table.columns.map(reportColumn);
    if (values.json) return printJson({ rows, columns, notes });

    const lines = columns.map(({ name, kind, missing, mean }) => [
      name,
      kind,
      formatCount(missing),
      mean === null ? '' : formatNumber(mean, 6),
    ]);
    const sections = [
      `${countOf(rows, 'row')}, ${countOf(columns.length, 'column')}`,
      tabulate([['column', 'kind', 'missing', 'mean'], ...lines], 2),
      notes.join('\n'),
    ];
    print(sections.filter(Boolean).join('\n\n'));
  },
});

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
  return { name, kind, missing: column.values.length - count, mean: count ? sum / count : null };
}
