import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import { PLAIN_PREPARATION } from '../../cytometry/preparation/preparation.ts';
import { transformedBounds } from '../../cytometry/transforms/bounds.ts';
import { hasPublicData, publicPath, tableAt } from '../../testing/data.ts';
import { numberColumns, selectDataset } from '../dataset.ts';
import { previewTable } from '../read/preview.ts';
import { type Reading, readTable } from '../read/read-table.ts';
import { countCells } from './bounds.ts';
import { cellNames, gridOf, inGridOrder } from './grid.ts';
import { likelyTables } from './likely.ts';

const LONG = { tables: { unit: 'unit', row: 'row', column: 'column' } };
const YEARS = { tables: { unit: 'year', row: 'quarter' } };
const example = (name: string) => readFileSync(`public/examples/${name}.csv`, 'utf8');
const read = (text: string, reading: Reading = LONG) => readTable(new Blob([text]), 'x', reading);
const long = (values: string, ...lines: string[]) =>
  [`unit,row,column,${values}`, ...lines].join('\n');

/** Each row's value or interval. */
function cellsOf(table, name: string) {
  const [{ values, bounds }] = numberColumns(table, [name]);
  return [...values].map((value, row) =>
    bounds && !Number.isNaN(bounds.lower[row]) ? [bounds.lower[row], bounds.upper[row]] : value,
  );
}

describe('reading', () => {
  test('half-wide lines become vec of each table', async () => {
    const table = await read(example('matrix-dow-jones'), YEARS);
    expect(table.rows).toBe(15);
    expect(table.grid).toEqual({
      rows: ['Q1', 'Q2', 'Q3', 'Q4'],
      columns: ['dividends', 'divisor'],
    });
    expect(cellNames(table).slice(3, 5)).toEqual(['Q4:dividends', 'Q1:divisor']);
    expect(cellsOf(table, 'Q1:dividends')[0]).toBe(31.97);
    expect(table.columns[8]).toMatchObject({ kind: 'text', name: 'year' });
    expect(table.notes.join()).toMatch(/fewer tables \(15\).*\(28; a normal one has 20\)/);
  });

  test('the censored example has the counts that awk finds, in any order of lines', async () => {
    const [header, ...lines] = example('matrix-censored').trim().split('\n');
    const byValue = lines.toSorted((a, b) => a.slice(-3).localeCompare(b.slice(-3)));
    for (const order of [lines, byValue]) {
      const table = await read([header, ...order].join('\n'));
      const counts = numberColumns(table, ['r1:c1', 'r2:c2']).map((c) =>
        countCells(c.values, c.bounds),
      );
      expect(counts).toEqual([
        { exact: 87, censored: 25, missing: 8 },
        { exact: 78, censored: 35, missing: 7 },
      ]);
    }
  });

  // The percentages in section 6.2 of Correia (2026), as counts.
  test.skipIf(!hasPublicData).each([
    ['cb54', 452, [270, 237, 141], [29, 17, 13]],
    ['ee21', 470, [34, 98, 106], [493, 139, 135]],
  ])('Chesapeake station %s has the published counts', async (station, n, missing, censored) => {
    const text = readFileSync(publicPath(`matrix-chesapeake-${station}.csv`), 'utf8');
    const table = await read(text, { tables: { unit: 'date', row: 'variable', column: 'layer' } });
    const counts = numberColumns(table, cellNames(table)).map((c) =>
      countCells(c.values, c.bounds),
    );
    const byRow = (kind) =>
      [0, 1, 2].map((i) =>
        counts.reduce((sum, cell, k) => sum + (k % 3 === i ? cell[kind] : 0), 0),
      );
    expect([table.rows, byRow('missing'), byRow('censored')]).toEqual([n, missing, censored]);
  });

  test('bounds may be equal, open, infinite or absent, and empty units are dropped', async () => {
    const lines = [
      'a,r,x,1,1',
      'b,r,x,,2',
      'c,r,x,3,Inf',
      'd,r,x,4,5',
      'e,r,x,-Inf,Inf',
      'e,r,y,6,6',
      'f,r,x,,',
    ];
    const table = await read(long('lower,upper', ...lines));
    expect(cellsOf(table, 'r:x')).toEqual([1, [-Infinity, 2], [3, Infinity], [4, 5], NaN]);
    expect(cellsOf(table, 'r:y')).toEqual([NaN, NaN, NaN, NaN, 6]);
    expect(table.notes).toContain('Dropped 1 unit with every cell missing: "f".');
  });

  test('limits in a value column are censored, however many they are', async () => {
    const text = 'unit;row;column;value\na;r;x;1,5\nb;r;x;<0,01\nc;r;x;> 6\nd;r;x;≤2';
    const cells = [1.5, [-Infinity, 0.01], [6, Infinity], [-Infinity, 2]];
    expect(cellsOf(await read(text), 'r:x')).toEqual(cells);
  });

  test('an ordinary table has censored cells only on request', async () => {
    const text = 'a,b\n1,2\n<0.5,3\n4,5\n';
    expect(cellsOf(await read(text, {}), 'a')).toEqual([1, NaN, 4]);
    expect(cellsOf(await read(text, { censored: true }), 'a')).toEqual([1, [-Infinity, 0.5], 4]);
  });

  test('labels stay as written, and what is constant within units is kept', async () => {
    const text =
      'year,quarter,x,site,dose,by\n1.1,2,1,N,5,p\n1.1,1,2,N,5,q\n1.10,2,3,S,7,p\n1.10,1,4,S,7,p';
    const table = await read(text, YEARS);
    expect(table.columns.map(({ name }) => name)).toEqual(['2:x', '1:x', 'year', 'site', 'dose']);
    expect(table.columns[2]).toMatchObject({ levels: ['1.1', '1.10'] });
    expect(cellsOf(table, 'dose')).toEqual([5, 7]);
    expect(table.notes.join()).toMatch(/Left out .*"by"/);
  });

  test.each([
    [long('value', 'a,r,x,1', 'a,r,x,2'), /"r:x" of "a" is given a second time in row 2/],
    [long('lower,upper', 'a,r,x,2,1'), /lower bound, 2, above its upper bound, 1/],
    [long('lower,upper', 'a,r,x,1,1', 'b,r,x,ca. 2,2'), /Line 3 has "ca. 2" as its lower bound/],
    [long('lower,upper', 'a,r,x,1,1', 'b,r,x,Inf,2'), /"Inf" as its lower bound/],
    [long('value', 'a,r,x,1', 'a,r,y,<1'), /No unit has an exact value for "r:y"/],
    [long('value', 'a,r,x,1', 'a,,y,2'), /"row" has no label in row 2/],
    [long('p,q', 'a,r,x,1,2', 'a,r,y,3,4'), /must be in a column "value"/],
    [long('value', 'a,r,x,1', 'b,r,x,low', 'c,r,x,high'), /holds text \("low" and "high"\)/],
    ['Unit,row,column,value\na,r,x,1', /Did you mean "Unit"/],
  ])('refuses %j', (text, message) => expect(read(text)).rejects.toThrow(message));

  test('a preview that fails still lists the columns to choose from', async () => {
    const preview = await previewTable(new Blob([long('value', 'a,r,x,1', 'a,r,x,2')]), LONG);
    expect(preview.fault).toMatch(/second time/);
    expect(preview.fileColumns).toEqual(['unit', 'row', 'column', 'value']);
  });
});

