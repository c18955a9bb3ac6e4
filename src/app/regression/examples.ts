import type { ModelExample } from '../modelling/declaration.ts';

const ATHLETES = {
  file: 'ais.csv',
  size: '202 athletes',
  credit: 'Australian Institute of Sport; Cook and Weisberg (1994)',
};

const AFFAIRS = { file: 'affairs.csv', size: '601 people', credit: 'Fair (1978)' };

/** At least one for each answer to "How was the response observed?". */
const OF_SCHEMES: ModelExample[] = [
  {
    ...AFFAIRS,
    id: 'tobit',
    title: 'Affairs, censored at zero',
    story: 'Three in four report none. The Tobit model takes them to lie under a limit.',
    specification: {
      formula: 'affairs ~ age + yearsmarried + religiousness + rating',
      observed: 'censored',
      'censor-left': '0',
    },
  },
  {
    ...AFFAIRS,
    id: 'two-parts',
    title: 'Affairs, in two parts',
    story: 'One formula for whether there were any, and another for how many.',
    specification: {
      formula: 'affairs ~ yearsmarried + rating',
      observed: 'two-part',
      mix: '~ religiousness + rating',
      response: 'log',
    },
  },
  {
    id: 'lung-cancer',
    file: 'veteran.csv',
    title: 'Lung cancer survival',
    story: 'Birnbaum-Saunders lifetimes, nine of which had not ended when last seen.',
    size: '137 patients',
    credit: 'Veterans Administration; Kalbfleisch and Prentice',
    specification: {
      formula: 'time ~ karno + celltype',
      observed: 'censored',
      event: 'status',
      response: 'birnbaum-saunders',
    },
  },
  {
    id: 'rainfall',
    file: 'precip.csv',
    title: 'Rainfall',
    story: 'Dry cities and wet ones: a law with two peaks, truncated at zero.',
    size: '70 cities',
    credit: 'McNeil (1977)',
    specification: {
      formula: 'precip ~ 1',
      observed: 'truncated',
      'truncate-left': '0',
      errors: 'bimodal-power-normal',
    },
  },
  {
    id: 'wages',
    file: 'mroz.csv',
    title: 'Women’s wages',
    story: 'Only those who work have a wage. Heckman’s model corrects for who they are.',
    size: '753 women',
    credit: 'Mroz (1987)',
    specification: {
      formula: 'lwage ~ educ + exper + expersq',
      observed: 'selected',
      selection: 'lfp ~ educ + exper + expersq + nwifeinc + age + kidslt6 + kidsge6',
      errors: 't',
    },
  },
  {
    id: 'growth',
    file: 'orthodont.csv',
    title: 'Growing jaws',
    story: 'Each child is measured at four ages, and has a level of their own: a mixed model.',
    size: '27 children',
    credit: 'Potthoff and Roy (1964)',
    specification: {
      formula: 'distance ~ age + female',
      observed: 'grouped',
      random: '~ 1 | subject',
      errors: 'skew-t-normal',
    },
  },
  {
    id: 'bladder-tumours',
    file: 'bladder-counts.csv',
    title: 'Bladder tumours',
    story:
      'Does thiotepa slow their return? Each patient is followed to the fourth, or until leaving.',
    size: '85 patients',
    credit: 'Wei, Lin and Weissfeld (1989)',
    specification: {
      formula: 'events ~ thiotepa + number + size',
      observed: 'recurrent',
      'follow-up': 'months',
      until: '64',
      treatment: 'thiotepa',
    },
  },
  {
    id: 'geyser',
    file: 'faithful.csv',
    title: 'One eruption after another',
    story: 'Old Faithful in time order: a wait that runs long is followed by one that falls short.',
    size: '272 eruptions',
    credit: 'Härdle (1991); Azzalini and Bowman (1990)',
    specification: { formula: 'waiting ~ eruptions', observed: 'serial' },
  },
  {
    id: 'four-instruments',
    file: 'four-instruments.csv',
    title: 'Four instruments',
    story: 'Three instruments against a reference that errs too. Which are biased?',
    size: '80 specimens',
    credit: 'Simulated',
    specification: {
      formula: 'reference ~ A + B + C',
      observed: 'instruments',
      errors: 'skew-t',
    },
  },
  {
    ...ATHLETES,
    id: 'correlated-responses',
    title: 'Body mass, two ways',
    story: 'Two responses on one predictor, whose errors are skewed together.',
    specification: { formula: 'BMI ~ Ht', observed: 'multivariate', 'further-responses': '~ LBM' },
  },
  {
    ...ATHLETES,
    id: 'two-responses',
    title: 'Skin folds and red cells',
    story: 'Two skewed responses under one law, in which one falls as the other rises.',
    specification: { formula: 'log(SSF) ~ 1', observed: 'paired', second: 'RCC ~ 1' },
  },
];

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
      formula: 'log(BMI) ~ RCC + WCC + Hc + Hg + Fe + SSF + Bfat + LBM',
      errors: 'skew-normal',
      method: 'scad',
    },
  },
  ...OF_SCHEMES.map((example) => ({ ...example, group: 'Censored, selected and grouped data' })),
];
