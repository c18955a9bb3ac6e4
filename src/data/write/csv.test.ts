import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { assignmentsCsv } from './assignments.ts';
import { type Cell, csvChunks } from './csv.ts';

function roundTrip(name: string, cells: Cell[]): string[] {
  const text = [...csvChunks([{ name, cell: (row) => cells[row] }], cells.length)].join('');
  return Papa.parse<string[]>(text, { delimiter: ',', newline: '\n' }).data.flat().slice(0, -1);
}

test('awkward text survives, and so do rows across chunks', () => {
  const cells = ['a,b', 'say "hi"', 'two\nlines', ' padded ', ...new Array(60_000).fill('x')];
  expect(roundTrip('name', cells)).toEqual(['name', ...cells]);
});

test('text is never a formula, while negative numbers stay numbers', () => {
  const written = roundTrip('=A1', ['+1', '-x', '@a', ' =1', -1.5]);
  expect(written).toEqual(["'=A1", "'+1", "'-x", "'@a", "' =1", '-1.5']);
});

test('assignments have a line for every row, left out or not', () => {
  const chunks = assignmentsCsv({
    cluster: Uint16Array.of(2, 0),
    uncertainty: Float32Array.of(0.1, NaN),
    outlierScore: Float32Array.of(0.5, NaN),
    partial: Uint8Array.of(0, 0),
    posteriors: [Float32Array.of(0.1, NaN), Float32Array.of(0.9, NaN)],
  });
  expect([...chunks].join('')).toBe(
    'row,cluster,uncertainty,outlier_score,partial,posterior_1,posterior_2\n1,2,0.1,0.5,0,0.1,0.9\n2,0,,,0,,\n',
  );
});