test('tables are suggested for the files that hold them, and for no other', async () => {
  const likely = async (name: string) => likelyTables(await tableAt(`public/examples/${name}.csv`));
  expect(await likely('matrix-dow-jones')).toEqual(YEARS.tables);
  expect(await likely('matrix-censored')).toEqual(LONG.tables);
  for (const name of ['ais', 'faithful', 'wdbc', 'gvhd-positive']) {
    expect(await likely(name)).toBeUndefined();
  }
});

test('only whole rows and columns of cells, in vec order, have a grid', async () => {
  const table = await read(example('matrix-censored'));
  expect(selectDataset(table, cellNames(table)).grid).toEqual(table.grid);
  const ticked = ['r1:c3', 'r1:c1', 'r2:c1', 'r2:c3'];
  expect(gridOf(table, ticked)).toBeUndefined();
  expect(gridOf(table, inGridOrder(table, ticked))).toEqual({
    rows: ['r1', 'r2'],
    columns: ['c1', 'c3'],
  });
  expect(gridOf(table, inGridOrder(table, ticked.slice(1)))).toBeUndefined();
});

test('bounds follow a transform, and are blanked with their rows', async () => {
  const table = await read(long('lower,upper', 'a,r,x,1,1', 'b,r,x,0,2', 'c,r,x,3,', 'd,r,x,0,'));
  const log = { column: 'r:x', kind: 'log' } as const;
  const pipeline = new Pipeline(table, async () => new Uint16Array());
  const { dataset } = await pipeline.prepare({ ...PLAIN_PREPARATION, transforms: [log] }, ['r:x']);
  expect(dataset.grid).toEqual(table.grid);
  expect(dataset.bounds).toEqual([
    {
      lower: Float64Array.of(NaN, -Infinity, 1.0986122886681098, NaN),
      upper: Float64Array.of(NaN, Math.log(2), Infinity, NaN),
    },
  ]);
  const belowZero = { lower: Float64Array.of(-Infinity), upper: Float64Array.of(0) };
  expect(transformedBounds(belowZero, log, Uint8Array.of(0)).upper[0]).toBeNaN();
  expect(() => transformedBounds(belowZero, log, Uint8Array.of(1))).toThrow(/below 0 in row 1/);
});
