import { describe, expect, test } from 'vitest';
import { cellsOf, times } from '../../../testing/tables.ts';
import { readingToSave, savedReading } from '../edition.ts';
import { type ReadOptions, readTable } from '../read-table.ts';

const read = (lines: string[], options?: ReadOptions) =>
  readTable(new Blob([`${lines.join('\n')}\n`]), 'data.csv', options);

const GRAIN = [18.2, 17.6, 19.4, 10.8, 10.3, 9];
const STRAW = [17.5, 15.6, 16.1, 10.2, 10.4, 11.8];
const BARE = GRAIN.map((grain, i) => `${grain},${STRAW[i]}`);
const PLOTS = BARE.map((cells, i) => `p${i + 1},${cells}`);
const HEADER = 'plot,grain,straw';
const inBlocks = (first: string, second: string) => [
  HEADER,
  ...PLOTS.slice(0, 3),
  first,
  ...PLOTS.slice(3),
  second,
];

describe('rows that are no data', () => {
  test.each<[string, string[], RegExp]>([
    [
      'mean and SD',
      [HEADER, ...PLOTS, 'Mean,14.2,13.6', 'SD,4.66,3.18'],
      /"Mean" and "SD" \(lines 8 and 9\)/,
    ],
    [
      'a block of statistics',
      [HEADER, ...PLOTS, '', 'n,6,6', 'Min,9,10.2', 'Max,19.4,17.5', 'Median,14.2,13.7'],
      /4 rows/,
    ],
    [
      'subtotals',
      [...inBlocks('Subtotal,55.2,49.2', 'Subtotal,30.1,32.4'), 'Total,85.3,81.6'],
      /lines 5 and 9/,
    ],
    [
      "Excel's subtotals",
      inBlocks('North Total,55.2,49.2', 'South Total,30.1,32.4'),
      /North Total/,
    ],
    ['means of groups', inBlocks('Average,18.4,16.4', 'Average,10.03,10.8'), /Average/],
    ['subtotals with no label', inBlocks(',55.2,49.2', ',30.1,32.4'), /sums of the columns/],
    ['a total on top', [HEADER, 'Total,85.3,81.6', ...PLOTS], /line 2/],
    ['a total in other words', [HEADER, ...PLOTS, 'All plots,85.3,81.6'], /sums/],
    [
      'a label among numbers',
      [HEADER, ...BARE.map((cells, i) => `${i + 1},${cells}`), 'Mean,14.2,13.6', 'SD,4.66,3.18'],
      /Mean/,
    ],
    ['currencies', [HEADER, ',-,$', ...PLOTS], /units/],
    ['concentrations', [HEADER, ',ppm,µg/mL', ...PLOTS], /units/],
    ['bare sums', ['grain,straw', ...BARE, ',', '85.3,81.6'], /sums of the columns \(line 9\)/],
    ['bare means', ['grain,straw', ...BARE, '', '14.22,13.6', '4.66,3.18'], /means/],
    [
      'scattered remarks',
      [HEADER, ...PLOTS, 'Measured,,', ',after the rain,', ',,by tape'],
      /line 10 below the table: "by tape"/,
    ],
    ['remarks set off', [HEADER, ...PLOTS, ',,', 'Weighed,,', 'Scale:,2,'], /"Scale:"/],
    ['remarks between rows', inBlocks('Note: rain,,', '* dried,,'), /comment \(line 5\)/],
  ])('%s', async (_, lines, note) => {
    const table = await read(lines);
    expect(cellsOf(table)).toMatchObject({ grain: GRAIN, straw: STRAW });
    expect(table.notes.join('\n')).toMatch(note);
  });

  test('a sum below many rows that take the fast way', async () => {
    const table = await read(['x,y', ...times(40_000, (i) => `${i % 2},2.5`), '20000,100000']);
    expect(table.rows).toBe(40_000);
    expect(table.notes.join()).toMatch(/line 40002/);
  });

  test('are kept on request, and in work that the first release saved', async () => {
    const lines = [...inBlocks('Subtotal,55.2,49.2', 'Subtotal,30.1,32.4'), 'Total,85.3,81.6'];
    expect((await read(lines, { keepSummaries: true })).rows).toBe(9);
    expect((await read(lines, savedReading(readingToSave({})))).rows).toBe(6);
    const old = await read(lines, savedReading(readingToSave(savedReading({}))));
    expect(old.rows).toBe(8);
    expect(old.notes.join()).toMatch(/Kept 2 rows with "Subtotal"/);
  });
});

test.each<[string, string[]]>([
  ['states', ['state,x,y', 'NY,3,9', 'OH,5,7', 'SC,4,4', 'SD,8,2']],
  ['people', ['name,x', 'Ann,3', 'Bo,5', 'Cy,4', 'Max,5']],
  [
    'ratings',
    ['rating,x', 'Poor,1', 'Good,3', 'Average,2', 'Good,5', 'Poor,2', 'Average,9', 'Poor,1'],
  ],
  ['analytes', ['test,x', 'Urea,3', 'Sodium,5', 'Total protein,70', 'Mean cell volume,88']],
  ['a sum by chance', ['x,y', '1,1', '2,2', '3,3', '6,6']],
  ['zeros', ['x,y', ...times(12, () => '0,0')]],
  ['a single event', ['x,y', ...times(12, (i) => (i === 3 ? '1,1' : '0,0')), '1,1']],
  ['rows with no numbers', [HEADER, ...PLOTS, 'p7,,', 'Long Acre,,']],
  ['a value below a limit', ['x,y', ...BARE, ',BDL']],
])('%s are data', async (_, lines) => {
  expect((await read(lines)).rows).toBe(lines.length - 1);
});

test('a total that adds nothing up is kept, with a note', async () => {
  const table = await read(inBlocks('Total,7,8', 'p7,1,2'));
  expect(table.notes.join()).toMatch(/Kept 1 row with "Total" \(line 5\)/);
});

describe('a first row of words', () => {
  const many = times(5, () => PLOTS).flat();

  test.each(['blank,BDL,BDL', 'blank,lost,lost', 'p0,low,high', 'blank,<LOD,n.d.'])(
    '%s is data',
    async (first) => {
      const { plot, grain } = cellsOf(await read([HEADER, first, ...many]));
      expect([plot.length, grain[0], grain[1]]).toEqual([31, NaN, 18.2]);
    },
  );

  test.each(['blank,BDL,BDL', 'p0,BDL,3.5'])('%s is no header', async (first) => {
    expect((await read([first, ...many])).rows).toBe(31);
  });

  test('where it may be either, the note says how to choose', async () => {
    const table = await read(['Trial,Yield,Rest', HEADER, ...many]);
    expect(table.columns[1].name).toBe('grain');
    expect(table.notes.join()).toMatch(/line 1 holds the names.*--skip-lines 0/);
  });
});

test('a wide header above short rows is refused before it fills the memory', async () => {
  const lines = [times(9000, (j) => `c${j}`).join(), ...times(50_000, () => '1,2')];
  await expect(read(lines, { dialect: { header: true, skipLines: 0 } })).rejects.toThrow(
    /Short rows may lack/,
  );
});
