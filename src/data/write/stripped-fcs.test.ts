import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fcsFile } from '../../testing/fcs.ts';
import { readTable } from '../read/read-table.ts';
import { strippedFcs } from './stripped-fcs.ts';

const wells = fcsFile(
  { columns: { A: [1, 2] }, keywords: { $SRC: 'John Doe' } },
  {
    columns: { FL1: [0, 333, 1023], FL2: [5, 6, 7], Time: [1, 2, 3] },
    keywords: {
      $DATATYPE: 'I',
      $BYTEORD: '4,3,2,1',
      $P1E: '4,1',
      $P1R: 1024,
      $P1S: 'γδ TCR',
      $P2G: 3,
      $TIMESTEP: 0.01,
      SPILL: '2,FL1,FL2,1,0.1,0.2,1',
      'PATIENT NAME': 'Jane Doe',
    },
  },
);

test.each([
  ['plain', wells],
  ['gzipped', gzipSync(wells)],
])('a %s file gives the same table, without its other keywords and wells', async (_, bytes) => {
  const file = new Blob([new Uint8Array(bytes)]);
  const stripped = (await strippedFcs(file, 2)) ?? file;
  const original = await readTable(file, 'a', { dataSet: 2 });
  expect(await readTable(stripped, 'a')).toEqual({ ...original, notes: [], part: undefined });
  expect(await stripped.text()).toMatch(/^FCS3.1/);
  expect(await stripped.text()).not.toContain('Doe');
});

test('other formats are left to the caller', async () => {
  expect(await strippedFcs(new Blob(['a,b\n1,2\n']))).toBeUndefined();
});
