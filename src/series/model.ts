import type { Analyst } from '../inference/job.ts';
import type { Choice, Setting } from '../inference/settings.ts';

/** One entry of the menu of models. */
export interface SeriesModel extends Choice {
  /** Those that it heeds besides the series' own. Any other is refused beside it. */
  settings: Setting[];
  analyst: Analyst;
}
