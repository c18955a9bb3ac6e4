import { expect, test } from 'vitest';
import { tabulate } from '../../numerics/vector.ts';
import type { NumberColumn } from '../table.ts';
import { rawSpectralNotes } from './spectral.ts';

type Labels = Pick<NumberColumn, 'name' | 'marker' | 'role'>;

const behind = (laser: string, count: number, ending = '-A'): Labels[] =>
  tabulate(count, (i) => ({ name: `${laser}${i + 1}${ending}` }));
const CYTEK = [...behind('B', 14), ...behind('R', 8)];

test.each<[string, Labels[], boolean]>([
  ['Cytek’s detectors', CYTEK, true],
  ['BD’s', behind('UV', 22, ' (375)-A'), true],
  ['Sony’s', behind('488CH', 32), true],
  ['many that are stated to be raw', behind('D', 48).map((one) => ({ ...one, role: 'raw' })), true],
  ['detectors beside dyes', [...CYTEK, { name: 'BV421-A' }], false],
  ['detectors beside a stated dye', [...CYTEK, { name: 'x', role: 'unmixed' }], false],
  ['detectors with antibodies', CYTEK.map((one, i) => ({ ...one, marker: `CD${i + 1}` })), false],
  [
    'a MACSQuant',
    ['-A', '-H', '-W'].flatMap((end) => [...behind('V', 5, end), ...behind('B', 6, end)]),
    false,
  ],
  [
    'a conventional file of FCS 3.2',
    behind('FL', 18).map((one) => ({ ...one, role: 'raw' })),
    false,
  ],
])('%s', (_, labels, isRaw) => {
  const columns = [{ name: 'FSC-A' }, { name: 'SSC-A' }, ...labels].map((one) => ({
    ...one,
    kind: 'number' as const,
    values: new Float32Array(),
  }));
  expect(rawSpectralNotes({ rows: 0, columns, notes: [] })).toHaveLength(Number(isRaw));
});

test('numbered columns are detectors only in a cytometer’s file', () => {
  const columns = behind('B', 14, '').map((one) => ({
    ...one,
    kind: 'number' as const,
    values: new Float32Array(),
  }));
  expect(rawSpectralNotes({ rows: 0, columns, notes: [] })).toEqual([]);
});
