import { imputationsSetting } from '../../inference/imputation.ts';
import { choiceSetting, numberSetting, textSetting } from '../../inference/settings.ts';

export const USUAL_IMPUTATIONS = 50;

export const TIME = textSetting('column', {
  flag: 'follow-up',
  label: 'Follow-up time',
  help: 'How long each subject was watched.',
});

export const UNTIL = numberSetting(
  {
    flag: 'until',
    label: 'Planned end',
    help: 'Subjects who left before this time get their later events imputed.',
    applies: (own) => Boolean(own[TIME.flag]),
  },
  { least: 0 },
);

export const TREATMENT = textSetting('column', {
  flag: 'treatment',
  label: 'Treatment column',
  help: 'A predictor that is 1 for treated subjects and 0 for the others. Its effect is tried under worse fates of the treated dropouts.',
  applies: ({ until }) => Boolean(until),
});

export const IMPUTATIONS = imputationsSetting({
  help: 'How many completed data sets are pooled.',
  example: String(USUAL_IMPUTATIONS),
  rare: true,
  applies: ({ until }) => Boolean(until),
});

export const IMPUTE_BY = choiceSetting(
  {
    flag: 'impute-by',
    label: 'Parameters for imputing',
    help: 'How each imputation allows for the uncertain estimates.',
    rare: true,
    applies: ({ until }) => Boolean(until),
  },
  [
    { value: 'normal', name: 'Normal approximation' },
    {
      value: 'bootstrap',
      name: 'Bootstrap',
      line: 'Each comes from a fit to a resample of the subjects.',
    },
  ],
);
