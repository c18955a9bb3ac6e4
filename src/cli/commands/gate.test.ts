import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLAIN_PREPARATION } from '../../cytometry/preparation/preparation.ts';
import { preparationFileText } from '../../study/panel/preparation-file.ts';
import { commandLine } from '../../testing/command-line.ts';
import { tableAt } from '../../testing/data.ts';
import { fcsFile } from '../../testing/fcs.ts';
import { rangeNode, workspace } from '../../testing/gate-files.ts';

const A = Array.from({ length: 100 }, (_, i) => i + 0.5);
const columns = { A, B: A.map((a, i) => a / 2 + ((i * 37) % 100)) };
const events = fcsFile({ columns, keywords: { $CYT: 'Aria' } });
const sample = (name, min) => ({
  name,
  spillover: { A: { A: 1, B: 0.5 }, B: { A: 0, B: 1 } },
  nodes: rangeNode(
    '=live',
    'Comp-A',
    `g:min="${min}"`,
    rangeNode('top', 'A', 'g:min="97"') + rangeNode('far', 'C', 'g:min="0"'),
  ),
});
const above = (min) => ({
  kind: 'box',
  dimensions: [{ column: 'A', transform: { kind: 'none' } }],
  sides: [{ min }],
});
const { folder, run, json, expectRefusal } = commandLine({
  'a.fcs': events,
  'b.fcs': events,
  'done.fcs': fcsFile({
    columns: { 'Comp-A': A, 'Comp-B': columns.B },
    keywords: { SPILL: '2,Comp-A,Comp-B,1,0.5,0,1' },
  }),
  'matrix.csv': 'A,B\n1,0.5\n0,1\n',
  'drawn.json': preparationFileText({
    ...PLAIN_PREPARATION,
    gates: [
      {
        id: 1,
        name: 'high',
        kind: 'box',
        dimensions: [{ column: 'B', transform: { kind: 'none' } }],
        sides: [{ min: 74.5 }],
      },
    ],
  }),
  ...Object.fromEntries(
    ['donor', 'tube'].map((name) => [
      `${name}s.csv`,
      [`A,B,${name}`, ...['x', 'y'].flatMap((own) => A.map((a, i) => [a, columns.B[i], own]))].join(
        '\n',
      ),
    ]),
  ),
  'own.json': preparationFileText({
    ...PLAIN_PREPARATION,
    active: 1,
    gates: [
      {
        id: 1,
        name: 'live',
        ...above(40),
        adjustments: [
          { samples: ['y'], shape: above(70) },
          { samples: ['tubes_x'], shape: above(90) },
        ],
      },
    ],
  }),
  'plates.wsp': workspace(sample('p/A1.fcs', 40), sample('q/A1.fcs', 70)),
  'other.csv': 'p,q\n1,2\n3,4\n',
  'w.wsp': workspace(sample('a.fcs', 40), sample('b.fcs', 70)),
  'stated.wsp': workspace(sample('a.fcs', 40)).replace('count="-1"', 'count="20"'),
});
const lines = (name) => readFileSync(join(folder, name), 'utf8').trim().split('\n');

test('each file is counted in its own gates, and what is left out is named', () => {
  const { files } = json('gate a.fcs b.fcs --gates w.wsp');
  expect(files).toMatchObject([
    {
      file: 'a.fcs',
      rows: 100,
      gates: [
        { name: '=live', count: 60 },
        { path: ['=live', 'top'], count: 3, percentOfParent: 5 },
      ],
    },
    { file: 'b.fcs', gates: [{ count: 30 }, { count: 3, percentOfParent: 10, percentOfAll: 3 }] },
  ]);
  expect(files[0].warnings).toEqual(['Left out the gate "far": the file has no channel "C".']);
  expect(run('gate a.fcs --gates stated.wsp').stderr).toMatch(/"=live" \(60 against 20\)/);
});

