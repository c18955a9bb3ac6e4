import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../data/read/read-table.ts';
import { gatesFor, readGateFile } from '../../study/gating/read-gates.ts';
import { expectWithin } from '../../testing/close.ts';
import { hasPublicData, publicPath, tableAt } from '../../testing/data.ts';
import { fcsFile } from '../../testing/fcs.ts';
import {
  channel,
  dimension,
  gatingMl,
  population,
  rangeNode,
  vertices,
  workspace,
} from '../../testing/gate-files.ts';
import { tableOf } from '../../testing/tables.ts';
import { forSample } from '../gates/adjustments.ts';
import { GatesSchema, pathTo } from '../gates/gates.ts';
import { Pipeline } from '../preparation/pipeline.ts';
import { PLAIN_PREPARATION } from '../preparation/preparation.ts';
import { createLogicle } from '../transforms/logicle.ts';
import { logicleOf } from './flowjo/biexponential.ts';
import { writeGatingMl } from './gating-ml/write.ts';

const fileAt = (path, keywords?) => ({ name: path.replace('.fcs', ''), path, keywords });
const imported = async (text, files = [fileAt('a.fcs')]) =>
  gatesFor(await readGateFile(new Blob([text])), files);

/** By name, each gate's rows as a text of zeros and ones. */
async function marksOf(table, { gates, matrices }, sample = 'a') {
  v.parse(GatesSchema, gates);
  const own = forSample({ ...PLAIN_PREPARATION, gates, matrices }, sample);
  const pipeline = new Pipeline(table);
  const marks = {};
  for (const { id, name } of own.gates)
    marks[name] = (await pipeline.mask({ ...own, active: id })).join('');
  return marks;
}

/** They must also come back so from our own Gating-ML. */
async function expectMarks(table, text, expected) {
  const tree = await imported(text);
  expect(await marksOf(table, tree)).toEqual(expected);
  const again = await imported(writeGatingMl({ ...PLAIN_PREPARATION, ...tree }, 'a').text);
  expect(await marksOf(table, again)).toMatchObject(expected);
  return tree;
}

const TABLE = tableOf({ x: [-5, 1, 10, 100, 1000], y: [4, 3, 2, 1, 0], z: [1, 1, 1, 1, 1] });
const box = (id, content, more = '') =>
  `<g:RectangleGate g:id="${id}" ${more}>${content}</g:RectangleGate>`;
const and = (id, references, info = '') =>
  `<g:BooleanGate g:id="${id}">${info}<g:and>${references.map((ref) => `<g:gateReference g:ref="${ref}"/>`).join('')}</g:and></g:BooleanGate>`;

