/** What is shown of a selected sample at given estimates. */
import { countOf } from '../../data/format.ts';
import type { Table } from '../../data/table.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Section } from '../../inference/report.ts';
import { gridOver, histogramLayer, normalScore } from '../../inference/sections.ts';
import { gaussLegendre } from '../../numerics/integration/quadrature.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { logAdd, logSumExp, tabulate, type Vector } from '../../numerics/vector.ts';
import { scoreOf } from '../curve/errors.ts';
import { frameOf, wholeRows } from '../formula/frame.ts';
import type { Shown } from '../likelihood-analyst.ts';
import { logMassIn } from '../limits/interval.ts';
import { aliasedEstimates, aliasWarnings } from '../views/aliases.ts';
import { plainReport } from '../views/plain.ts';
import { separationWarnings } from '../views/separation.ts';
import type { Joint, SelectedModel } from './model.ts';
import type { SelectedProblem } from './problem.ts';

const NODES = gaussLegendre(24);
/** In asinh z: how far each tail is followed. */
const TAIL = 5;
const AVERAGED_ROWS = 200;
const RATE_GROUPS = 10;

/** Φ⁻¹ of each recorded response's distribution function, given that it was selected. */
function selectedResiduals(
  { y }: SelectedProblem,
  { coupling, lawOf, hurdlesOf, windowOf }: Joint,
): number[] {
  return Array.from(y, (value, row) => {
    const law = lawOf(row);
    const w = hurdlesOf(row);
    const window = windowOf(law);
    const v = Math.asinh(scoreOf(law, value));
    const ends = [
      Math.max(Math.min(v, 0) - TAIL, Math.asinh(window[0])),
      Math.min(Math.max(v, 0) + TAIL, Math.asinh(window[1])),
    ];
    const [below, above] = ends.map((end) =>
      logSumExp(
        NODES.map(({ at, weight }) => {
          // The nodes crowd towards v, where a far tail has all its mass.
          const x = v + (end - v) * at * at;
          const log = coupling.logSelected(Math.sinh(x), w, window);
          return Number.isNaN(log)
            ? -Infinity
            : log + Math.log(2 * at * weight * Math.abs(end - v) * Math.cosh(x));
        }),
      ),
    );
    const total = logAdd(below, above);
    return normalScore(below - total, () => above - total);
  });
}

function densitySection(
  problem: SelectedProblem,
  model: SelectedModel,
  theta: Vector,
  chances: number[],
  table: Table,
): Section {
  const { y, response, variables, everyone, window, seed } = problem;
  const { coupling, lawOf, hurdlesOf, windowOf } = model.at(theta);
  const some = (count: number) => [
    ...sampleIndices(count, Math.min(count, AVERAGED_ROWS), createRandom(seed)),
  ];
  const bars = histogramLayer(y);
  const x = gridOver(bars).filter((at, i) => i % 2 === 0 && at > window[0] && at < window[1]);
  const selected = some(y.length);
  const recorded = x.map((at) =>
    meanOf(
      selected.map((row) => {
        const law = lawOf(row);
        return (
          Math.exp(coupling.logSelected(scoreOf(law, at), hurdlesOf(row), windowOf(law))) /
          (law.sigma * chances[row])
        );
      }),
    ),
  );
  const known = wholeRows(table, variables, everyone.source);
  const laws = model.conditionals(
    theta,
    frameOf(
      table,
      variables,
      some(known.length).map((i) => known[i]),
    ),
  );
  const whole = x.map((at) =>
    meanOf(laws.map((law) => Math.exp(law.logDensity(at) - logMassIn(law, window)))),
  );
  return {
    tab: 'Fit',
    title: `${response}, as recorded and for everyone`,
    caption:
      'The recorded responses under their fitted density, beside the density if no row had been left unselected.',
    content: {
      kind: 'chart',
      x: { title: response },
      y: { title: 'Density' },
      layers: [
        bars,
        { kind: 'line', name: 'Recorded', x, y: recorded },
        { kind: 'line', name: 'Everyone', colour: 2, dash: 'dash', x, y: whole },
      ],
    },
  };
}

