/** Likelihood-ratio tests of each term, and against simpler laws. */
import { InputError } from '../../data/input-error.ts';
import type { Vector } from '../../numerics/vector.ts';
import { highestPeak } from '../fit.ts';
import type { OnProgress } from '../job.ts';
import { freeCount, holding } from '../likelihood.ts';
import type { Section, TableContent } from '../report.ts';
import { chiSquareTail, P_VALUE } from '../sections.ts';
import type { Startable, State, Subject } from './subject.ts';

function testTable(
  first: string,
  state: State,
  nulls: { name: string; logLik: number; degrees: number }[],
): TableContent {
  return {
    kind: 'table',
    columns: [
      { name: first },
      { name: 'Log-likelihood', decimals: 2 },
      {
        name: 'Statistic',
        decimals: 2,
        meaning: 'Twice the log-likelihood that the simpler model loses.',
      },
      { name: 'Degrees of freedom', decimals: 0 },
      P_VALUE,
      {
        name: 'AIC, less the fit’s',
        decimals: 1,
        meaning: 'Negative where the simpler model is the better by AIC.',
      },
    ],
    rows: nulls.map(({ name, logLik, degrees }) => {
      const statistic = Math.max(0, 2 * (state.logLik - logLik));
      return {
        cells: [
          name,
          logLik,
          statistic,
          degrees,
          degrees > 0 ? chiSquareTail(statistic, degrees) : null,
          statistic - 2 * degrees,
        ],
      };
    }),
  };
}

/** Undefined if the simpler model cannot be fitted, as a curve may not without one of its parameters. */
function bestOf(model: Startable, starts: () => Vector[]): number | undefined {
  try {
    return highestPeak(model, starts()).value;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The simpler model with all that is fixed in the fuller one. If it lacks such a parameter, it is no special case. */
function nestedIn(fuller: Startable, simpler: Startable): Startable | undefined {
  const held = new Map<number, number>();
  for (const { name, fixed } of fuller.parameters) {
    if (fixed === undefined) continue;
    const place = simpler.parameters.findIndex((own) => own.name === name);
    if (place < 0) return undefined;
    held.set(place, fixed);
  }
  return holding(simpler, held);
}

export function testSections(
  { model, law, laws = [], under = () => model, seed }: Subject,
  state: State,
  onProgress: OnProgress,
): Section[] {
  const { parameters } = model;
  const tested = parameters.filter(
    ({ term, spread, fixed }) => term && spread !== 0 && fixed === undefined,
  );
  const terms = [...new Set(tested.map(({ term }) => term ?? ''))];
  const simpler = laws.filter(({ id }) => law?.contains?.includes(id));
  let done = 0;
  const tick = () => onProgress(++done / (terms.length + simpler.length));

  const dropped = terms.flatMap((name) => {
    const places = [...parameters.keys()].filter(
      (j) => parameters[j].term === name && parameters[j].fixed === undefined,
    );
    const logLik = bestOf(holding(model, new Map(places.map((j) => [j, 0]))), () => [
      state.theta,
      ...model.starts(seed).slice(0, 2),
    ]);
    tick();
    return logLik === undefined ? [] : { name, logLik, degrees: places.length };
  });
  const nested = simpler.flatMap((other) => {
    tick();
    try {
      const smaller = nestedIn(model, under(other));
      if (!smaller) return [];
      const logLik = bestOf(smaller, () => smaller.starts(seed));
      const degrees = freeCount(model) - freeCount(smaller);
      return logLik === undefined || degrees <= 0 ? [] : { name: other.name, logLik, degrees };
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });

  const sections: Section[] = [
    {
      tab: 'Tests',
      title: 'Without each term',
      caption:
        'Likelihood-ratio tests of setting a term’s coefficients to zero, with all else fitted again.',
      content: testTable('Term', state, dropped),
    },
    {
      tab: 'Tests',
      title: 'Against simpler laws',
      caption:
        'Where the simpler law lies on a boundary, as normal tails do, the p-value is too large.',
      content: testTable('Law', state, nested),
    },
  ];
  const filled = sections.filter(
    ({ content }) => content.kind === 'table' && content.rows.length > 0,
  );
  return filled.length > 0
    ? filled
    : [{ ...sections[0], caption: 'This model has no term or shape to test.' }];
}
