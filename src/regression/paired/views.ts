/** What is shown of two responses. */
import { countOf } from '../../data/format.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Section } from '../../inference/report.ts';
import { estimatesSection, normalitySections, normalScore } from '../../inference/sections.ts';
import { evenlySpaced, quantilesOf } from '../../numerics/statistics.ts';
import { logOneMinusExp, type Vector } from '../../numerics/vector.ts';
import { withRunawayPower } from '../boundaries.ts';
import type { Shown } from '../likelihood-analyst.ts';
import { aliasedEstimates, aliasWarnings } from '../views/aliases.ts';
import { rangeAround } from '../views/curve.ts';
import { marginAt, type PairedModel, PREFIX } from './model.ts';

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
  return problems[0].frame.source.map((_, row) => {
    const [own, other] = [k, 1 - k].map((j) => marginAt(rows[j](row), observed(row)[j]).logCdf);
    const logBelow = own * (1 - r * other);
    return normalScore(logBelow, () => logOneMinusExp(logBelow));
  });
}

export function showPaired(model: PairedModel, fitted: Fitted): Shown {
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
