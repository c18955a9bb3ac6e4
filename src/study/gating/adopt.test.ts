import { expect, test } from 'vitest';
import type { Gate } from '../../cytometry/gates/gates.ts';
import { dimensionsOf } from '../../cytometry/gates/shapes.ts';
import { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import { PLAIN_PREPARATION, type Preparation } from '../../cytometry/preparation/preparation.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { simulatedEvents } from '../../testing/events.ts';
import { adopted } from './adopt.ts';
import { countGates } from './counts.ts';

const above = (id: number, column: string, min: number, parent?: number): Gate => ({
  id,
  name: column,
  parent,
  kind: 'box',
  dimensions: [{ column, compensation: { matrix: 'M' }, transform: { kind: 'none' } }],
  sides: [{ min }],
});

const treeWith = (spill: number) => ({
  gates: [
    above(1, 'fsc.a', 50_000),
    above(2, 'PE-A', 1500, 1),
    { id: 3, name: 'Others', parent: 1, kind: 'boolean', operator: 'not', operands: [{ gate: 2 }] },
    above(4, 'APC-A', 0),
  ] satisfies Gate[],
  matrices: [
    {
      name: 'M',
      fluorochromes: ['FITC-A', 'PE-A'],
      detectors: ['FITC-A', 'PE-A'],
      coefficients: [
        [1, spill],
        [0, 1],
      ],
    },
  ],
});

test('two imports keep their own parents, operands and matrices', async () => {
  const table = simulatedEvents();
  let preparation: Preparation = { ...PLAIN_PREPARATION, matrices: [] };
  for (const spill of [0.2, 0]) {
    const { gates, matrices, notes } = adopted(treeWith(spill), table, preparation);
    expect(notes.join()).toContain('no channel "APC-A"');
    preparation = {
      ...preparation,
      gates: [...preparation.gates, ...gates],
      matrices: [...(preparation.matrices ?? []), ...matrices],
    };
  }
  preparation.gates.push(above(9, 'APC-A', 0));
  const [{ counts, faults }] = await countGates(new Pipeline(table, classify), preparation, [
    { name: '' },
  ]);
  // Without compensation, the CD4 cells spill into the gate of the CD8 cells.
  expect([...counts.values()]).toEqual([800, 400, 400, 800, 800, 0]);
  expect([...faults.keys()]).toEqual([9]);
});

test('a renamed matrix keeps clear of the others that come with it', () => {
  const { gates, matrices } = treeWith(0.2);
  const dimensions = [{ ...dimensionsOf(gates[1])[0], compensation: { matrix: 'M_2' } }];
  const tree = {
    gates: [gates[0], { ...gates[1], dimensions }],
    matrices: [...matrices, { ...treeWith(0).matrices[0], name: 'M_2' }],
  };
  const added = adopted(tree, simulatedEvents(), { ...PLAIN_PREPARATION, matrices });
  expect(added.matrices.map(({ name }) => name)).toEqual(['M_3', 'M_2']);
});
