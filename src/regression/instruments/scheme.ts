import { countOf, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { type Fitted, withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { bestGiven } from '../../inference/profile.ts';
import type { Section } from '../../inference/report.ts';
import {
  chiSquareTail,
  estimatesSection,
  normalitySections,
  P_VALUE,
} from '../../inference/sections.ts';
import { given } from '../../inference/settings.ts';
import { decompose } from '../../numerics/least-squares.ts';
import { normalQuantile } from '../../numerics/special.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { clamp } from '../../numerics/vector.ts';
import { finiteValues } from '../formula/evaluate.ts';
import { completeFrame } from '../formula/frame.ts';
import { FormulaError, textOf } from '../formula/parse.ts';
import { termsOf } from '../formula/terms.ts';
import { likelihoodAnalyst, type Shown, type Study } from '../likelihood-analyst.ts';
import { checkEnoughRows, mainFormula } from '../problem.ts';
import type { Scheme } from '../scheme.ts';
import { errorsAmong, FIXED, FORMULA } from '../settings.ts';
import { INSTRUMENT_LAWS, type InstrumentModel, instrumentModel, type Readings } from './model.ts';

interface Measured extends Readings {
  source: number[];
  notes: string[];
}

function readingsOf(job: Job): Measured {
  const { formula, response, responseColumns, variables } = mainFormula(job);
  const { terms, offsets } = termsOf(formula);
  if (offsets.length > 0)
    throw new FormulaError(formula.text, offsets[0].at, 'an instrument cannot be an offset.');
  const crossed = terms.find(({ length }) => length > 1);
  if (crossed)
    throw new FormulaError(
      formula.text,
      crossed[1].at,
      'instruments cannot be multiplied. Join them with "+".',
    );
  if (terms.length < 2)
    throw new InputError(
      'Biases and errors can be told apart only with three instruments or more. Write the reference first, as in A ~ B + C.',
    );
  const { frame, notes } = completeFrame(job.table, [...responseColumns, ...variables]);
  const nodes = [response, ...terms.flat()];
  const names = nodes.map((node) => textOf(formula, node));
  const columns = nodes.map((node) => finiteValues(node, formula, frame));
  const flat = columns.findIndex((column) => column.every((value) => value === column[0]));
  if (flat >= 0) throw new InputError(`${quote(names[flat])} always reads the same. Leave it out.`);
  for (const [j, column] of columns.entries()) {
    const twin = columns
      .slice(0, j)
      .findIndex((other) => decompose([other.map(() => 1), other, column]).kept.length < 3);
    if (twin >= 0)
      throw new InputError(
        `${quote(names[j])} only repeats ${quote(names[twin])}, with no error of its own. Leave it out.`,
      );
  }
  return { names, columns, source: frame.source, notes };
}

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

function show(readings: Measured, law: Law, model: InstrumentModel, fitted: Fitted): Shown {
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

const ERRORS = errorsAmong(INSTRUMENT_LAWS);

function studyOf(job: Job): Study {
  const readings = readingsOf(job);
  const law = lawOf(given(job.specification, ERRORS) ?? 'normal');
  const fixed = given(job.specification, FIXED);
  const model = withFixed(instrumentModel(readings, law, fixed), fixed);
  const { source } = readings;
  checkEnoughRows(model, source.length);
  return {
    model,
    law,
    laws: INSTRUMENT_LAWS.map(lawOf),
    under: (other) => (other === law ? model : instrumentModel(readings, other)),
    source,
    size: source.length,
    seed: 1,
    show: (fitted) => show(readings, law, model, fitted),
  };
}

export const instruments: Scheme = {
  value: 'instruments',
  name: 'By several instruments',
  line: 'Each measures the same thing with error. The reference is the response, and the others are the predictors.',
  impliedBy: [],
  settings: [FORMULA, ERRORS, FIXED],
  laws: [...INSTRUMENT_LAWS],
  analyst: likelihoodAnalyst(studyOf),
};
