/** The settings that several models of a series share. */
import { closedSkewT } from '../families/laws/closed-skew-t.ts';
import type { Law } from '../families/laws/law.ts';
import { normal } from '../families/laws/normal.ts';
import { skewNormal } from '../families/laws/skew-normal.ts';
import { skewT } from '../families/laws/skew-t.ts';
import { t } from '../families/laws/t.ts';
import {
  choiceSetting,
  numberSetting,
  type Setting,
  textSetting,
  valuesSetting,
} from '../inference/settings.ts';
import type { DateOrder } from './input/dates.ts';

export const USUAL_HORIZON = 20;

export const COLUMN = textSetting('column', {
  flag: 'column',
  label: 'Series',
  help: 'One value for each time.',
});

export const DATE = textSetting('column', {
  flag: 'date',
  label: 'Dates',
  help: 'The column of dates or times. By default, a likely one.',
});

export const DATE_ORDER = choiceSetting<DateOrder>(
  {
    flag: 'date-order',
    label: 'Order of day and month',
    help: 'How to read a date such as 03/04/2020.',
    example: 'Automatic',
    rare: true,
  },
  [
    { value: 'dmy', name: 'Day first' },
    { value: 'mdy', name: 'Month first' },
  ],
);

export const TRANSFORM = choiceSetting(
  { flag: 'transform', label: 'Transform', help: 'What the model describes.' },
  [
    { value: 'none', name: 'None' },
    { value: 'log', name: 'Logarithm' },
    { value: 'difference', name: 'Difference', line: 'The change since the last time.' },
    {
      value: 'log-return',
      name: 'Log return',
      line: 'The change in the logarithm, as for prices.',
    },
  ],
);

export const HORIZON = numberSetting(
  {
    flag: 'horizon',
    label: 'Steps to forecast',
    help: 'How far the forecast reaches.',
    example: String(USUAL_HORIZON),
    rare: true,
  },
  { least: 0, most: 1000, whole: true },
);

export const INITIAL = valuesSetting({
  flag: 'initial',
  label: 'Law of the first state',
  help: 'By default it is set from the first values.',
  example: 'mean = 1100, variance = 40000',
  rare: true,
});

export const PARTICLES = numberSetting(
  {
    flag: 'particles',
    label: 'Particles',
    help: 'More give a steadier result. Long series get fewer by default.',
    example: '2000',
    rare: true,
  },
  { least: 50, most: 100_000, whole: true },
);

const METHODS = {
  ml: { name: 'Maximum likelihood' },
  bayes: { name: 'Bayesian', line: 'The posterior of the parameters, by MCMC.' },
  set: { name: 'Set', line: 'The usual values for two volatilities, with no search.' },
};

/** The first is the model's default. Its flag is shared, so it lists the methods of all. */
export function methodAmong(own: (keyof typeof METHODS)[]): Setting<string> {
  const among = (values: typeof own) =>
    choiceSetting(
      {
        flag: 'method',
        label: 'Method',
        help: 'How the parameters are found. Two volatilities are set, unless told otherwise.',
      },
      values.map((value) => ({ value, ...METHODS[value] })),
    );
  return {
    ...among(['ml', 'bayes', 'set']),
    within: () => ({ ...among(own), help: 'How the parameters are found.' }),
  };
}

export const NOISE_LAWS: Law[] = [normal, t, skewNormal, skewT];
export const ALL_NOISE_LAWS: Law[] = [...NOISE_LAWS, closedSkewT];