describe('Gating-ML', () => {
  test('references may point forward, and bounds hold on scales and ratios', async () => {
    await expectMarks(
      TABLE,
      gatingMl(
        and('both', ['low', 'capped']),
        box(
          'low',
          dimension('x', 'g:max="0.6" g:transformation-ref="log"'),
          'g:parent_id="capped"',
        ),
        box(
          'capped',
          '<g:dimension g:min="-INF" g:max="3.5"><d:new-dimension d:transformation-ref="ratio"/></g:dimension>',
        ),
        '<t:transformation t:id="log" t:boundMin="0"><t:flog t:T="100" t:M="2"/></t:transformation>',
        `<t:transformation t:id="ratio" t:boundMax="3"><t:fratio t:A="1" t:B="0" t:C="0">${channel('y')}${channel('z')}</t:fratio></t:transformation>`,
      ),
      { capped: '11111', low: '11100', both: '11100' },
    );
  });

  test.each([
    [
      'false',
      [
        [1, 0.5, 1],
        [0, 1, 1],
      ],
    ],
    [
      'true',
      [
        [1, -0.5],
        [0, 1],
        [0, 0],
      ],
    ],
  ])(
    'a spectrum matrix may have more detectors than dyes (inverted: %s)',
    async (inverted, rows) => {
      const spectra = rows.map(
        (row) =>
          `<t:spectrum>${row.map((value) => `<t:coefficient t:value="${value}"/>`).join('')}</t:spectrum>`,
      );
      const text = gatingMl(
        `<t:spectrumMatrix t:id="S" t:matrix-inverted-already="${inverted}"><t:fluorochromes>${channel('a')}${channel('b')}</t:fluorochromes><t:detectors>${['x', 'y', 'z'].map(channel).join('')}</t:detectors>${spectra.join('')}</t:spectrumMatrix>`,
        box('b', dimension('b', 'g:compensation-ref="S" g:min="1.9" g:max="2.1"')),
      );
      // The dyes are (10, 2), (0, 7) and (0, 2).
      await expectMarks(tableOf({ x: [10, 0, 0], y: [7, 7, 2], z: [12, 7, 2] }), text, {
        b: '101',
      });
    },
  );

  test('what cannot be honoured is named, with all that depends on it', async () => {
    const { gates, notes } = await imported(
      gatingMl(
        box('good', dimension('x', 'g:min="0"')),
        box('bad', dimension('x', 'g:min="0" g:transformation-ref="lost"')),
        box('child', dimension('x', 'g:min="0"'), 'g:parent_id="bad"'),
        and('joined', ['good', 'child']),
        '<g:DecisionTreeGate g:id="old"/>',
        box('word', dimension('x', 'g:min="few"')),
        and('circle', ['good', 'circle']),
      ),
    );
    expect(gates.map(({ name }) => name)).toEqual(['good']);
    expect(notes).toEqual([
      'Left out the gate "bad", and with it "child" and "joined": the file has no transformation "lost".',
      expect.stringMatching(/"old".*DecisionTreeGate/),
      expect.stringMatching(/"word".*"few"/),
      expect.stringMatching(/"circle".*circle/),
    ]);
  });

  test('Cytobank’s sets of gates become a tree, and its tailored gates adjustments', async () => {
    const info = (name, id, file = '') =>
      `<d:custom_info><cytobank><name>${name}</name><gate_id>${id}</gate_id><fcs_file_filename>${file}</fcs_file_filename></cytobank></d:custom_info>`;
    const text = gatingMl(
      box('Gate_1', info('live', 1) + dimension('x', 'g:min="0"')),
      box('Gate_2', info('T', 2) + dimension('y', 'g:min="2"')),
      box('Gate_3', info('T', 2, 'b.fcs') + dimension('y', 'g:min="1"')),
      and('GateSet_2', ['Gate_1', 'Gate_2'], info('T &amp; NK', '')),
      and('GateSet_1', ['Gate_1', 'Gate_1'], info('Live', '')),
    );
    const tree = await imported(text, [fileAt('a.fcs'), fileAt('b.fcs')]);
    expect(pathTo(tree.gates, tree.gates[1].id).map(({ name, kind }) => `${name} ${kind}`)).toEqual(
      ['Live box', 'T & NK box'],
    );
    expect(await marksOf(TABLE, tree, 'a')).toEqual({ Live: '01111', 'T & NK': '01100' });
    expect(await marksOf(TABLE, tree, 'b')).toEqual({ Live: '01111', 'T & NK': '01110' });
  });

  test('the page’s scales are written as the standard’s, and a population is named', async () => {
    const between = (id, transform, min, max) => ({
      id,
      name: `<${id}> "γ"`,
      kind: 'box',
      dimensions: [{ column: 'x', transform }],
      sides: [{ min, max }],
    });
    const gates = [
      between(1, { kind: 'log' }, 2.3, 4.61),
      between(2, { kind: 'arcsinh', cofactor: 5 }, -0.89, 1.44),
      { id: 3, name: 'blasts', kind: 'population' },
      { ...between(4, { kind: 'none' }, 0, 1), name: 'inner', parent: 3 },
    ];
    const { text, notes } = writeGatingMl({ ...PLAIN_PREPARATION, gates });
    expect(await marksOf(TABLE, await imported(text))).toEqual({
      '<1> "γ"': '00110',
      '<2> "γ"': '11000',
    });
    expect(notes).toEqual([expect.stringMatching(/"blasts", and with it "inner": .*population/)]);
  });

  test('a matrix that the user gave goes along with the gates that were drawn under it', async () => {
    const gates = [
      {
        id: 1,
        name: 'dim',
        kind: 'box',
        dimensions: [{ column: 'y', transform: { kind: 'none' } }],
        sides: [{ max: 0.5 }],
      },
    ];
    const spillover = {
      channels: ['z', 'y'],
      matrix: [
        [1, 2],
        [0, 1],
      ],
    };
    const { text } = writeGatingMl({ ...PLAIN_PREPARATION, gates, spillover });
    expect(await marksOf(TABLE, await imported(text))).toEqual({ dim: '00111' });
  });

  test.each([
    [`<!DOCTYPE a [<!ENTITY b "c">]>${gatingMl('&b;')}`, /entities/],
    [gatingMl('<a>'.repeat(300)), /nested more than 200/],
    [gatingMl(box('a', '')).slice(0, -14), /cut short/],
    [gatingMl('<a></b>'), /damaged/],
    [gatingMl().replaceAll('v2.0', 'v1.5'), /Gating-ML 1.5/],
    [gatingMl(box('a', ''), box('a', '')), /id of another/],
    ['<html/>', /"html", and not gates/],
  ])('refuses %#', (text, message) => expect(imported(text)).rejects.toThrow(message));
});

