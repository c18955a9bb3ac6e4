/** The settings that every regression has. */
import { LAWS } from '../families/laws/registry.ts';
import { lawSetting } from '../inference/law-setting.ts';
import {
  choiceSetting,
  SEED,
  type Setting,
  switchSetting,
  textSetting,
  valuesSetting,
} from '../inference/settings.ts';

export const FORMULA = textSetting('formula', {
  flag: 'formula',
  label: 'Formula',
  help: 'The response and its predictors, as in R. With y ~ 1, a law is fitted to one column.',
  example: 'y ~ x',
});

export const START = valuesSetting({
  flag: 'start',
  label: 'Starting values',
  help: 'Names the parameters of a nonlinear curve. Those called b1, b2 and so on need no value.',
  example: 'b1 = 0.1, b2 = 3',
});

export const ERRORS = lawSetting(LAWS, 'The law of the errors.');

/** The same setting with a shorter menu, for a scheme that takes these laws only. */
export function errorsAmong(ids: readonly string[]): Setting<string> {
  return { ...ERRORS, choices: ERRORS.choices?.filter(({ value }) => ids.includes(value)) };
}

export const FIXED = valuesSetting({
  flag: 'fix',
  label: 'Fixed values',
  help: 'Parameters that are held at a value and not estimated.',
  example: 'nu = 4',
  rare: true,
});

export const ANCHOR = choiceSetting(
  {
    flag: 'anchor',
    label: 'The curve is the',
    help: 'Which point of a skewed law the curve describes. Automatic is the location beside an intercept, and otherwise mostly the mean.',
    rare: true,
  },
  [
    { value: 'auto', name: 'Automatic' },
    { value: 'location', name: 'Location' },
    { value: 'mean', name: 'Mean' },
    { value: 'mode', name: 'Mode' },
  ],
);

export const SCALE = textSetting('formula', {
  flag: 'scale',
  label: 'Scale formula',
  help: 'Lets log σ² depend on predictors.',
  example: '~ x',
  rare: true,
});

export const SKEW = textSetting('formula', {
  flag: 'skew',
  label: 'Skewness formula',
  help: 'Lets the skewness depend on predictors.',
  example: '~ x',
  rare: true,
});

export const WEIGHTS = textSetting('column', {
  flag: 'weights',
  label: 'Weights',
  help: 'A column of precisions, as in R’s lm: a row’s variance is divided by its weight.',
  rare: true,
});

export const RESPONSE = choiceSetting(
  {
    flag: 'response',
    label: 'Form of the response',
    help: 'The scale on which the curve and the law apply. The log-likelihood stays that of the recorded values.',
    rare: true,
  },
  [
    { value: 'plain', name: 'As recorded' },
    { value: 'log', name: 'Logarithm', line: 'For positive amounts, whose effects multiply.' },
    {
      value: 'birnbaum-saunders',
      name: 'Birnbaum-Saunders',
      line: 'For lifetimes that end by fatigue.',
    },
    { value: 'sinh', name: 'Sinh', line: 'Gives light tails, or two peaks.' },
  ],
);

export const POWER = switchSetting({
  flag: 'power',
  label: 'Raise the law to a power',
  help: 'Adds a power alpha of the distribution function, which leans any law.',
  rare: true,
});

/** Those of any model with one curve and one law, fitted by maximum likelihood. */
export const CURVE_SETTINGS: Setting[] = [
  FORMULA,
  { ...START, rare: true },
  ERRORS,
  SCALE,
  SKEW,
  ANCHOR,
  RESPONSE,
  POWER,
  FIXED,
  SEED,
];

export const RIVAL = textSetting('formula', {
  flag: 'rival',
  label: 'Rival formula',
  help: 'Another curve for the same response, against which Vuong’s test judges this one (--also vuong).',
  example: 'y ~ log(x)',
  rare: true,
});
