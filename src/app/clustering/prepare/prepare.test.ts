import { expect, test } from 'vitest';
import type { OutlineGate } from '../../../data/preparation/gates.ts';
import { PLAIN_PREPARATION } from '../../../data/preparation/preparation.ts';
import { changeSettings, fitRequest, requestKey, useSettings } from '../state/settings.ts';
import { enterGate, removeGate, renameGate, setTransforms } from './edits.ts';
import { histogramOf } from './histogram.ts';
import { outlineOn } from './outlines.ts';

const gate: OutlineGate = {
  id: 1,
  name: 'Cells',
  kind: 'outline',
  x: { column: 'a', kind: 'log' },
  y: { column: 'b', kind: 'none' },
  points: [
    [0, 0],
    [2, 2],
    [0, 2],
  ],
};

test('a straight side bends with the transform, and turns with the axes', () => {
  const points = outlineOn(gate, gate.y, { column: 'a', kind: 'none' }) ?? [];
  const diagonal = points.filter(([b, a]) => b < 2 && a > 1);
  expect(diagonal.length).toBeGreaterThan(50);
  for (const [b, a] of diagonal) expect(a).toBeCloseTo(Math.exp(b), 10);
  expect(outlineOn(gate, gate.x, { column: 'c', kind: 'none' })).toBeUndefined();
});

test('a histogram counts every value that its transform takes', () => {
  const { range, counts, lost } = histogramOf(Float64Array.of(-1, 0, 1, 1, Math.E), gate.x);
  expect({ range, counts, lost }).toEqual({ range: [0, 1], counts: [2, 0, 1], lost: 2 });
});

test('names and other columns call for no refit, and a gate takes its children with it', () => {
  changeSettings({ columns: ['a'], preparation: PLAIN_PREPARATION });
  const key = () => requestKey(fitRequest(useSettings.getState()));
  const ungated = key();
  enterGate(gate);
  enterGate({ ...gate, id: 2, parent: 1 });
  const gated = key();
  renameGate(1, 'Live');
  setTransforms([{ column: 'b', kind: 'log' }]);
  expect(key()).toBe(gated);
  expect(gated).not.toBe(ungated);
  removeGate(gate);
  expect(useSettings.getState().preparation.gates).toEqual([]);
  expect(key()).toBe(ungated);
});
