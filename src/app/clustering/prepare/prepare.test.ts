import { expect, test } from 'vitest';
import { PLAIN_PREPARATION } from '../../../cytometry/preparation/preparation.ts';
import { removeGate, replaceGate } from '../gates/edits.ts';
import { changeSettings, fitRequest, requestKey, useSettings } from '../state/settings.ts';
import { enterGate, setTransforms } from './edits.ts';
import { histogramOf } from './histogram.ts';

const gate = {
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
  replaceGate({ ...gate, name: 'Live' });
  setTransforms([{ column: 'b', kind: 'log' }]);
  expect(key()).toBe(gated);
  expect(gated).not.toBe(ungated);
  removeGate(gate);
  expect(useSettings.getState().preparation.gates).toEqual([]);
  expect(key()).toBe(ungated);
});
