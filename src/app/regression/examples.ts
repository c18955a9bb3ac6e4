import type { ModelExample } from '../modelling/declaration.ts';

const ATHLETES = {
  file: 'ais.csv',
  size: '202 athletes',
  credit: 'Australian Institute of Sport; Cook and Weisberg (1994)',
};

export const EXAMPLES: ModelExample[] = [
  {
    id: 'tone',
    file: 'tone.csv',
    title: 'Tone perception',
    story: 'A musician tunes an octave by two rules, and a mixture of two lines finds both.',
    size: '150 trials',
    credit: 'Cohen (1984)',
    specification: {
      formula: 'tuned ~ stretchratio',
      errors: 't',
      components: '2',
      gate: '~ stretchratio',
    },
  },
  {
    id: 'calibration-curve',
    file: 'calibration-curve.csv',
    title: 'Calibration curve',
    story: 'A signal that fades with distance: a nonlinear curve with skewed, heavy-tailed errors.',
    size: '200 readings',
    credit: 'Simulated',
    specification: { formula: 'y ~ exp(-b1*x)/(b2 + b3*x)', errors: 'skew-t' },
  },
  {
    ...ATHLETES,
    id: 'one-column',
    title: 'One skewed column',
    story: 'BMI with no predictor, under a law whose two tails may differ.',
    specification: { formula: 'BMI ~ 1', errors: 'jones-faddy' },
  },
  {
    ...ATHLETES,
    id: 'lean-mass',
    title: 'Lean body mass',
    story: 'A Bayesian fit on sex, height and weight, with errors that lean to the left.',
    specification: {
      formula: 'LBM ~ sex + centre(Ht) + centre(Wt)',
      errors: 'centred-skew-t',
      method: 'bayes',
    },
  },
  {
    ...ATHLETES,
    id: 'body-mass-index',
    title: 'Body mass index',
    story: 'Which of eight blood and body measurements matter? The SCAD penalty chooses.',
    specification: {
      formula: 'BMI ~ RCC + WCC + Hc + Hg + Fe + SSF + Bfat + LBM',
      errors: 'skew-t-normal',
      method: 'scad',
    },
  },
];
