/**
 * Expected values are from R 4.2.2 on the same counts, with
 *   h <- 0.5 / min(tapply(n, group, median)); z <- log2((y/n + h) / (1 - y/n + h))
 * and the call that each test names.
 */
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import { binomial, drawStudy, rejectionRate } from '../../testing/overdispersed.ts';
import { adjusted } from './adjust.ts';
import { type ComparedStudy, compareSamples } from './compare.ts';
import type { Estimate } from './means.ts';
import { differencesCsv } from './tables.ts';

const TOTALS = [9120, 15300, 4800, 22010, 11050, 7600, 13400, 9900, 18250, 6100, 12700, 8450];
const COUNTS = [410, 980, 150, 1320, 1105, 540, 1790, 760, 700, 420, 390, 610];
const MEDIANS = [820, 1010, 640, 905, 1500, 2100, 1320, 1750];

/** A letter of `groups` and of `donors` for each sample; a blank is an empty cell. */
function study(groups: string, donors = '', counts = COUNTS, totals = TOTALS): ComparedStudy {
  const column = (name: string, cells: string) => ({
    name,
    groups: [...cells].map((cell) => cell.trim()),
  });
  return {
    tallies: [...groups].map((_, j) => ({
      name: `s${j + 1}`,
      rows: totals[j] + 100,
      sizes: [counts[j], totals[j] - counts[j]],
      medians: [{ column: 'CD4', values: [counts[j] ? (MEDIANS[j] ?? 900) : null, 0] }],
    })),
    groupings: [column('group', groups), ...(donors ? [column('donor', donors)] : [])],
    transforms: [{ column: 'CD4', kind: 'arcsinh', cofactor: 150 }],
  };
}

const BY_GROUP = { by: 'group' };
const PAIRED = { by: 'group', paired: 'donor' };

function expectEstimate({ effect, lower, upper, p }: Estimate, expected: number[]) {
  expect([effect, lower, upper, p]).toEqual(expected.map((value) => expect.closeTo(value, 8)));
}

