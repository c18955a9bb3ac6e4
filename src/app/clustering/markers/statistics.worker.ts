import { expose } from 'comlink';
import { principalComponents } from '../../../data/statistics/principal-components.ts';
import { profileColumn } from '../../../data/statistics/profile.ts';

const statistician = { profileColumn, principalComponents };

export type Statistician = typeof statistician;

expose(statistician);
