import type { Analyst } from '../inference/job.ts';
import type { Choice, Setting } from '../inference/settings.ts';

/** One answer to "How was the response observed?". */
export interface Scheme extends Choice {
  /** All that it heeds, in the order of the page. Any other setting is refused beside it. */
  settings: Setting[];
  /** Settings that choose this scheme by themselves. */
  impliedBy: Setting[];
  /** The ids of the error laws that it takes, if not all. Any other is refused by name. */
  laws?: string[];
  analyst: Analyst;
}
