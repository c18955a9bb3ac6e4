import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createRandom, type Random } from '../../numerics/random.ts';
import { fcsFile } from '../../testing/fcs.ts';
import { cellsOf, times } from '../../testing/tables.ts';
import { workbookFile } from '../../testing/workbook.ts';
import { InputError } from '../input-error.ts';
import { readTable } from './read-table.ts';

const columns = { Time: [1, 2, 3], 'FL1-A': [10, 200, 30], 'FL2-A': [5, 6, 700] };
const FLOATS = fcsFile({
  columns,
  keywords: { $TIMESTEP: 0.01, $P2S: 'CD3/4', $SPILLOVER: '2,FL1-A,FL2-A,1,0,25,0,1' },
});
const integers = {
  columns,
  version: '2.0',
  keywords: { $DATATYPE: 'I', $P1B: 8, $P2B: 24, $P2E: '4,0', $P2R: 1024, $P3G: 2 },
};
const CSV = Buffer.from('Title\n\nx,y,kind\n1.5,"1,200",café\n-2e3,NA,"a ""b"""\n4,5,tea\n');
const SPLICES = ['0', '-1', '99999999', '1e999', 'NaN', '/', '//', ',', '"', '\n', ' ', '\0'];

/** Changes a byte, writes over some, inserts, repeats, removes, or cuts the end off. */
function mutate(bytes: Buffer, random: Random): Buffer {
  const at = random.integer(bytes.length);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const splice = Buffer.from(SPLICES[random.integer(SPLICES.length)]);
  const ways = [
    [before, Buffer.of(random.integer(256)), after.subarray(1)],
    [before, Buffer.of(0x30 + random.integer(10)), after.subarray(1)],
    [before, splice, after.subarray(splice.length)],
    [before, splice, after.subarray(splice.length)],
    [before, splice, after],
    [before, after.subarray(0, random.integer(30)), after],
    [before, after.subarray(random.integer(30))],
    [before],
  ];
  return Buffer.concat(ways[random.integer(ways.length)]);
}

test.each([
  ['FCS of floats', FLOATS, 2000],
  ['chained FCS of integers', fcsFile(integers, integers), 2000],
  ['CSV', CSV, 1000],
  ['gzip', gzipSync(FLOATS), 300],
  ['xlsx', workbookFile({ Data: [['x', 'y'], ...times(5, (i) => [i / 3, i * i])] }), 300],
])('mutated %s opens as a sound table or is refused in one line', async (_, original, trials) => {
  const random = createRandom(trials);
  const outcomes = new Set();
  for (let trial = 0; trial < trials; trial++) {
    let bytes = original;
    for (let left = random.integer(4); left > 0; left--) bytes = mutate(bytes, random);
    const result = await readTable(new Blob([bytes]), 'a').catch((error: Error) => error);
    outcomes.add(result instanceof Error);
    if (result instanceof Error) {
      if (!(result instanceof InputError)) expect.fail(`trial ${trial}: ${result.stack}`);
      expect(result.message).not.toMatch(/\n|undefined/);
      continue;
    }
    const cells = cellsOf(result);
    const lengths = Object.values(cells).map(({ length }) => length);
    expect(lengths, `trial ${trial}`).toEqual(result.columns.map(() => result.rows));
    expect(Object.values(cells).flat()).not.toContain(Infinity);
    for (const name of result.spillover?.channels ?? []) expect(cells).toHaveProperty([name]);
  }
  expect(outcomes.size).toBe(2);
});
