import { zeros } from '../../../numerics/vector.ts';
import { line, type Trace } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';

/** The range of the values, without the share `trim` at each end, and with a margin. */
export function spanOf(values: number[], trim = 0, margin = 0.08): Range {
  const sorted = Float64Array.from(values).sort();
  const skipped = Math.floor(trim * sorted.length);
  const low = sorted[skipped];
  const high = sorted[sorted.length - 1 - skipped];
  const room = margin * (high - low || Math.abs(low) || 1);
  return [low - room, high + room];
}

/** A histogram on the scale of a density, as one filled outline. */
export function bars(values: number[], [low, high]: Range, count: number, theme: Theme): Trace {
  const width = (high - low) / count;
  const heights = zeros(count);
  for (const value of values) {
    const bin = Math.floor((value - low) / width);
    if (bin >= 0 && bin < count) heights[bin] += 1 / (values.length * width);
  }
  const x = heights.flatMap((_, bin) => [low + bin * width, low + (bin + 1) * width]);
  const y = heights.flatMap((height) => [height, height]);
  return { ...line(x, y, theme.axis, 1), fill: 'tozeroy', fillcolor: theme.fill };
}
