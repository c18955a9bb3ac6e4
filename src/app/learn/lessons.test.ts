import { describe, expect, test } from 'vitest';
import { USUAL_FAMILIES } from '../../families/registry.ts';
import { EmByHand, MOST_ITERATIONS } from '../../mixture/em/step-by-step.ts';
import { marginal } from '../../mixture/model/density.ts';
import { expectRising, plainLogLik } from '../../testing/mixtures.ts';
import { FIRST_GROUPS, mixtureOf, SLIDERS } from './groups.ts';
import { LESSONS } from './lessons.ts';
import { drawPoints, misplacedPoints, scenePoints } from './scenes.ts';
import { momentOf } from './use-run.ts';

function outcomesOf(id, seed) {
  const { scene, trials } = LESSONS.find((lesson) => lesson.id === id);
  return trials.map(({ family, centres }) => {
    const run = new EmByHand(scenePoints(scene, seed), family, centres);
    const iterates = run.upTo(MOST_ITERATIONS);
    expectRising(iterates.map(({ statistics }) => statistics.logLik));
    const last = iterates.at(-1);
    const misplaced = misplacedPoints(scene, seed, run.responsibilities(last.model));
    return { ...last.model, logLik: last.statistics.logLik, bic: run.bic(last), misplaced };
  });
}

describe.each([1, 2, 3])('what the lessons say is so, with seed %i', (seed) => {
  test('a poor guess climbs to the three groups', () => {
    const [{ components }] = outcomesOf('climb', seed);
    const centres = components.map(({ location }) => location.map(Math.round).join());
    expect(centres.sort()).toEqual(['3,3', '6,6', '9,3']);
  });

  test('the unlucky start ends lower', () => {
    const [unlucky, lucky] = outcomesOf('local-maxima', seed);
    expect(unlucky.logLik).toBeLessThan(lucky.logLik - 50);
  });

  test('BIC prefers three normals to two, and two skewed components to either', () => {
    const [two, three, skewed] = outcomesOf('skew', seed);
    expect(three.bic).toBeLessThan(two.bic);
    expect(skewed.bic).toBeLessThan(three.bic);
  });

  test('outliers swell a normal, and t keeps to the groups', () => {
    const [normal, t] = outcomesOf('outliers', seed);
    const widest = ({ components }) => Math.max(...components.map(({ scale }) => scale[0][0]));
    expect(widest(normal)).toBeGreaterThan(4 * 0.45 ** 2);
    expect(widest(t)).toBeLessThan(1.5 * 0.45 ** 2);
    expect(t.components.map(({ location }) => Math.round(location[0]))).toEqual([5, 7]);
  });

  test('the likelihood rises with every component, and BIC stops at three', () => {
    const outcomes = outcomesOf('how-many', seed);
    expectRising(outcomes.map(({ logLik }) => logLik));
    expect(outcomes.toSorted((a, b) => a.bic - b.bic)[0].components).toHaveLength(3);
  });

  test('the higher summit cuts the large group, and lumps the small ones', () => {
    const [grouped, highest] = outcomesOf('best-grouping', seed);
    const inTheLarge = ({ components }) => components.filter(({ location }) => location[1] < 4);
    expect([grouped, highest].map((outcome) => inTheLarge(outcome).length)).toEqual([1, 2]);
    expect(highest.logLik).toBeGreaterThan(grouped.logLik + 10);
    expect(grouped.misplaced).toBeLessThan(10);
    expect(highest.misplaced).toBeGreaterThan(100);
  });
});

test('misplaced points are counted whatever the order of the components', () => {
  // The four groups lie over three deviations from these lines.
  const points = scenePoints('pairs', 1);
  const sharesOf = (component) => [0, 1, 2, 3].map((g) => Number(g === component));
  const corners = points.map(([x, y]) => Number(x < 6) + 2 * Number(y > 4));
  const merged = corners.map((corner) => Math.max(1, corner));
  const lost = Math.min(...[0, 1].map((g) => corners.filter((corner) => corner === g).length));
  expect(misplacedPoints('pairs', 1, corners.map(sharesOf))).toBe(0);
  expect(misplacedPoints('pairs', 1, merged.map(sharesOf))).toBe(lost);
});

test('an E step changes only the shading, and an M step moves each mean to its weighted points', () => {
  const points = scenePoints('three', 1);
  const run = new EmByHand(points, 'normal', LESSONS[0].trials[0].centres);
  const [start, expected, maximised] = [0, 1, 2].map((step) => momentOf(run, step, 2));
  expect(start.responsibilities).toBeUndefined();
  expect(expected.iterate).toBe(start.iterate);
  expect(maximised.responsibilities).toEqual(expected.responsibilities);

  const shares = points.map((point) => marginal(start.iterate.model, [0, 1]).posteriors(point)[0]);
  const mean =
    points.reduce((total, [x], i) => total + x * shares[i], 0) / shares.reduce((a, b) => a + b);
  expect(maximised.iterate.model.components[0].location[0]).toBeCloseTo(mean, 10);
  expect(maximised.trace[1]).toBeCloseTo(plainLogLik(maximised.iterate.model, points), 8);
});

test.each(USUAL_FAMILIES)('the explorer draws $id at both ends of every slider', ({ id }) => {
  for (const [name, { min, max }] of Object.entries(SLIDERS)) {
    for (const value of [min, max]) {
      const model = mixtureOf(id, [{ ...FIRST_GROUPS[0], [name]: value }]);
      const points = drawPoints(model, 20, 1).map(({ point }) => point);
      expect(Number.isFinite(plainLogLik(model, points))).toBe(true);
    }
  }
});