describe('against R', () => {
  test('two groups of unequal size: t.test(z ~ group)', () => {
    const { abundance, notes } = compareSamples(study('aaaabbb'), BY_GROUP);
    expectEstimate(abundance[0], [1.10795578503, 0.0819930409258, 2.13391852913, 0.0396112416054]);
    expect(abundance[0]).toMatchObject({ cluster: 1, group: 'b', samples: [4, 3], floored: false });
    expect(abundance[0].means[1]).toBeCloseTo((1105 / 11050 + 540 / 7600 + 1790 / 13400) / 3, 12);
    expect(notes).toEqual([]);
  });

  test('three groups: oneway.test(z ~ group), and t.test for each', () => {
    const [first] = compareSamples(study('aaaabbbbcccc'), BY_GROUP).abundance;
    expectEstimate(first, [1.0089202862, 0.183436083827, 1.83440448857, 0.0555755321048]);
    const [b, c] = first.contrasts;
    expectEstimate(c, [0.0332619508191, -0.978288456142, 1.04481235778, 0.937634479472]);
    // The other cluster mirrors this one, so it shares rank 2 of 4.
    expect(b.adjustedP).toBeCloseTo(2 * 0.0243386231403, 9);
  });

  test('pairs: t.test(paired = TRUE)', () => {
    const [first] = compareSamples(study('aaaabbbb', '12341234'), PAIRED).abundance;
    expectEstimate(first, [1.0089202862, -0.505904278518, 2.52374485092, 0.124228629428]);
  });

  test('a sample without a partner is left out, and named', () => {
    const { abundance, notes } = compareSamples(study('aaaabbb', '1234123'), PAIRED);
    expectEstimate(abundance[0], [1.21777982378, -1.38418248115, 3.81974212872, 0.181646000486]);
    expect(notes).toEqual([expect.stringMatching(/no partner.*"s4"/)]);
  });

  test('donors in three groups, one incomplete: anova(lm(z ~ donor + group))', () => {
    const { abundance, notes } = compareSamples(study('aaaabbbbccc', '12341234123'), PAIRED);
    expect(abundance[0].p).toBeCloseTo(0.0956128919673, 9);
    const expected = [-0.0510361196959, -0.489499959868, 0.387427720476, 0.666181901145];
    expectEstimate(abundance[0].contrasts[1], expected);
    expect(abundance[0].contrasts.map(({ samples }) => samples)).toEqual([
      [4, 4],
      [3, 3],
    ]);
    expect(notes).toEqual([expect.stringContaining('no sample of "4"')]);
  });

  test('donors who lie within groups count once: t.test on their means', () => {
    const { abundance, notes, isPaired } = compareSamples(study('aaaabbbb', '11223344'), PAIRED);
    expectEstimate(abundance[0], [1.0089202862, 0.0594300882217, 1.95841048418, 0.0446886580347]);
    expect(isPaired).toBe(false);
    expect(notes.join()).toMatch(/at least 3.*averaged.*confounded/);
  });

  test('a population absent from one group: Welch by hand, with pmax(var, counting)', () => {
    const counts = [0, 0, 0, 0, 21, 9, 55, 14];
    const [first] = compareSamples(study('aaaabbbb', '', counts), BY_GROUP).abundance;
    expectEstimate(first, [5.35817677725, 4.19583386577, 6.52051968873, 0.000144379290481]);
    expect(first.floored).toBe(true);
  });

  test('medians: t.test(asinh(median / 150) ~ group)', () => {
    const [first, constant] = compareSamples(study('aaaabbbb'), BY_GROUP).markers;
    expectEstimate(first, [0.673519517814, 0.335272581545, 1.01176645408, 0.00279578527548]);
    expect(first.means).toEqual([832.625145638, 1642.609757979].map((m) => expect.closeTo(m, 6)));
    expect(constant).toMatchObject({ effect: 0, p: null, untested: 'no variation' });
  });

  test('a median of too few rows is left out', () => {
    const { markers, markerNotes } = compareSamples(
      study('aaaabbbb', '', COUNTS.with(0, 9)),
      BY_GROUP,
    );
    expectEstimate(markers[0], [0.668508357382, 0.201825188666, 1.1351915261, 0.0164736544514]);
    expect(markerNotes).toEqual([expect.stringContaining('fewer than 10 rows in cluster 1')]);
  });

  const onLogScale = (medians: (number | null)[]): ComparedStudy => {
    const { tallies, groupings } = study('aaaabbbb');
    for (const [j, tally] of tallies.entries())
      tally.medians = [{ column: 'CD4', values: [medians[j], MEDIANS[j]] }];
    return { tallies, groupings, transforms: [{ column: 'CD4', kind: 'log' }] };
  };

  test.each([
    [905, 640, [0.8997760001182, 0.1011472931855, 1.698404707051, 0.0356728368238]],
    [-700, 700, [1.3567831343031, 0.0196711872663, 2.69389508134, 0.0481540479608]],
  ])(
    'medians of 0 and %d on a log scale: t.test(asinh(median / %d) ~ group)',
    (median, cofactor, expected) => {
      const comparison = compareSamples(onLogScale(MEDIANS.with(1, 0).with(3, median)), BY_GROUP);
      const [first, positive] = comparison.markers;
      expectEstimate(first, expected);
      expect(first).toMatchObject({ cofactor, samples: [4, 4] });
      expect(positive.cofactor).toBeUndefined();
      expect(comparison.markerNotes).toEqual([
        expect.stringMatching(/"CD4" are zero or less.*arcsinh/),
      ]);
      expect([...differencesCsv(comparison, 'markers')].join('')).toContain(`arcsinh:${cofactor} `);
    },
  );

  test('a sample with no value of a marker is left out, with a note', () => {
    const { markers, markerNotes } = compareSamples(onLogScale([null, ...MEDIANS]), BY_GROUP);
    expect(markers[0].samples).toEqual([3, 4]);
    expect(markerNotes).toEqual([expect.stringContaining('no value of "CD4"')]);
  });

  test('p.adjust(p, "BH")', () => {
    expect(adjusted([0.01, 0.04, null, 0.03, 0.2, 0.005, 0.04])).toEqual(
      [0.03, 0.048, null, 0.048, 0.2, 0.03, 0.048].map((p) => p && expect.closeTo(p, 12)),
    );
  });
});

