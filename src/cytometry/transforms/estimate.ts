/** First values for a transform's parameters, from the column that it is for. */

import { isMassChannel } from '../../data/channels/roles.ts';
import { present, sampleOf } from '../../data/sample.ts';
import type { NumberColumn } from '../../data/table.ts';
import { log10 } from '../../numerics/elementary.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Transform } from './transform.ts';

const M = 4.5;
const USUAL_TOP = 262144;
const USUAL_WIDTH = 0.5;
/** Enough that a channel with few negative values still shows some. */
const SAMPLE_ROWS = 50_000;

/** The top of the column's scale, if its file states one. */
export const topOf = ({ limits, range }: NumberColumn) => limits?.highest || range;

/**
 * W = (M − log10(T/|r|))/2, where r is the 5th percentile of the negative values (Parks, Roederer
 * and Moore 2006), held within [0, M/2].
 */
export function estimateLogicle(column: NumberColumn): Transform & { kind: 'logicle' } {
  const { values } = column;
  const T = topOf(column) ?? USUAL_TOP;
  const negative = sampleOf(values, SAMPLE_ROWS)
    .filter((value) => value < 0)
    .sort();
  const r = negative[Math.floor(0.05 * (negative.length - 1))];
  const W = r === undefined ? USUAL_WIDTH : clamp((M - log10(T / -r)) / 2, 0, M / 2);
  return { kind: 'logicle', T, W: Math.round(100 * W) / 100, M, A: 0 };
}

/** 5 for counts of ions. Otherwise it is to the column's range about as 150 is to 262,144. */
export function estimateCofactor(column: NumberColumn): number {
  const { name, values } = column;
  if (isMassChannel(name)) return 5;
  const largest = present(sampleOf(values)).map(Math.abs).sort().at(-1);
  return Number(((topOf(column) ?? largest ?? 0) / 1750).toPrecision(2)) || 1;
}
