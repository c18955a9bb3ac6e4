/** What is shown of several power-normal responses. */
import { countOf, listOf } from '../../data/format.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Section } from '../../inference/report.ts';
import { estimatesSection, normalitySections, normalScore } from '../../inference/sections.ts';
import { evenlySpaced, quantilesOf } from '../../numerics/statistics.ts';
import { logOneMinusExp, type Vector } from '../../numerics/vector.ts';
import { withRunawayPower } from '../curve/boundaries.ts';
import type { Shown } from '../likelihood-analyst.ts';
import { aliasedEstimates, aliasWarnings } from '../views/aliases.ts';
import { rangeAround } from '../views/curve.ts';
import { marginAt, type PairedModel, PREFIXES } from './model.ts';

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

/** Among three or more, a pair's own density has no closed form, so only its rows are drawn. */
function scatterSections({ problems, at, pairs }: PairedModel, theta: Vector): Section[] {
  const { rows } = at(theta);
  const { source } = problems[0].frame;
  const errors = problems.map(({ y }, k) => Array.from(y, (value, row) => value - rows[k](row).mu));
  return pairs.map(([j, k]) => ({
    tab: 'Fit',
    title: `${problems[k].response} against ${problems[j].response}`,
    content: {
      kind: 'chart',
      x: { title: `${problems[j].response}, less its curve` },
      y: { title: `${problems[k].response}, less its curve` },
      layers: [{ kind: 'points', colour: 'ink', x: errors[j], y: errors[k], source }],
    },
  }));
}

/** Of response k, given the others. */
function conditionalResiduals({ problems, at }: PairedModel, theta: Vector, k: number): number[] {
  const { rows, factorOf } = at(theta);
  return problems[0].frame.source.map((_, row) => {
    const logCdfs = problems.map(({ y }, j) => marginAt(rows[j](row), y[row]).logCdf);
    const logBelow = logCdfs[k] * factorOf(k, logCdfs);
    return normalScore(logBelow, () => logOneMinusExp(logBelow));
  });
}

export function showPaired(model: PairedModel, fitted: Fitted): Shown {
  const { problems, predictors, pairs } = model;
  const isPair = problems.length === 2;
  const { theta, onLimit, ...figures } = problems.reduce(
    (own, { location }, k) => withRunawayPower(own, location, model, PREFIXES[k]),
    fitted,
  );
  const { frame, notes } = problems[0];
  const estimates = [...figures.estimates, ...aliasedEstimates(predictors)];
  const estimated = (name: string) =>
    estimates.find((own) => own.name === name)?.value ?? Number.NaN;
  const residuals = problems.map((_, k) => conditionalResiduals(model, theta, k));
  const first = theta.length - pairs.length;
  const isIndependent = onLimit.some((j) => j >= first && theta[j] < 1);
  const powerOf = (k: number) => estimated(`${PREFIXES[k]}alpha`);
  return {
    title: `${isPair ? 'Bivariate' : 'Multivariate'} power-normal law`,
    detail: `${listOf(problems.map(({ formula }) => formula.text))}, on ${countOf(frame.source.length, 'row')}`,
    estimates,
    facts: pairs.map(([j, k], i) => ({
      id: `alpha${j + 1}${k + 1}`,
      name: `α${'₁₂₃₄'[j]}${'₁₂₃₄'[k]}`,
      value: -theta[first + i] * powerOf(j) * powerOf(k),
      meaning: 'The dependence, in its usual form.',
    })),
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
      ...(isPair ? [contourSection(model, theta)] : scatterSections(model, theta)),
      estimatesSection(estimates),
      ...residuals.map((own, k) => ({
        ...normalitySections(own, frame.source)[0],
        title: `Q-Q plot of ${problems[k].response}, given the other${isPair ? '' : 's'}`,
      })),
    ],
    byRow: {
      source: frame.source,
      columns: residuals.map((values, k) => ({ name: `quantile_residual_${k + 1}`, values })),
    },
  };
}
