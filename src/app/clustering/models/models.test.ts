import { expect, test } from 'vitest';
import { STRUCTURE_IDS } from '../../../mixture/model/structures.ts';
import type { Candidate, CandidateName, Fit } from '../../../mixture/types.ts';
import { themeFrom } from '../../plot/theme.ts';
import { criteriaFigure, seriesOf } from '../figures/criteria.ts';
import { candidateKey, ranked } from '../state/candidates.ts';
import { exampleEllipses } from './structure-guide.ts';

const theme = themeFrom((name) => name);

function candidate(key: string, bic: number, degenerate = false): Candidate {
  const [family, structure, count] = key.split(' ');
  const name = { family, structure, components: Number(count) } as CandidateName;
  const model = { ...name, components: new Array(name.components) };
  return { ...name, fit: { model, bic, icl: -bic, degenerate } as Fit };
}

const candidates: Candidate[] = [
  { family: 'lognormal', structure: 'VVV', components: 1, failure: 'Not positive.' },
  candidate('t VVV 3', 1, true),
  candidate('t VVV 2', 110),
  candidate('t EII 2', 140),
  candidate('t EII 1', 200),
  candidate('normal VVV 2', 100),
];

test('degenerate fits rank after sound ones, and failures last', () => {
  expect(ranked(candidates, 'bic').map(candidateKey)).toEqual([
    'normal VVV 2',
    't VVV 2',
    't EII 2',
    't EII 1',
    't VVV 3',
    'lognormal VVV 1',
  ]);
  expect(candidateKey(ranked(candidates, 'icl')[0])).toBe('t EII 1');
});

test('the plot joins each family’s best, rings the open model and leaves out degenerate fits', () => {
  const { data } = criteriaFigure(seriesOf(candidates, theme), 'bic', 't VVV 2', theme);
  const [, normalPoints, normalRing, line, points, ring] = data;
  expect(normalPoints.y).toEqual([0]);
  expect(points.customdata).toEqual(['t EII 1', 't VVV 2', 't EII 2']);
  expect(line.y).toEqual((points.y as number[]).slice(0, 2));
  expect([normalRing.y, ring.y]).toEqual([[], (points.y as number[]).slice(1, 2)]);
});

test('with one family, the series are structures', () => {
  const ofT = candidates.filter(({ family }) => family === 't');
  expect(seriesOf(ofT, theme).map(({ name }) => name)).toEqual(['EII', 'VVV']);
});

test.each(STRUCTURE_IDS)('the icon of %s varies in just what the code says', (id) => {
  const [a, b] = exampleEllipses(id);
  const differences = [a.rx * a.ry - b.rx * b.ry, a.rx / a.ry - b.rx / b.ry, a.degrees - b.degrees];
  expect(differences.map((difference) => Math.abs(difference) > 1e-9)).toEqual(
    [...id].map((letter) => letter === 'V'),
  );
});
