import { choiceSetting, only, SEED, type Setting, textSetting } from '../../inference/settings.ts';
import { drawsSetting, isBayesian, methodSetting, PRIORS } from '../method.ts';
import { ANCHOR, ERRORS, errorsAmong, FIXED, FORMULA, START } from '../settings.ts';
import type { Form } from './density.ts';
import { BAYESIAN_LAWS, GROUPED_LAWS } from './mixing.ts';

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

export const CENTRING = choiceSetting(
  { ...ANCHOR, help: 'Skewed effects do not average zero unless they are centred.' },
  [
    { value: 'auto', name: 'Automatic', line: 'The location, with the centred terms beside it.' },
    { value: 'location', name: 'Location' },
    { value: 'mean', name: 'Mean', line: 'The effects are centred.' },
  ],
);

export const METHOD = methodSetting([
  {
    value: 'bayes',
    name: 'Bayesian',
    line: 'Gives posterior curves and predictions, and needs no tangent to a nonlinear curve.',
  },
]);

export const DRAWS = drawsSetting({
  help: 'How many sweeps follow the warm-up, over all chains.',
  example: String(USUAL_DRAWS),
});

export const GROUPED_SETTINGS: Setting[] = [
  FORMULA,
  RANDOM,
  { ...START, rare: true },
  { ...ERRORS, within: (own) => errorsAmong(isBayesian(own) ? BAYESIAN_LAWS : GROUPED_LAWS) },
  METHOD,
  ...only((specification) => !isBayesian(specification), [SKEWING, CENTRING, FIXED]),
  ...only(isBayesian, [DRAWS, PRIORS]),
  SEED,
];
