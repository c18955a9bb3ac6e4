/** Replacing a value by the mean of its neighbours, one step after another, since a large outlier hides smaller ones. */
import { formatCount } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { type Fitted, highestPeak, summarise } from '../../inference/fit.ts';
import { flaggedIn } from '../../inference/follow-ups/local-influence.ts';
import type { OnProgress } from '../../inference/job.ts';
import type { Section, TableContent } from '../../inference/report.ts';
import { refuse, type Setting } from '../../inference/settings.ts';
import { meanOf } from '../../numerics/statistics.ts';
import type { Series } from '../input/series.ts';
import { DEVIATIONS, stepInfluence } from './influence.ts';
import { type Autoregression, autoregressionOf, type Form } from './model.ts';

const MOST_ROUNDS = 5;

/** Its value is rows of the table, from 0. */
export const REPLACE: Setting<number[]> = {
  flag: 'replace',
  label: 'Rows to replace',
  help: 'Each takes the mean of its neighbours for this fit. The table stays as it is.',
  example: '92, 95',
  control: 'text',
  rare: true,
  parse: (text) =>
    text
      .split(/[,; ]+/)
      .filter(Boolean)
      .map((row) =>
        /^[1-9]\d*$/.test(row)
          ? Number(row) - 1
          : refuse(REPLACE, text, 'numbers of rows, as in 92, 95'),
      ),
};

export const replacing = (rows: number[]) => ({
  [REPLACE.flag]: [...new Set(rows)].map((row) => row + 1).join(', '),
});

const neighboursOf = (y: Float64Array, step: number) =>
  [y[step - 1], y[step + 1]].filter(Number.isFinite);

export function cleaned({ y, source }: Series, rows: number[]): Float64Array {
  const values = y.slice();
  for (const row of rows) {
    const step = source.indexOf(row);
    const neighbours = neighboursOf(values, step);
    if (!Number.isFinite(values[step]) || neighbours.length === 0)
      throw new InputError(
        `Row ${formatCount(row + 1)} has no value with a neighbour, so it cannot be replaced.`,
      );
    values[step] = meanOf(neighbours);
  }
  return values;
}

function fitOf(model: Autoregression): Fitted {
  return summarise(model, highestPeak(model, model.starts(1)), model.steps.length);
}

const figureColumns = ({ estimates }: Fitted) => [
  { name: 'Log-likelihood', decimals: 2 },
  ...estimates.map(({ name }) => ({ name })),
];
const figuresOf = ({ logLik, estimates }: Fitted) => [
  logLik,
  ...estimates.map(({ value }) => value),
];

export function beforeAndAfter(series: Series, form: Form, after: Fitted): Section {
  const before = fitOf(autoregressionOf(series.y, form));
  return {
    tab: 'Estimates',
    title: 'Before and after replacing',
    content: {
      kind: 'table',
      columns: [{ name: 'Series' }, ...figureColumns(after)],
      rows: [
        { cells: ['As recorded', ...figuresOf(before)], use: replacing([]) },
        { cells: ['With rows replaced', ...figuresOf(after)], marked: true },
      ],
    },
  };
}

export function stepwiseSection(
  series: Series,
  form: Form,
  replaced: number[],
  onProgress: OnProgress,
): Section {
  const { source, labelAt, axis } = series;
  const content: TableContent = { kind: 'table', columns: [], rows: [] };
  for (let round = 0, rows = replaced; ; round++) {
    onProgress(round / (MOST_ROUNDS + 1));
    const y = cleaned(series, rows);
    const model = autoregressionOf(y, form);
    const fitted = fitOf(model);
    const last = rows[rows.length - 1];
    content.columns = [{ name: 'Also replaced' }, { name: axis.title }, ...figureColumns(fitted)];
    content.rows.push(
      round === 0
        ? { cells: ['None', '', ...figuresOf(fitted)], marked: true }
        : {
            cells: [`Row ${last + 1}`, labelAt(source.indexOf(last)), ...figuresOf(fitted)],
            use: replacing(rows),
            source: last,
          },
    );
    if (round === MOST_ROUNDS || !fitted.covariance) break;
    const [{ shares }] = stepInfluence(model, y, fitted);
    const next = flaggedIn(shares, DEVIATIONS)
      .map((i) => model.steps[i])
      .find((step) => !rows.includes(source[step]) && neighboursOf(y, step).length > 0);
    if (next === undefined) break;
    rows = [...rows, source[next]];
  }
  return {
    tab: 'Clean-up',
    title: 'Stepwise clean-up',
    caption:
      'Each line replaces the value that leads by case weight with the mean of its neighbours, and fits again. Some value is nearly always flagged, so stop where the estimates settle.',
    content,
  };
}
