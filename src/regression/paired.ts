/**
 * Two responses with the bivariate power-normal law. With s = log Φ(z₁), t = log Φ(z₂) and c = −α₁₂ ≥ 0,
 *
 *   f = k·φ(z₁)·φ(z₂)·exp((α₁ − 1)·s + (α₂ − 1)·t − c·s·t),        k = c/(eˣ·E₁(x)),   x = α₁α₂/c.
 *
 * As k is known, this is the full likelihood, where the source has a pseudo-likelihood. It is fitted in
 * r = 1/x, which keeps its meaning while the powers move along their ridges.
 */
import { countOf, quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import { lawOf } from '../families/laws/registry.ts';
import { type Fitted, highestPeak, withFixed } from '../inference/fit.ts';
import type { Job } from '../inference/job.ts';
import type { Section } from '../inference/report.ts';
import { estimatesSection, normalitySections, normalScore } from '../inference/sections.ts';
import { given, SEED, textSetting } from '../inference/settings.ts';
import { logCumulative } from '../numerics/integrate.ts';
import { IDENTITY } from '../numerics/links.ts';
import { evenlySpaced, quantilesOf } from '../numerics/statistics.ts';
import { logOneMinusExp, type Vector } from '../numerics/vector.ts';
import { withRunawayPower } from './curve-analyst.ts';
import { conditionalOf, Errors, type RowLaw, scoreOf } from './errors.ts';
import { likelihoodAnalyst, type Shown } from './likelihood-analyst.ts';
import { likelihoodOf, valuesOn } from './model.ts';
import { aliasedEstimates } from './plain-analyst.ts';
import { aliasWarnings, constantPredictor, type Predictor } from './predictor.ts';
import { checkEnoughRows, mainFormula, problemOf } from './problem.ts';
import type { Scheme } from './scheme.ts';
import { FIXED, FORMULA } from './settings.ts';
import { rangeAround } from './views/curve.ts';

const SECOND = textSetting('formula', {
  flag: 'second',
  label: 'Second formula',
  help: 'The other response, and its predictors.',
  example: 'z ~ 1',
});

const POWER_NORMAL = lawOf('power-normal');
const PREFIX = 'second.';

/** log(k/(α₁α₂)) = −log ∫ e⁻ᵘ/(1 + ru) du, at r = 1/x. */
export function logPairFront(r: number): number {
  return -logCumulative((v) => v - Math.exp(v) - Math.log1p(r * Math.exp(v)))(4);
}

const usedBy = (own: ReturnType<typeof mainFormula>) => [...own.responseColumns, ...own.variables];

function pairedModel({ table, specification }: Job) {
  const second = given(specification, SECOND);
  if (!second)
    throw new InputError(
      'The second response is missing. Give a second formula (--second) such as z ~ 1.',
    );
  const jobs = [specification.formula, second].map((formula) => ({
    table,
    specification: { formula, errors: POWER_NORMAL.id },
  }));
  const formulas = jobs.map(mainFormula);
  const shared = formulas.flatMap(({ responseColumns }, k) =>
    responseColumns.filter((name) => usedBy(formulas[1 - k]).includes(name)),
  );
  if (shared.length > 0)
    throw new InputError(
      `${quote(shared[0])} is the response of one formula, so it cannot be in the other. The law itself ties the two together.`,
    );
  const needed = formulas.flatMap(usedBy);
  const problems = jobs.map((job) => problemOf(job, needed));
  const { frame } = problems[0];
  const prefixed = (predictor: Predictor): Predictor => ({
    ...predictor,
    aliased: predictor.aliased.map((name) => PREFIX + name),
    parameters: predictor.parameters.map((own) => ({
      ...own,
      name: PREFIX + own.name,
      term: own.term && PREFIX + own.term,
    })),
  });
  const margins = problems.map((problem, k) =>
    k === 0
      ? new Errors(problem, frame, problem.y)
      : new Errors(
          { ...problem, location: prefixed(problem.location), prefix: PREFIX },
          frame,
          problem.y,
        ),
  );
  const dependence = constantPredictor({
    name: 'dependence',
    group: 'Errors',
    link: IDENTITY,
    lowest: 0,
    highest: 100,
    meaning:
      'How much one response falls as the other rises: −α₁₂/(α₁α₂), which is 0 for independence.',
  });
  const predictors = [...margins.flatMap((own) => own.predictors), dependence];

  /** Each margin has three predictors: the curve, the scale and the power. */
  function pairAt(values: Float64Array[]) {
    const rows = margins.map((own, k) => own.rowsAt(values.slice(3 * k)));
    const r = values[6][0];
    const logFront = logPairFront(r);
    const logDensity = (row: number, pair: number[]) => {
      const [a, b] = rows.map((at) => conditionalOf(at(row)));
      return (
        logFront +
        a.logDensity(pair[0]) +
        b.logDensity(pair[1]) -
        r * a.logCdf(pair[0]) * b.logCdf(pair[1])
      );
    };
    return { rows, r, logDensity };
  }
  const observed = (row: number) => problems.map(({ y }) => y[row]);
  const likelihood = withFixed(
    likelihoodOf(predictors, frame, {
      terms(values) {
        const { logDensity } = pairAt(values);
        return Float64Array.from(frame.source, (_, row) => logDensity(row, observed(row)));
      },
      units: (values) =>
        values.map((_, m) => (m === 0 || m === 3 ? Math.exp(values[m + 1][0] / 2) : undefined)),
    }),
    given(specification, FIXED),
  );
  checkEnoughRows(likelihood, frame.source.length);

  function starts(): Vector[] {
    const [first, other] = margins.map((own) => {
      const alone = likelihoodOf(own.predictors, frame, own.exact);
      return [highestPeak(alone, own.starts()).point, own.starts()[0]];
    });
    return first.flatMap((own, i) => [0.05, 1].map((r) => [...own, ...other[i], r]));
  }
  const at = (theta: Vector) => pairAt(valuesOn(predictors, frame)(theta));
  return { ...likelihood, starts, at, observed, problems, predictors };
}

type PairedModel = ReturnType<typeof pairedModel>;

function contourSection({ problems, at, observed }: PairedModel, theta: Vector): Section {
  const { rows, logDensity } = at(theta);
  const { source } = problems[0].frame;
  // Every row is moved onto the curves of the first, so that one density serves for all.
  const moved = problems.map(({ y }, k) =>
    Array.from(y, (value, row) => value - rows[k](row).mu + rows[k](0).mu),
  );
  const [x, y] = moved.map((values) => evenlySpaced(...rangeAround(values), 60));
  const levels = quantilesOf(
    source.map((_, row) => logDensity(row, observed(row))),
    [0.05, 0.2, 0.5],
  );
  const heights = x.map((a) => y.map((b) => Math.max(logDensity(0, [a, b]), levels[0] - 20)));
  const hasCurves = problems.some(({ variables }) => variables.length > 0);
  return {
    tab: 'Fit',
    title: `${problems[1].response} against ${problems[0].response}`,
    caption: `The fitted density’s contours around 50%, 80% and 95% of the rows.${hasCurves ? ' Each row is moved to the predictors of the first.' : ''}`,
    content: {
      kind: 'chart',
      x: { title: problems[0].response },
      y: { title: problems[1].response },
      layers: [
        { kind: 'contours', x, y, heights, levels },
        { kind: 'points', colour: 'ink', x: moved[0], y: moved[1], source },
      ],
    },
  };
}

/** Given the other response, each is power-normal with its power times 1 − r·log G(other). */
function conditionalResiduals(
  { problems, at, observed }: PairedModel,
  theta: Vector,
  k: number,
): number[] {
  const { rows, r } = at(theta);
  const logCdf = (law: RowLaw, value: number) => law.standard.logCdf(scoreOf(law, value));
  return problems[0].frame.source.map((_, row) => {
    const [own, other] = [k, 1 - k].map((j) => logCdf(rows[j](row), observed(row)[j]));
    const logBelow = own * (1 - r * other);
    return normalScore(logBelow, () => logOneMinusExp(logBelow));
  });
}

function show(model: PairedModel, fitted: Fitted): Shown {
  const { problems, predictors } = model;
  const { theta, onLimit, ...figures } = ['', PREFIX].reduce(
    (own, prefix, k) => withRunawayPower(own, problems[k].location, model, prefix),
    fitted,
  );
  const { frame, notes } = problems[0];
  const estimates = [...figures.estimates, ...aliasedEstimates(predictors)];
  const estimated = (name: string) =>
    estimates.find((own) => own.name === name)?.value ?? Number.NaN;
  const residuals = problems.map((_, k) => conditionalResiduals(model, theta, k));
  const isIndependent = onLimit.includes(theta.length - 1) && estimated('dependence') < 1;
  return {
    title: 'Bivariate power-normal law',
    detail: `${problems.map(({ formula }) => formula.text).join(' and ')}, on ${countOf(frame.source.length, 'row')}`,
    estimates,
    facts: [
      {
        id: 'alpha12',
        name: 'α₁₂',
        value: -estimated('dependence') * estimated('alpha') * estimated(`${PREFIX}alpha`),
        meaning: 'The dependence, in its usual form.',
      },
    ],
    warnings: [
      ...aliasWarnings(predictors),
      ...new Set(figures.warnings),
      ...(isIndependent
        ? [
            'This law can only make one response fall as the other rises. If they rise together, negate one, as in I(-y) ~ 1.',
          ]
        : []),
    ],
    notes,
    sections: [
      contourSection(model, theta),
      estimatesSection(estimates),
      ...residuals.map((own, k) => ({
        ...normalitySections(own, frame.source)[0],
        title: `Q-Q plot of ${problems[k].response}, given the other`,
      })),
    ],
    byRow: {
      source: frame.source,
      columns: residuals.map((values, k) => ({ name: `quantile_residual_${k + 1}`, values })),
    },
  };
}

export const paired: Scheme = {
  value: 'paired',
  name: 'Beside a second response',
  line: 'Two responses, one of which falls as the other rises: the bivariate power-normal.',
  impliedBy: [SECOND],
  settings: [FORMULA, SECOND, FIXED, SEED],
  laws: [POWER_NORMAL.id],
  analyst: likelihoodAnalyst((job) => {
    const model = pairedModel(job);
    const { source } = model.problems[0].frame;
    return { model, source, size: source.length, seed: 1, show: (fitted) => show(model, fitted) };
  }),
};
