import type { Setting, Specification } from '../../inference/settings.ts';

export { plainAnalyst as expertsAnalyst } from '../plain-analyst.ts';
export const EXPERT_SETTINGS: Setting[] = [];
export const hasExperts = (_: Specification): boolean => false;
