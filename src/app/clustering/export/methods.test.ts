import { expect, test } from 'vitest';
import { nameOfModel } from '../../../mixture/em/problem.ts';
import type { Fit } from '../../../mixture/types.ts';
import { times } from '../../../testing/tables.ts';
import { DEFAULT_SETTINGS, fitRequest } from '../state/settings.ts';
import { methodsOf, type Work } from './methods.ts';

function fitOf(components: number, bic: number, tried = 8): Fit {
  const model = { family: 'skew-t', structure: 'VVV', components: times(components, () => ({})) };
  return {
    model,
    bic,
    converged: true,
    degenerate: false,
    starts: { tried, variations: 0 },
  } as Fit;
}

const BY_HAND = { ...DEFAULT_SETTINGS, count: 'search' as const };
const fits = [fitOf(2, 10), fitOf(3, 20)];
const plain: Work = {
  version: '1.0.0',
  request: fitRequest(BY_HAND),
  axes: [{ title: 'x', transform: { kind: 'none' } }],
  compensated: false,
  totalRows: 100,
  gateRows: 100,
  marginRows: 0,
  counts: { complete: 100, partial: 0, empty: 0 },
  candidates: fits.map((fit) => ({ ...nameOfModel(fit.model), fit })),
  status: 'done',
  fit: fits[0],
  clusters: 2,
  regrouped: false,
};

test('a plain analysis mentions no step that was not taken, and lists what it cites', () => {
  const { text, references } = methodsOf(plain);
  expect(text).toContain(
    'first by BIC (Schwarz 1978) among 2 models (Skew-t; VVV; 2 to 3 components)',
  );
  expect(text).not.toMatch(/compensated|Gating|limit|merged|missing|converged|search/);
  expect(text.match(/ \d{4}\)/g)).toHaveLength(references.length);
});

test('a cut of the tree is told as one, with what the analyst did to it', () => {
  const cut = { suggested: 2, most: 9 };
  const fit: Fit = {
    ...fits[1],
    found: { groups: [0, 1, 1], count: 'likely', votes: 0, voters: 0, cut },
  };
  const told = (clusters: number | 'auto', more?: Partial<Work>) =>
    methodsOf({ ...plain, fit, request: fitRequest({ ...DEFAULT_SETTINGS, clusters }), ...more })
      .text;
  expect(told('auto')).toContain('cut automatically, into the 2 groups that stood apart');
  expect(told('auto')).not.toMatch(/rules|too few|analyst|valleys/);
  expect(told(5, { regrouped: true })).toMatch(/5 groups at the analyst’s request.*which left 2/);
});

test.each<[Partial<Work>, string]>([
  [{ fit: fits[1], clusters: 3 }, 'chosen by the analyst, and ranked number 2'],
  [{ clusters: 1, regrouped: true }, 'merged into 1 population chosen by the analyst'],
  [{ status: 'cancelled' }, 'cancelled before its end'],
  [{ status: 'fitting' }, 'still running when this report was made'],
  [
    { fit: { ...fits[0], model: { ...fits[0].model, family: 'unrestricted-skew-t' } } },
    'An unrestricted skew-t mixture',
  ],
  [{ marginRows: 1 }, '1 event at a detector’s limit was left out'],
  [
    { axes: [{ title: 'CD3', transform: { kind: 'arcsinh', cofactor: 5 } }] },
    'CD3, as arcsinh(x/5)',
  ],
  [{ request: fitRequest({ ...BY_HAND, nu: 'fixed', fixedNu: 7 }) }, 'were fixed at 7'],
])('it follows what was done: %#', (change, words) => {
  expect(methodsOf({ ...plain, ...change }).text).toContain(words);
});

test('an applied model is not said to have been fitted', () => {
  expect(methodsOf({ ...plain, fit: fitOf(2, 10, 0) }).text).not.toMatch(/EM|seed|BIC|estimated/);
});

test.each([
  ['likely', [0, 1], 'had 2 clusters, a number that 5 of the 11 rules picked'],
  ['runner-up', [0, 1], 'The analyst chose a runner-up, with 2 clusters'],
  ['given', [0, 1], 'The analyst asked for 2 clusters'],
  ['clear', [0], 'kept as one cluster'],
  ['clear', [0, 0, 1], 'was given several'],
] as const)(
  'found groups are not said to be ranked or at a maximum: %s, %j',
  (count, groups, words) => {
    const fit = {
      ...fitOf(groups.length, 10),
      found: { groups: [...groups], count, votes: 5, voters: 11 },
    };
    const request = fitRequest(DEFAULT_SETTINGS);
    const { text } = methodsOf({ ...plain, request, fit, clusters: new Set(groups).size });
    expect(text).toContain(words);
    expect(text).toContain('not a maximum-likelihood fit');
    expect(text).not.toMatch(/BIC|ranked|starts|tree|population/);
  },
);
