import { expose } from 'comlink';
import { clusterContours } from './contours.ts';
import { densityCurves } from './curves.ts';
import { likeliestComponents } from './likeliest.ts';

const geometer = { clusterContours, densityCurves, likeliestComponents };

export type Geometer = typeof geometer;

expose(geometer);
