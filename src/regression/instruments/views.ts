/** What is shown of several instruments: their biases, and the true values. */
import { countOf, listOf } from '../../data/format.ts';
import type { Law } from '../../families/laws/law.ts';
import type { Fitted } from '../../inference/fit.ts';
import { bestGiven } from '../../inference/profile.ts';
import type { Section } from '../../inference/report.ts';
import { estimatesSection, normalitySections, P_VALUE } from '../../inference/sections.ts';
import { chiSquareTail, normalQuantile } from '../../numerics/special.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Shown } from '../likelihood-analyst.ts';
import type { InstrumentModel } from './model.ts';
import type { Measured } from './problem.ts';

function biasSection(
  { names }: Measured,
  model: InstrumentModel,
  { theta, logLik }: Fitted,
): Section {
  const { a, b, phi } = model.at(theta);
  const rows = names.map((name, j) => {
    const figures = [name, a[j], b[j], Math.sqrt(phi[j]) / Math.abs(b[j])];
    if (j === 0) return { cells: [...figures, null, null] };
    const places = [j - 1, j + names.length - 2];
    const unbiased = bestGiven(model, theta.with(places[0], 0).with(places[1], 1), places);
    const statistic = Math.max(0, 2 * (logLik - unbiased.logLik));
    return { cells: [...figures, statistic, chiSquareTail(statistic, 2)] };
  });
  return {
    tab: 'Fit',
    title: 'The instruments',
    caption: 'Each is tested for agreeing with the reference, that is for a = 0 and b = 1.',
    content: {
      kind: 'table',
      columns: [
        { name: 'Instrument' },
        { name: 'a' },
        { name: 'b' },
        {
          name: 'Error',
          meaning:
            'The scale of its error in the reference’s units. The smaller, the more precise.',
        },
        {
          name: 'Statistic',
          decimals: 2,
          meaning: 'Twice the log-likelihood that is lost without its biases.',
        },
        P_VALUE,
      ],
      rows,
    },
  };
}

export function showInstruments(
  readings: Measured,
  law: Law,
  model: InstrumentModel,
  fitted: Fitted,
): Shown {
  const { names, columns, source, notes } = readings;
  const { a, b, rows, family, tail } = model.at(fitted.theta);
  const truth = rows.map((row) => row.truth());
  const ends = rangeOf(truth);
  const residuals = rows.map(({ position }) => {
    const share = family.radius.cdf(
      family.radius.of(position, tail),
      tail,
      names.length,
      position.alpha,
    );
    return normalQuantile(clamp(share, 1e-15, 1 - 1e-15));
  });
  const charts = names.slice(1).map(
    (name, k): Section => ({
      tab: 'Fit',
      title: `${name} against the estimated truth`,
      content: {
        kind: 'chart',
        x: { title: `True value, in the units of ${names[0]}` },
        y: { title: name },
        layers: [
          { kind: 'line', name: 'No bias', colour: 'faint', dash: 'dash', x: ends, y: ends },
          { kind: 'line', name: 'Fitted', x: ends, y: ends.map((x) => a[k + 1] + b[k + 1] * x) },
          { kind: 'points', colour: 'ink', x: truth, y: [...columns[k + 1]], source },
        ],
      },
    }),
  );
  return {
    title: `${law.name} measurement-error model`,
    detail: `${listOf(names.slice(1))} against ${names[0]}, on ${countOf(source.length, 'row')}`,
    facts: [],
    notes: [
      ...notes,
      'A residual is the normal score of a row’s distance from the centre, over all instruments.',
    ],
    sections: [
      biasSection(readings, model, fitted),
      ...charts,
      estimatesSection(fitted.estimates),
      ...normalitySections(residuals, source),
    ],
    byRow: {
      source,
      columns: [
        { name: 'true_value', values: truth },
        { name: 'quantile_residual', values: residuals },
      ],
    },
  };
}
