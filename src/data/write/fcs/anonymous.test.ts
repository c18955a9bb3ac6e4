import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasPublicData, publicPath, tableAt } from '../../../testing/data.ts';
import { fcsFile } from '../../../testing/fcs.ts';
import { readTable } from '../../read/read-table.ts';
import { anonymous } from './anonymous.ts';
import { fcsChunks } from './write-fcs.ts';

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
      'TUBE NAME': 'Joe Doe',
      'PATIENT NAME': 'Jane Doe',
    },
  },
);

const copyOf = (table) => new Blob([...fcsChunks(anonymous(table))]);

/** All that an analysis depends on. */
const substance = ({ rows, spillover, columns }) => ({
  rows,
  spillover,
  columns: columns.map(({ storage, values, ...rest }) => ({
    ...rest,
    values: Buffer.from(values.buffer).toString('base64'),
  })),
});

test('a copy gives the same table, without the other keywords and wells', async () => {
  const original = await readTable(new Blob([wells]), 'a', { dataSet: 2 });
  const copy = copyOf(original);
  const again = await readTable(copy, 'a');
  expect([substance(again), again.notes, again.part]).toEqual([substance(original), [], undefined]);
  expect(await copy.text()).toMatch(/^FCS3.1/);
  expect(await copy.text()).not.toContain('Doe');
});

test.skipIf(!hasPublicData)("so do copies of instruments' and flowCore's files", async () => {
  for (const folder of ['fcs', 'fcs-processed']) {
    for (const name of readdirSync(publicPath(folder))) {
      if (!/\.(fcs|lmd)$/.test(name) || name.includes('truncated')) continue;
      const original = await tableAt(publicPath(`${folder}/${name}`));
      expect(substance(await readTable(copyOf(original), name)), name).toEqual(substance(original));
    }
  }
});
