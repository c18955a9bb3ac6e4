import type { Setting } from '../../inference/settings.ts';

export { plainAnalyst as bayesAnalyst } from '../plain-analyst.ts';
export const BAYES_SETTINGS: Setting[] = [];
