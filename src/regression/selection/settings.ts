import { imputationsSetting } from '../../inference/imputation.ts';
import { choiceSetting, type Specification, textSetting } from '../../inference/settings.ts';

export const SELECTION = textSetting('formula', {
  flag: 'selection',
  label: 'Selection formula',
  help: 'Before the "~", a column that is 1 where the response was recorded and 0 elsewhere. After it, what that depends on.',
  example: 's ~ x + z',
});

export const SECOND_SELECTION = textSetting('formula', {
  flag: 'second-selection',
  label: 'Second selection formula',
  help: 'A further hurdle that a row must pass. Its column may be empty where the first is 0.',
  example: 's2 ~ x + v',
  rare: true,
});

export const ESTIMATOR = choiceSetting(
  { flag: 'estimator', label: 'Estimator', help: 'How the two equations are estimated.' },
  [
    { value: 'ml', name: 'Maximum likelihood' },
    {
      value: 'two-step',
      name: 'Two steps',
      line: 'Heckman’s probit, then least squares. It needs normal errors.',
    },
  ],
);

export const COUPLING = choiceSetting(
  {
    flag: 'coupling',
    label: 'Coupling',
    help: 'How the two equations’ errors depend on each other.',
    rare: true,
  },
  [
    {
      value: 'auto',
      name: 'Automatic',
      line: 'The joint law where there is one, and otherwise the copula.',
    },
    { value: 'joint', name: 'Joint law', line: 'A bivariate normal, t, skew-normal or skew-t.' },
    {
      value: 'copula',
      name: 'Gaussian copula',
      line: 'Goes with any law, and keeps the selection a probit.',
    },
  ],
);

export const IMPUTATIONS = imputationsSetting({
  help: 'Fills in the unselected responses this many times, each from a fit to a resample of the rows.',
  example: '20',
  rare: true,
});

export const isTwoStep = ({ estimator }: Specification): boolean =>
  estimator?.trim().toLowerCase() === 'two-step';
