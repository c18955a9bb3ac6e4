/** What is shown of counts of recurrent events. */
import { countOf } from '../../data/format.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import type { Section } from '../../inference/report.ts';
import { estimatesSection, normalScore } from '../../inference/sections.ts';
import { createRandom } from '../../numerics/random.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { logAdd, sum, tabulate } from '../../numerics/vector.ts';
import type { Shown } from '../likelihood-analyst.ts';
import { aliasedEstimates, aliasWarnings } from '../views/aliases.ts';
import { ratioSections } from '../views/ratios.ts';
import { residualSections } from '../views/residuals.ts';
import { dropoutSections } from './dropout.ts';
import { logCountChance, logCountTails, ratesAt } from './model.ts';
import type { CountProblem } from './problem.ts';

const MOST_BARS = 40;

function frequencySection({ y, response }: CountProblem, means: number[], phi: number): Section {
  const x = tabulate(Math.min(MOST_BARS, rangeOf(y)[1] + 3), (n) => n);
  const fitted = x.map((n) => sum(means.map((mean) => Math.exp(logCountChance(n, mean, phi)))));
  return {
    tab: 'Fit',
    title: 'Counted and fitted frequencies',
    content: {
      kind: 'chart',
      x: { title: response },
      y: { title: 'Subjects' },
      layers: [
        {
          kind: 'bars',
          name: 'Counted',
          colour: 'faint',
          x,
          y: x.map((n) => y.filter((own) => own === n).length),
          width: 0.8,
        },
        { kind: 'line', name: 'Fitted', x, y: fitted },
      ],
    },
  };
}

export function showRecurrent(job: Job, problem: CountProblem, fitted: Fitted): Shown {
  const { y, frame, times, location, formula } = problem;
  const { rates, phi } = ratesAt(problem, fitted.theta, frame);
  const means = rates.map((rate, row) => rate * times[row]);
  const random = createRandom(problem.seed);
  const residuals = means.map((mean, row) => {
    const share = random.uniform();
    const logStep = logCountChance(y[row], mean, phi);
    return normalScore(
      logAdd(logCountTails(y[row] - 1, mean, phi)[0], Math.log(share) + logStep),
      () => logAdd(logCountTails(y[row], mean, phi)[1], Math.log1p(-share) + logStep),
    );
  });
  const estimates = [...fitted.estimates, ...aliasedEstimates([location])];
  return {
    title: 'Recurrent events',
    detail: `${formula.text}, on ${countOf(y.length, 'subject')}`,
    estimates,
    facts: [{ id: 'events', name: 'Events', value: sum(y), meaning: 'The sum of the counts.' }],
    warnings: [...aliasWarnings([location]), ...fitted.warnings],
    notes: [...problem.notes, 'Each residual is drawn at random within the step of its count.'],
    sections: [
      frequencySection(problem, means, phi),
      estimatesSection(estimates, 'The formula is for the logarithm of the rate of events.'),
      ...ratioSections(estimates, location, 'Rate ratios'),
      ...dropoutSections(job, problem, fitted),
      ...residualSections(residuals, means, frame.source),
    ],
    byRow: {
      source: frame.source,
      columns: [
        { name: 'fitted', values: means },
        { name: 'quantile_residual', values: residuals },
      ],
    },
  };
}
