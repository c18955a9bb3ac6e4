import { given, only, switchSetting } from '../../inference/settings.ts';
import { FIXED } from '../../regression/settings.ts';
import type { SeriesModel } from '../model.ts';
import { PARTICLES } from '../settings.ts';
import { stateAnalyst } from '../state-analyst.ts';
import { mixtureStudy } from './mixture.ts';
import { singleStudy } from './single.ts';

const MIXTURE = switchSetting({
  flag: 'mixture',
  label: 'Two regimes',
  help: 'A mixture of extended filters, in which the skewness and the scale switch.',
});

export const extended: SeriesModel = {
  value: 'extended',
  name: 'Extended skewed filter',
  line: 'A signal whose skewness is renewed at each step. The filter is approximate.',
  settings: [MIXTURE, ...only((own) => Boolean(own.mixture), [PARTICLES]), FIXED],
  analyst: stateAnalyst((job) =>
    (given(job.specification, MIXTURE) ? mixtureStudy : singleStudy)(job),
  ),
};