describe('what cannot be tested', () => {
  test.each([
    ['ab', '', /Too few samples for any p-value.*"a" has 1 and "b" has 1/],
    ['aaab', '', /Too few samples for any p-value.*"b" has 1/],
    ['aaaa', '', /nothing to compare/],
    ['aaabbb', '111222', /Too few samples for any p-value.*confounded/],
    ['aaabbb', '123145', /Too few samples for any p-value.*no partner/],
  ])('groups %s, donors "%s"', (groups, donors, note) => {
    const { abundance, markers, notes } = compareSamples(
      study(groups, donors),
      donors ? PAIRED : BY_GROUP,
    );
    expect(notes.join()).toMatch(note);
    for (const difference of [...abundance, ...markers])
      expect(difference).toMatchObject({ p: null, adjustedP: null, untested: 'too few samples' });
  });

  test('a lone sample gets an effect, and the other groups their test', () => {
    const { abundance, notes } = compareSamples(study('aaaabbbbc'), BY_GROUP);
    expect(abundance[0].p).toBeCloseTo(0.0243386231403, 9);
    expect(abundance[0].contrasts[1]).toMatchObject({ effect: expect.any(Number), p: null });
    expect(notes[0]).toContain('"c" has 1');
  });

  test('samples with no group, donors who repeat, and tallies without medians are named', () => {
    const old = study('aaa bbb', '1234123');
    for (const tally of old.tallies) tally.medians = undefined;
    const { notes, markerNotes, markers } = compareSamples(old, BY_GROUP);
    expect(notes.join()).toMatch(/no group in "group": "s4".*share a value of "donor"/);
    expect(markerNotes).toEqual([expect.stringContaining('no medians')]);
    expect(markers).toEqual([]);
  });

  test('one event against none is no finding, however well the samples agree', () => {
    const totals = [10000, 10001, 9999, 10002, 9998, 10000];
    const [first] = compareSamples(
      study('aaabbb', '', [0, 0, 0, 1, 1, 1], totals),
      BY_GROUP,
    ).abundance;
    expect(first.p).toBeGreaterThan(0.1);
  });

  test('a population that the smaller samples could not have shown is not tested', () => {
    const totals = [1000, 1100, 900, 90000, 80000, 99000];
    const { abundance, notes } = compareSamples(
      study('aaabbb', '', [0, 0, 0, 30, 25, 33], totals),
      BY_GROUP,
    );
    expect(abundance[0]).toMatchObject({ p: null, untested: 'too few rows' });
    expect(notes.join()).toContain('abundance of cluster 1 is not tested');
  });

  test('any layout gives plain JSON, with no NaN', () => {
    for (let run = 0; run < 400; run++) {
      const random = createRandom(3, run);
      const size = 1 + random.integer(12);
      const letters = (from: string) =>
        tabulate(size, () => from[random.integer(from.length)]).join('');
      const counts = COUNTS.map((count) => count * random.integer(2));
      const totals = counts.map((count) => count + 500 * random.integer(3));
      const own = study(`a${letters('aabbc ').slice(1)}`, letters('1234 '), counts, totals);
      const { design: _, ...result } = compareSamples(own, run % 2 ? PAIRED : BY_GROUP);
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      for (const { p, untested } of [...result.abundance, ...result.markers])
        expect(p === null).toBe(untested !== undefined);
    }
  });
});

describe('by simulation', () => {
  test('the simulated counts are binomial', () => {
    const random = createRandom(1);
    const draws = tabulate(4000, () => binomial(1000, 0.1, random));
    expect(meanOf(draws)).toBeCloseTo(100, 0);
    expect(deviationOf(draws)).toBeCloseTo(Math.sqrt(90), 0);
  });

  const groups = (...sizes: number[]) => sizes.map((samples) => ({ samples, share: 0.05 }));

  // Three standard errors of a rate of 5% in 1,000 runs are 2%.
  test.each([
    { groups: groups(6, 6) },
    { groups: groups(4, 4, 4) },
    { groups: groups(6, 6), donors: 0.8 },
    { groups: groups(4, 10).map((group, g) => ({ ...group, variation: [0.6, 0.2][g] })) },
  ])('about 5% of overdispersed studies without a difference show one (%#)', (trial) => {
    const rate = rejectionRate(trial, 1000);
    expect(rate).toBeGreaterThan(0.025);
    expect(rate).toBeLessThan(0.075);
  });

  test('a population absent from one group of three samples is found', () => {
    const trial = { groups: [0, 0.005].map((share) => ({ samples: 3, share })) };
    expect(rejectionRate(trial, 300)).toBeGreaterThan(0.95);
  });

  test('the other reference turns the effect round, and keeps the p-value', () => {
    for (let run = 0; run < 20; run++) {
      const own = drawStudy({ groups: groups(3, 5) }, createRandom(4, run));
      const [usual, turned] = ['group 1', 'group 2'].map(
        (reference) => compareSamples(own, { by: 'group', reference }).abundance[0],
      );
      const { effect, lower, upper, p } = usual;
      expectEstimate(turned, [-Number(effect), -Number(upper), -Number(lower), Number(p)]);
    }
  });
});
