import { expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { cellText } from '../../written.ts';
import { BLOCK_BYTES } from '../blocks.ts';
import { ColumnBuilder } from './column-builder.ts';
import { decode } from './decode.ts';
import { plainRows } from './plain-rows.ts';

const DIALECT = {
  encoding: 'utf-8',
  separator: 'comma',
  decimal: 'point',
  skipLines: 0,
  header: false,
} as const;

// The low byte of Ĭ is a comma's, and that of Ċ a line end's.
test.each([
  ['ASCII', ['a', '1b', '2.3.4']],
  ['other', ['é', 'ĬĊ', '細胞', '🙂']],
])('plain rows beside %s words keep every value and every written zero', (_, words) => {
  const random = createRandom(1);
  const digits = () => tabulate(1 + random.integer(7), () => random.integer(10)).join('');
  const number = (sign: string) => `${sign}${digits()}.${digits()}`;
  const rows = tabulate(500, (row) => [number(''), words[row % words.length], number('-1')]);
  const text = rows.map((cells) => `${cells.join()}\n`).join('');
  const builders = (['number', 'text', 'number'] as const).map(
    (kind) => new ColumnBuilder(kind, 'point', undefined, false),
  );
  const take = plainRows(builders, DIALECT, new Set());

  expect(take(`${text}1,"a",2\n3`, 1)).toEqual({ length: text.length, lines: rows.length });
  for (const [j, builder] of builders.entries()) {
    const column = builder.finish('');
    const cells = rows.map((row) => row[j]);
    expect(cells.map((_, row) => cellText(column, row))).toEqual(cells);
    if (column.kind === 'number') expect([...column.values]).toEqual(cells.map(Number));
  }
});

test.each([1, 3, 700])(
  '%i columns of numbers of any length have the values that Number gives',
  (width) => {
    const random = createRandom(width);
    const digits = (least: number) =>
      tabulate(least + random.integer(11), () => random.integer(10)).join('');
    // Every third column is short enough to be taken a run at a time.
    const cell = (j: number) =>
      (random.integer(2) ? '-' : '') +
      (j % 3 ? `${digits(0)}.${digits(1)}` : `${digits(1)}.${digits(0).slice(0, 4)}`);
    const rows = tabulate(Math.ceil(30_000 / width), () => tabulate(width, cell));
    const builders = tabulate(width, () => new ColumnBuilder('number', 'point', undefined, false));
    const text = rows.map((cells) => `${cells.join()}\n`).join('');
    const lines = rows.length - 5;

    expect(plainRows(builders, DIALECT, new Set([lines + 1]))(text, 1).lines).toBe(lines);
    for (const [j, builder] of builders.entries())
      expect([...builder.finish('').values]).toEqual(
        rows.slice(0, lines).map((row) => Number(row[j])),
      );
  },
);

test.each(['1,2\n3,4\n', '🙂é,\n', '1\r\n2\r3\n'])(
  'a block may end anywhere in %j',
  async (end) => {
    for (let shift = 1; shift < Buffer.byteLength(end); shift++) {
      const start = ' '.repeat(BLOCK_BYTES - shift);
      let whole = '';
      for await (const { text, ascii } of decode(new Blob([start, end]), 'utf-8')) {
        if (ascii) expect(Buffer.from(ascii).toString('latin1') === text).toBe(true);
        whole += text;
      }
      expect(whole.slice(start.length)).toBe(end.replace(/\r\n?/g, '\n'));
    }
  },
);