describe('FlowJo', () => {
  test('the biexponential follows the table that other readers of workspaces use', () => {
    const { forward } = createLogicle(
      logicleOf({ maxRange: 262144, width: -100, pos: 4.418539922, neg: 0 }),
    );
    const pixels = [-672.2969, -39.5967, 682.5212, 16021.3447, 59245.5209].map(
      (x) => 256 * forward(x),
    );
    // From the table of 4,097 entries that cytolib and FlowKit describe, computed in NumPy.
    expectWithin(pixels, [27.512, 56.01, 88.76, 183.903, 218.091], 0.02);
  });

  test('Boolean nodes, negated gates and piles on an axis; other nodes are named', async () => {
    const node = (kind, ...paths) =>
      `<${kind}Node name="${kind}"><Dependents>${paths.map((path) => `<Dependent name="${path}"/>`).join('')}</Dependents></${kind}Node>`;
    const plane = dimension('x') + dimension('y');
    const nodes = [
      node('Or', 'high/a/b', 'piled'),
      rangeNode(
        'high',
        'x',
        'g:min="5" g:max="20000"',
        rangeNode('a/b', 'y', 'g:max="1"') + node('Not', 'high/a/b'),
      ),
      population('out', 'RectangleGate eventsInside="0"', dimension('y', 'g:min="1" g:max="3"')),
      population('piled', 'PolygonGate', plane + vertices([0.5, 2.5], [5, 2.5], [5, 9], [0.5, 9])),
      population('curly', 'CurlyQuad', plane, rangeNode('under', 'x', 'g:min="0"')),
      '<Statistic name="Median"/><ExternalPopNode name="FlowSOM"/>',
    ].join('');
    const text = workspace({
      name: 'a.fcs',
      nodes,
      scales: { x: 'log t:offset="1" t:decades="4"' },
    });
    const { notes } = await expectMarks(TABLE, text, {
      Or: '11001',
      high: '00111',
      'a/b': '00001',
      Not: '00110',
      out: '11001',
      piled: '11000',
    });
    expect(notes).toEqual([
      expect.stringMatching(/"curly", and with it "under"/),
      expect.stringMatching(/"FlowSOM".*plug-in/),
    ]);
  });

  test('time is in FlowJo’s seconds, gains are not divided out, and only Comp- is compensated', async () => {
    const keywords = { $PAR: 3, $TIMESTEP: 0.1, $P1N: 'Time', $P2N: 'A/1', $P2G: 2, $P3N: 'B' };
    const columns = { Time: [100, 200, 300], 'A/1': [100, 0, 40], B: [50, 50, 50] };
    const table = await readTable(new Blob([fcsFile({ columns, keywords })]), 'a.fcs');
    const text = workspace({
      name: 'a.fcs',
      keywords: { ...keywords, $P4N: 'Comp-B' },
      scales: {
        Time: 'linear t:minRange="0" t:maxRange="9" gain="0.02"',
        'Comp-B': 'fasinh t:T="1000" t:M="3" t:A="1"',
      },
      spillover: { A_1: { A_1: 1, B: 0.5 }, B: { A_1: 0, B: 1 } },
      nodes: [
        rangeNode('steady', 'Time', 'g:min="3" g:max="5"'),
        rangeNode('stored', 'A_1', 'g:min="90"'),
        rangeNode('raw', 'B', 'g:min="45"'),
        rangeNode('compensated', 'Comp-B', 'g:min="29" g:max="31"'),
      ].join(''),
    });
    await expectMarks(table, text, {
      steady: '010',
      stored: '100',
      raw: '111',
      compensated: '001',
    });
  });

  test('a name with a slash is not taken for a path', async () => {
    const nodes =
      rangeNode('x', 'x', 'g:min="5"', rangeNode('y', 'y', 'g:min="1"')) +
      rangeNode('x/y', 'y', 'g:min="3"', rangeNode('inner', 'x', 'g:min="0"'));
    await expectMarks(TABLE, workspace({ name: 'a.fcs', nodes }), {
      x: '00111',
      y: '00110',
      'x/y (2)': '11000',
      inner: '01000',
    });
  });

  test('samples are matched by keywords, address or name, and differences become adjustments', async () => {
    const shared = rangeNode('all', 'Comp-y', 'g:min="0.5"');
    const sample = (name, min, spill, more = {}) => ({
      name,
      nodes: shared + (min ? rangeNode('own', 'x', `g:min="${min}"`) : ''),
      spillover: { z: { z: 1, y: spill }, y: { z: 0, y: 1 } },
      ...more,
    });
    const text = workspace(
      sample('A1.fcs', 5, 0, { address: 'plate%201/A1.fcs' }),
      sample('A1.fcs', 50, 0, { address: 'plate%202/A1.fcs' }),
      sample('tube', 5, 2, { keywords: { $FIL: 'run 7.fcs', $TOT: 5 } }),
      sample('blank.fcs', undefined, 0),
    );
    const files = ['plate 1/A1.fcs', 'plate 2/A1.fcs', 'blank.fcs', 'new.fcs'].map((path) =>
      fileAt(path),
    );
    files.push(
      fileAt('renamed.fcs', [
        ['$FIL', 'run 7.fcs'],
        ['$TOT', '5'],
      ]),
    );
    const tree = await imported(text, files);
    expect(await Promise.all(files.map(({ name }) => marksOf(TABLE, tree, name)))).toEqual([
      { all: '11110', own: '00111' },
      { all: '11110', own: '00011' },
      { all: '11110' },
      { all: '11110', own: '00111' },
      { all: '11000', own: '00111' },
    ]);
    expect(tree.gates.map(({ adjustments }) => adjustments?.map(({ samples }) => samples))).toEqual(
      [undefined, [['plate 2/A1'], ['blank']]],
    );
    expect(tree.notes).toEqual([expect.stringMatching(/^"new": The workspace has no sample/)]);
  });
});

