import { describe, expect, test } from 'vitest';
import { expectRelative, expectWithin } from '../testing/close.ts';
import { cellsOf, dataOf } from '../testing/regression.ts';
import { followUpRegression, regress } from './registry.ts';

const table = await dataOf('ais.csv');
const USUAL = { formula: 'LBM ~ Ht + Wt', errors: 'normal' };

function follow(offer, more, choice) {
  const job = { table, specification: { ...USUAL, ...more } };
  return followUpRegression({ ...job, offer, choice, state: regress(job).state });
}

describe('local influence', () => {
  const sharesIn = (sections, name) =>
    sections.find(({ title }) => title === name).content.layers[1].y;

  // Cook's (1986) closed forms for normal errors, worked out in R.
  test.each([
    ['Case weight', 0.1463085, 0.1201137],
    ['Response', 0.03057615, 0.02655922],
    ['Predictor Ht', 0.04994407, 0.04807811],
  ])('under normal errors, the shares for %s are Cook’s', (name, first, second) => {
    const shares = sharesIn(follow('local-influence'), name);
    expectRelative(shares[55], first, 1e-4);
    expectRelative(shares[10], second, 1e-4);
  });

  test('a power fixed at 1, or a limit that no row reaches, changes nothing', () => {
    for (const more of [{ errors: 'power-normal', fix: 'alpha = 1' }, { 'censor-left': '0' }])
      expectRelative(sharesIn(follow('local-influence', more), 'Response')[55], 0.03057615, 1e-3);
  });
});

describe('Vuong’s test', () => {
  const RIVAL = { rival: 'LBM ~ log(Wt)' };

  test('has the statistics that follow from the residuals of R’s lm', () => {
    const rows = cellsOf(follow('vuong', RIVAL), 'Vuong’s test');
    expectWithin(
      rows.map(([, , z]) => z),
      [5.379214, 5.195775, 4.892342],
      1e-4,
    );
    expect(rows[0][4]).toBe('This model');
  });

  test('changes its sign when the two laws change places', () => {
    const [forth, back] = [
      ['t', 'skew-normal'],
      ['skew-normal', 't'],
    ].map(([errors, other]) => cellsOf(follow('vuong', { errors }, other), 'Vuong’s test')[0][2]);
    expect(Math.abs(forth)).toBeGreaterThan(0.01);
    expectWithin(forth, -back, 1e-3);
  });

  test.each([
    [{ rival: 'log(LBM) ~ Wt' }, 'normal', /same response on the same rows/],
    [{ rival: 'LBM ~ Wt + Ht' }, 'normal', /nothing to test/],
    [{ errors: 'skew-t' }, 't', /no rival here/],
  ])('refuses %o against %s', (more, law, message) => {
    expect(() => follow('vuong', more, law)).toThrow(message);
  });
});
