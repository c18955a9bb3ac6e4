/**
 * Marginal effects at a typical selected row (Ogundimu 2013, section 4.2). A predictor moves the recorded mean
 * through the curve, and through who is selected. For any law,
 *
 *   E[y | selected] = ∫ y·f(y, selected) dy / ∫ f(y, selected) dy,
 *
 * which is integrated and then differenced. Standard errors are by the delta method.
 */
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import type { State } from '../../inference/follow-ups/subject.ts';
import type { Section } from '../../inference/report.ts';
import { P_VALUE } from '../../inference/sections.ts';
import { gaussLegendre } from '../../numerics/integration/quadrature.ts';
import { applied } from '../../numerics/matrix.ts';
import { chiSquareTail } from '../../numerics/special.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { dot, plus, times, type Vector } from '../../numerics/vector.ts';
import { type Frame, frameOf, typicalFrame, type Variable } from '../formula/frame.ts';
import type { Interval } from '../limits/interval.ts';
import type { Joint, SelectedModel } from './model.ts';
import type { SelectedProblem } from './problem.ts';

const NODES = gaussLegendre(8);
/** In asinh z. They are narrow where the mass is, and follow tails as heavy as a t's with 2 degrees of freedom. */
const EDGES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 6, 9, 13, 18].flatMap((x) => [-x, x]);
/** As a share of a predictor's standard deviation, or of a parameter's standard error. */
const STEP = 1e-3;

function meanUnder(logDensity: (z: number) => number, window: Interval): number {
  const [low, high] = window.map(Math.asinh);
  const edges = [...EDGES, 0, low, high]
    .filter((x) => Number.isFinite(x) && x >= low && x <= high)
    .sort((a, b) => a - b);
  let mass = 0;
  let moment = 0;
  for (const [k, end] of edges.slice(1).entries()) {
    const width = end - edges[k];
    for (const { at, weight } of NODES) {
      const x = edges[k] + width * at;
      const part = weight * width * Math.cosh(x) * Math.exp(logDensity(Math.sinh(x))) || 0;
      mass += part;
      moment += part * Math.sinh(x);
    }
  }
  return moment / mass;
}

/** The mean response if selected, that of everyone, and the chance of being selected. */
function outcomesOf({ coupling, lawOf, hurdlesOf, windowOf }: Joint, row: number): Vector {
  const law = lawOf(row);
  const w = hurdlesOf(row);
  const window = windowOf(law);
  const means = [
    meanUnder((z) => coupling.logSelected(z, w, window), window),
    window.some(Number.isFinite) ? meanUnder((z) => law.standard.logDensity(z), window) : 0,
  ];
  return [
    // Without limits the law's own mean is the same in every row, and cancels.
    ...means.map((z) => law.mu + law.sigma * (z - law.m)),
    Math.exp(
      coupling.logCell(
        w,
        w.map(() => true),
      ),
    ),
  ];
}

/** An effect is the outcome in the second of two rows less that in the first, over `width`. */
interface Contrast {
  name: string;
  change: string;
  rows: Frame;
  width: number;
}

function contrastsOf(problem: SelectedProblem, table: Table): Contrast[] {
  const { formula, hurdles, frame } = problem;
  const names = [...new Set([problem, ...hurdles].flatMap(({ variables }) => variables))];
  const selected = frameOf(table, names, frame.source);
  const typical = typicalFrame(selected, '', [0, 0]);
  const texts = [formula, ...hurdles.map((own) => own.formula)].map(({ text }) => text);
  const isLevels = (name: string, values: Float64Array) =>
    new Set(values).size <= 2 ||
    texts.some((text) => [name, `\`${name}\``].some((own) => text.includes(`factor(${own})`)));
  for (const [name, values] of selected.variables)
    if (values instanceof Float64Array && !isLevels(name, values))
      typical.variables.set(name, new Float64Array(2).fill(meanOf(values)));

  return [...selected.variables].flatMap(([name, variable]): Contrast[] => {
    const rowsWith = (pair: Variable) => ({
      ...typical,
      variables: new Map(typical.variables).set(name, pair),
    });
    if (!(variable instanceof Float64Array)) {
      const { levels, codes } = variable;
      const [first, ...others] = [...new Set(codes)].sort((a, b) =>
        levels[a].localeCompare(levels[b]),
      );
      return others.map((code) => ({
        name,
        change: `${levels[first]} to ${levels[code]}`,
        rows: rowsWith({ levels, codes: Int32Array.of(first, code) }),
        width: 1,
      }));
    }
    if (isLevels(name, variable)) {
      // A column of the selection alone may take one value in all selected rows.
      const all = problem.variables.includes(name)
        ? variable
        : problem.everyone.variables.get(name);
      const [first, ...others] = [...new Set(all instanceof Float64Array ? all : variable)].sort(
        (a, b) => a - b,
      );
      return others.map((value) => ({
        name,
        change: `${first} to ${value}`,
        rows: rowsWith(Float64Array.of(first, value)),
        width: 1,
      }));
    }
    const [mean, step] = [meanOf(variable), STEP * deviationOf(variable)];
    const rows = rowsWith(Float64Array.of(mean - step, mean + step));
    return [{ name, change: 'Per unit', rows, width: 2 * step }];
  });
}

export function effectSections(
  problem: SelectedProblem,
  model: SelectedModel,
  { theta, covariance }: State,
  table: Table,
): Section[] {
  const { response, window } = problem;
  if (!covariance)
    throw new InputError(
      'This fit has no standard errors, so its marginal effects have none. Simplify the model.',
    );
  if (!window.every(Number.isFinite) && !Number.isFinite(model.at(theta).lawOf(0).standard.mean()))
    throw new InputError(
      'The fitted tails are too heavy for a mean, so there are no marginal effects. Fix the tails, or choose another law.',
    );
  const found = contrastsOf(problem, table).map(({ name, change, rows, width }) => {
    const effectsAt = (point: Vector) => {
      const joint = model.at(point, rows);
      return times(plus(outcomesOf(joint, 1), outcomesOf(joint, 0), -1), 1 / width);
    };
    const slopes = theta.map((value, j) => {
      const step = STEP * Math.sqrt(covariance[j][j]);
      if (step === 0) return [0, 0, 0];
      const [above, below] = [step, -step].map((own) => effectsAt(theta.with(j, value + own)));
      return times(plus(above, below, -1), 1 / (2 * step));
    });
    return effectsAt(theta).map((value, k) => {
      const gradient = slopes.map((own) => own[k]);
      const error = Math.sqrt(dot(gradient, applied(covariance, gradient)));
      return [
        name,
        change,
        value,
        error,
        error > 0 ? chiSquareTail((value / error) ** 2, 1) : null,
      ];
    });
  });
  const main = problem.variables;
  const selecting = problem.hurdles.flatMap(({ variables }) => variables);
  return [
    {
      title: `Effects on ${response} among the selected`,
      caption:
        'A predictor moves the recorded mean through the curve, and through who is selected. The others are held at their means in the selected rows, or at their commonest levels.',
      names: [...main, ...selecting],
    },
    { title: `Effects on ${response} for everyone`, names: main },
    { title: 'Effects on the chance of being selected', names: selecting },
  ].map(({ names, ...words }, k) => ({
    tab: 'Effects',
    ...words,
    content: {
      kind: 'table',
      columns: [
        { name: 'Predictor' },
        { name: 'Change' },
        { name: 'Effect' },
        { name: 'Standard error' },
        P_VALUE,
      ],
      rows: found
        .map((own) => ({ cells: own[k] }))
        .filter(({ cells }) => names.includes(String(cells[0]))),
    },
  }));
}