describe.skipIf(!hasPublicData)('published gates', () => {
  const at = (name) => publicPath(`gates/${name}`);
  const cases = (format) =>
    JSON.parse(readFileSync(at('expected.json'), 'utf8')).files.filter((one) =>
      one.format.startsWith(format),
    );

  test('the compliance files hold, event for event, before and after export', async () => {
    const table = await tableAt(at('gating-ml/data1.fcs'));
    const truthOf = (name) =>
      String(
        gunzipSync(
          readFileSync(
            at(`gating-ml/truth/Results_${name.replace('ParRectangle1', 'ParQuadRect')}.txt.gz`),
          ),
        ),
      ).replace(/\s/g, '');
    expect(cases('Gating').length).toBe(45);
    for (const { gateFile, gates } of cases('Gating')) {
      await expectMarks(
        table,
        readFileSync(at(gateFile)),
        Object.fromEntries(gates.map(({ name }) => [name, truthOf(name)])),
      );
    }
  });

  test('workspaces give FlowJo’s counts to 0.5% or 3 events', async () => {
    const kinds = new Set();
    for (const { gateFile, fcs, gates } of cases('FlowJo')) {
      const tree = await imported(readFileSync(at(gateFile)), [fileAt(fcs)]);
      const marks = await marksOf(await tableAt(at(fcs)), tree);
      expect(tree.notes).toEqual([]);
      for (const { name, count } of gates)
        expectWithin([marks[name].replaceAll('0', '').length], [count], Math.max(3, count / 200));
      for (const { kind } of tree.gates) kinds.add(kind);
    }
    expect(kinds).toEqual(new Set(['polygon', 'box', 'quadrant', 'ellipse']));
  });
});
