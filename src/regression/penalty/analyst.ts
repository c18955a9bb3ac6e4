import type { Setting } from '../../inference/settings.ts';

export { plainAnalyst as penaltyAnalyst } from '../plain-analyst.ts';
export const PENALTY_SETTINGS: Setting[] = [];
