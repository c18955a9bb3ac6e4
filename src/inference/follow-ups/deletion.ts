/** What leaving out each row does to the fit. */
import { InputError } from '../../data/input-error.ts';
import type { OnProgress } from '../job.ts';
import type { Section } from '../report.ts';
import { influenceOf, REFITTED_UNITS } from './influence.ts';
import type { State, Subject } from './subject.ts';

export function influenceSections(
  { model, source }: Subject,
  state: State,
  onProgress: OnProgress,
): Section[] {
  if (!state.covariance)
    throw new InputError(
      'This fit has no standard errors, so its rows’ influence cannot be measured. Simplify the model.',
    );
  const { likelihoodDistances, cookDistances, leading } = influenceOf(
    model,
    state,
    state.covariance,
    onProgress,
  );
  const distance = {
    name: 'Likelihood distance',
    meaning: 'Twice the log-likelihood that all rows lose when the fit is made without this one.',
  };
  const cook = {
    name: 'Cook’s distance',
    meaning: 'The squared move of the estimates without this row, in standard errors.',
  };
  return [
    {
      tab: 'Influence',
      title: 'Influence of each row',
      caption: `The leading ${Math.min(REFITTED_UNITS, leading.length)} were each left out and the model fitted again. The others take one Newton step.`,
      content: {
        kind: 'chart',
        x: { title: 'Row' },
        y: { title: distance.name },
        layers: [
          { kind: 'points', x: source.map((row) => row + 1), y: likelihoodDistances, source },
        ],
      },
    },
    {
      tab: 'Influence',
      title: 'Most influential rows',
      content: {
        kind: 'table',
        columns: [{ name: 'Row', decimals: 0 }, distance, cook],
        rows: leading.map((i) => ({
          cells: [source[i] + 1, likelihoodDistances[i], cookDistances[i]],
          source: source[i],
        })),
      },
    },
  ];
}
