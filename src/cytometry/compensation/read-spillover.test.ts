import { expect, test } from 'vitest';
import { fcsFile } from '../../testing/fcs.ts';
import { spilloverCsv } from './matrix-text.ts';
import { readSpillover } from './read-spillover.ts';

const read = (content: string | Buffer) =>
  readSpillover(new Blob([new Uint8Array(Buffer.from(content))]), 'm');

const WANTED = {
  channels: ['FITC-A', 'PE-A'],
  matrix: [
    [1, 0.185],
    [0.02, 1],
  ],
};

const rowOf = (
  dye: string,
  [fitc, pe]: number[],
) => `<transforms:spillover data-type:parameter="${dye}">
  <transforms:coefficient data-type:parameter="PE-A" transforms:value="${pe}" />
  <transforms:coefficient data-type:parameter="FITC-A" transforms:value="${fitc}" />
</transforms:spillover>`;
const mtx = (...spills: number[]) =>
  `<?xml version="1.0"?><gating:gatingML>${spills
    .map(
      (spill) =>
        `<transforms:spilloverMatrix name="m">${rowOf('FITC-A', [1, spill])}${rowOf('PE-A', [0.02, 1])}</transforms:spilloverMatrix>`,
    )
    .join('')}</gating:gatingML>`;

test.each(
  Object.entries({
    'without row names': 'FITC-A,PE-A\n1,0.185\n0.02,1\n',
    'by write.csv': '"","FITC-A","PE-A"\n"1",1,0.185\n"2",0.02,1\n',
    'by write.table': '"FITC-A"\t"PE-A"\n"1"\t1\t0.185\n"2"\t0.02\t1\n',
    'with markers':
      '\uFEFF,FITC-A :: CD3,PE-A :: CD4\r\nFITC-A :: CD3,1,0.185\r\nPE-A :: CD4,0.02,1\r\n',
    'in per cent, with rows in another order':
      'Dye;FITC-A;PE-A;\nPE-A;2,0;100;\nFITC-A;100;18,5%;\n',
    'under a title': 'My matrix\n<\t>\nFITC-A\tPE-A\n1\t0.185\n0.02\t1\n',
    'as pairs':
      'Fluorochrome,- % Fluorochrome,Spectral Overlap\nPE-A,FITC-A,18.50\nFITC-A,PE-A,2.00\n',
    'as XML': mtx(0.185),
    'in an FCS file': fcsFile({
      columns: { 'FITC-A': [1, 2], 'PE-A': [3, 4] },
      keywords: { SPILL: '2,FITC-A,PE-A,1,0.185,0.02,1' },
    }),
    'as we export it': [...spilloverCsv(WANTED)].join(''),
  }),
)('a matrix is read %s', async (_, content) => {
  expect(await read(content)).toEqual(WANTED);
});

test.each<[string | Buffer, RegExp]>([
  ['A,B,C\n1,0,0\n0,1,1\n0,1,1', /no inverse: the row of "C"/],
  ['A,B,C\n1,0,0\n0,1,0', /2 rows of numbers under 3 names/],
  ['A,B\n1,0\n0,x', /row of "B" has "x"/],
  ['Fluorochrome,- % Fluorochrome,Overlap\nB,A,18.5\nA,B,\n', /row of "B" has ""/],
  ['Fluorochrome,- % Fluorochrome,Overlap\nB,A,18\nC,A,2,5\nA,B,1', /row of "A" has "2, 5"/],
  ['A,B\n1.04,-0.2\n-0.2,1.04', /not its inverse/],
  ['A,A\n1,0\n0,1', /"A" twice/],
  ['1,0\n0,1', /no line of channel names/],
  ['', /no line of channel names/],
  [mtx(0.1, 0.2), /2 different matrices/],
  [mtx(0.1).slice(0, -30), /cut short/],
  [fcsFile({ columns: { A: [1] } }), /no usable spillover/],
])('a faulty matrix is refused with its cause (%#)', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});
