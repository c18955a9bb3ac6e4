import { tellingAxes } from '../../../mixture/groups/telling-axes.ts';
import { clusterContours } from './contours.ts';
import { densityCurves } from './curves.ts';
import { likeliestComponents } from './likeliest.ts';

export type Geometer = ReturnType<typeof createGeometer>;

export const createGeometer = () => ({
  clusterContours,
  densityCurves,
  likeliestComponents,
  tellingAxes,
});