function ratesSection(chances: number[], selected: number): Section {
  const order = [...chances.keys()].sort((a, b) => chances[a] - chances[b]);
  const edge = (k: number) => Math.round((k * order.length) / RATE_GROUPS);
  const groups = tabulate(RATE_GROUPS, (k) => order.slice(edge(k), edge(k + 1))).filter(
    ({ length }) => length > 0,
  );
  return {
    tab: 'Selection',
    title: 'Observed against fitted selection rates',
    caption: 'The rows in ten groups, by their fitted chance of being selected.',
    content: {
      kind: 'chart',
      x: { title: 'Fitted chance' },
      y: { title: 'Share selected' },
      layers: [
        { kind: 'line', colour: 'faint', thin: true, x: [0, 1], y: [0, 1] },
        {
          kind: 'points',
          x: groups.map((rows) => meanOf(rows.map((row) => chances[row]))),
          y: groups.map((rows) => meanOf(rows.map((row) => Number(row < selected)))),
        },
      ],
    },
  };
}

export function showSelected(
  problem: SelectedProblem,
  model: SelectedModel,
  fitted: Omit<Fitted, 'onLimit'>,
  table: Table,
): Shown {
  const { everyone, hurdles, y, variables, formula } = problem;
  const joint = model.at(fitted.theta);
  const predictors = hurdles.map(({ predictor }) => predictor);
  const estimates = [...fitted.estimates, ...aliasedEstimates(predictors)];
  const report = plainReport(
    problem,
    model,
    { ...fitted, estimates },
    selectedResiduals(problem, joint),
  );
  const chances = everyone.source.map((_, row) =>
    Math.exp(
      joint.coupling.logCell(
        joint.hurdlesOf(row),
        hurdles.map(() => true),
      ),
    ),
  );
  const unselected = everyone.source.length - y.length;
  const hasOwnVariable = hurdles.every((hurdle) =>
    hurdle.variables.some((name) => !variables.includes(name)),
  );

  return {
    title: `${problem.lawName} selection model${model.isCopula ? ', by a Gaussian copula' : ''}`,
    detail: `${formula.text}, recorded in ${y.length} of ${countOf(everyone.source.length, 'row')}`,
    estimates: report.estimates,
    facts: [
      {
        id: 'selectedRows',
        name: 'Selected',
        value: y.length,
        meaning: 'Rows whose response was recorded.',
      },
      {
        id: 'unselectedRows',
        name: 'Not selected',
        value: unselected,
        meaning: 'Rows that tell only about the selection.',
      },
      ...report.facts.filter(({ id }) => !id.startsWith('mode')),
    ],
    warnings: [
      ...(hasOwnVariable
        ? []
        : [
            'The selection formula has no predictor that the main one lacks, so the correction rests on the law alone. Add one.',
          ]),
      ...aliasWarnings(predictors),
      ...separationWarnings(predictors, estimates),
      ...report.warnings.filter((warning) => !warning.includes('--scale')),
    ],
    notes: [
      ...report.notes,
      'The curve and its bands describe everyone. The points and residuals are the selected rows.',
    ],
    sections: [
      densitySection(problem, model, fitted.theta, chances, table),
      ...report.sections.filter(({ tab }) => tab !== 'Fit' || variables.length > 0),
      ratesSection(chances, y.length),
    ],
    byRow: {
      source: everyone.source,
      columns: [
        ...report.byRow.columns
          .filter(({ name }) => name !== 'pearson_residual')
          .map(({ name, values }) => ({
            name,
            values: chances.map((_, row) => values[row] ?? Number.NaN),
          })),
        { name: 'selection_probability', values: chances },
      ],
    },
  };
}