test('the folder gets statistics, Gating-ML and each gate’s events, and can be written again', async () => {
  const { status, stderr } = run('gate a.fcs b.fcs other.csv --gates w.wsp --out out --fcs');
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/other.csv: None of the gates suits it/),
  ]);
  const long = lines('out/gate-statistics.csv');
  expect(long[0]).toBe(
    'sample,gate,path,count,percent_of_parent,percent_of_all,median_A,median_B,problem',
  );
  // The compensated B of the last three events is 89, 26 and 63.
  expect(long[2]).toBe("a,top,'=live/top,3,5,3,98.5,63,");
  expect(long[5]).toMatch(/^other.csv,,+"None/);
  expect(lines('out/gate-statistics-wide.csv')[2]).toMatch(/^b,100,30,3,30,10,30,3,85,98.5,/);

  const top = await tableAt(join(folder, 'out/gated/b.top.fcs'));
  expect(top.columns.map(({ values }) => [...values])).toEqual([A.slice(97), columns.B.slice(97)]);
  expect(top.keywords).toContainEqual(['$CYT', 'Aria']);
  const first = (gates) => json(`gate b.fcs --gates ${gates}`).files[0].gates[0].count;
  expect([first('out/gates.xml'), first('out/gated/b.gates.xml')]).toEqual([60, 30]);

  expect(run('gate a.fcs --gates w.wsp --out out').status).toBe(0);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual([
    'gate-statistics-wide.csv',
    'gate-statistics.csv',
    'gates.xml',
  ]);
});

test('other commands work inside a workspace’s gate, and the model keeps each sample’s shape', () => {
  const flags =
    '--preparation w.wsp --gate =live --columns A,B --transform none --family normal --components 1';
  expect(json(`fit b.fcs ${flags}`).outsideGate).toBe(70);
  json(`pool a.fcs b.fcs ${flags} --out pooled`);
  const { files } = json('predict pooled/model.json a.fcs b.fcs');
  expect(files.map(({ sizes }) => sizes)).toEqual([[60], [30]]);
  expect(json('skewness b.fcs --model pooled/model.json --particles 1000').rows).toBe(30);

  for (const plate of ['p', 'q']) {
    mkdirSync(join(folder, plate));
    writeFileSync(join(folder, plate, 'A1.fcs'), events);
  }
  json(`pool p/A1.fcs q/A1.fcs ${flags.replace('w.wsp', 'plates.wsp')} --out plates`);
  const wells = json('predict plates/model.json p/A1.fcs q/A1.fcs').files;
  expect(wells.map(({ sizes }) => sizes)).toEqual([[60], [30]]);
});

test('samples that are a column of one file are each predicted in their own gate', () => {
  const pooled = json(
    'pool donors.csv --preparation own.json --family normal --components 1 --out donors',
  );
  expect(pooled.sizes).toEqual([[60], [30]]);
  const predicted = (words) => json(`predict donors/model.json ${words}`).files[0];
  expect(predicted('donors.csv').sizes).toEqual([60 + 30]);
  expect(predicted('tubes.csv --sample tube').sizes).toEqual([10 + 30]);
  const common = predicted('tubes.csv');
  expect(common.sizes).toEqual([60 + 60]);
  expect(common.warnings.join()).toMatch(/common gates.*--sample/);
  expectRefusal('predict donors/model.json tubes.csv --sample well', /"well"/);
});

test('a given matrix goes into the Gating-ML, and one that is not applied is named', () => {
  const count = (words) => json(`gate a.fcs ${words}`).files[0].gates[0].count;
  // The compensated B takes each whole value from 0 to 99.
  expect(count('--gates drawn.json --spillover matrix.csv --out given')).toBe(25);
  expect(count('--gates given/gates.xml')).toBe(25);
  expect(run('gate done.fcs --gates drawn.json --spillover matrix.csv').stderr).toMatch(
    /Did not apply the given spillover matrix/,
  );
});

test.each([
  ['gate a.fcs', /--gates FILE/],
  ['gate a.fcs --gates w.wsp --fcs', /Add --out/],
  ['gate a.fcs --gates other.csv', /"other.csv": This is not a file of gates/],
  ['cluster a.fcs --preparation w.wsp', /Add --gate NAME/],
  [
    'cluster a.fcs --preparation w.wsp --gate dead',
    /No gate is called "dead". Name one of "=live"/,
  ],
])('%s is refused', expectRefusal);
