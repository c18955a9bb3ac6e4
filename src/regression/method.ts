/** The settings that choose how a model is estimated, which exact and grouped responses share. */
import {
  type Choice,
  choiceSetting,
  given,
  numberSetting,
  type Setting,
  type Specification,
} from '../inference/settings.ts';

/** Maximum likelihood is the default. */
export function methodSetting(others: Choice[]): Setting<string> {
  return choiceSetting(
    { flag: 'method', label: 'Method', help: 'How the parameters are estimated.' },
    [{ value: 'ml', name: 'Maximum likelihood' }, ...others],
  );
}

export const methodOf = ({ method }: Specification): string => method?.trim().toLowerCase() || 'ml';

export const isBayesian = (specification: Specification): boolean =>
  methodOf(specification) === 'bayes';

/** Each sampler says what it counts as a draw, and how many it takes by default. */
export function drawsSetting(words: Pick<Setting, 'help' | 'example'>): Setting<number> {
  return numberSetting(
    { flag: 'draws', label: 'Draws', ...words },
    { least: 100, most: 200_000, whole: true },
  );
}

export const PRIORS = choiceSetting(
  { flag: 'prior', label: 'Priors', help: 'What is assumed before the data are seen.', rare: true },
  [
    {
      value: 'scaled',
      name: 'Scaled to the data',
      line: 'Weak in whatever units the columns have.',
    },
    {
      value: 'published',
      name: 'As published',
      line: 'Fixed variances, which are weak only where the columns are of order 1.',
    },
  ],
);

export const hasScaledPriors = (specification: Specification): boolean =>
  given(specification, PRIORS) !== 'published';
