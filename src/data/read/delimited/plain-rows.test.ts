import { expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { cellText } from '../../written.ts';
import { ColumnBuilder } from './column-builder.ts';
import { plainRows } from './plain-rows.ts';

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
  const take = plainRows(
    builders,
    { encoding: 'utf-8', separator: 'comma', decimal: 'point', skipLines: 0, header: false },
    new Set(),
  );

  expect(take(`${text}1,"a",2\n3`, 1)).toEqual({ length: text.length, lines: rows.length });
  for (const [j, builder] of builders.entries()) {
    const column = builder.finish('');
    const cells = rows.map((row) => row[j]);
    expect(cells.map((_, row) => cellText(column, row))).toEqual(cells);
    if (column.kind === 'number') expect([...column.values]).toEqual(cells.map(Number));
  }
});
