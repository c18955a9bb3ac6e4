import {
  choiceSetting,
  numberSetting,
  only,
  SEED,
  type Setting,
  type Specification,
  textSetting,
} from '../../inference/settings.ts';
import { errorsAmong, FIXED, FORMULA, START } from '../settings.ts';
import type { Form } from './density.ts';
import { GROUPED_LAWS } from './mixing.ts';

export const USUAL_DRAWS = 40_000;

export const RANDOM = textSetting('formula', {
  flag: 'random',
  label: 'Random effects',
  help: 'What differs between groups, and after the bar the column that names them.',
  example: '~ 1 | subject',
});

export const SKEWING = choiceSetting<Form>(
  {
    flag: 'skewing',
    label: 'Skewness of outlying groups',
    help: 'Whether a group’s weight also acts on the skewness of its effects.',
    rare: true,
    applies: ({ errors = '' }) => /^skew-(t|slash|contaminated)$/i.test(errors.trim()),
  },
  [
    { value: 'smsn', name: 'The same (SMSN)', line: 'A scale mixture of skew-normals.' },
    { value: 'ssmn', name: 'Stronger (SSMN)', line: 'A scale mixture of normals, then skewed.' },
  ],
);

export const ANCHOR = choiceSetting(
  {
    flag: 'anchor',
    label: 'The curve is the',
    help: 'Skewed effects do not average zero unless they are centred.',
    rare: true,
  },
  [
    { value: 'auto', name: 'Automatic', line: 'The location, with the centred terms beside it.' },
    { value: 'location', name: 'Location' },
    { value: 'mean', name: 'Mean', line: 'The effects are centred.' },
  ],
);

export const METHOD = choiceSetting(
  { flag: 'method', label: 'Method', help: 'How the parameters are estimated.' },
  [
    { value: 'ml', name: 'Maximum likelihood' },
    {
      value: 'bayes',
      name: 'Bayesian',
      line: 'Also lets the parameters of a nonlinear curve differ between groups.',
    },
  ],
);

export const DRAWS = numberSetting(
  {
    flag: 'draws',
    label: 'Draws',
    help: 'How many sweeps follow the warm-up, over all chains.',
    example: String(USUAL_DRAWS),
  },
  { least: 100, most: 200_000, whole: true },
);

export const PRIORS = choiceSetting(
  {
    flag: 'prior',
    label: 'Priors',
    help: 'What is assumed before the data are seen.',
    rare: true,
  },
  [
    {
      value: 'scaled',
      name: 'Scaled to the data',
      line: 'Weak in whatever units the columns have.',
    },
    { value: 'published', name: 'Fixed', line: 'Weak only where the columns are of order 1.' },
  ],
);

const isBayesian = ({ method }: Specification): boolean => method?.trim().toLowerCase() === 'bayes';

export const GROUPED_SETTINGS: Setting[] = [
  FORMULA,
  RANDOM,
  { ...START, rare: true },
  errorsAmong(GROUPED_LAWS),
  METHOD,
  ...only((specification) => !isBayesian(specification), [SKEWING, ANCHOR, FIXED]),
  ...only(isBayesian, [DRAWS, PRIORS]),
  SEED,
];
