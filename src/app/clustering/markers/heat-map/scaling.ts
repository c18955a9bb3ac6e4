import type { PopulationStatistics } from '../../../../cytometry/markers/populations.ts';
import { formatNumber } from '../../../../data/format.ts';
import { clamp } from '../../../../numerics/vector.ts';
import type { Range } from '../../../plot/range.ts';
import type { Theme } from '../../../plot/theme.ts';

export type Scaling = 'range' | 'clusters' | 'standard' | 'none';

const MOST_DEVIATIONS = 2.5;

export const SCALINGS: Record<Scaling, { name: string; meaning: string }> = {
  range: {
    name: 'Column range',
    meaning: 'placed between the 1st and 99th percentiles of its column',
  },
  clusters: {
    name: 'Between clusters',
    meaning: 'placed between the lowest and highest cluster of its column',
  },
  standard: { name: 'Z-score', meaning: 'in standard deviations from the mean of its column' },
  none: { name: 'None', meaning: 'on one scale for all columns' },
};

export interface HeatScale {
  /** Where a transformed median of marker j lies on the colour scale, from 0 to 1. */
  level(median: number, j: number): number;
  /** What levels 0 and 1 stand for. */
  ends: [string, string];
  diverging: boolean;
}

function extentOf(values: number[]): Range {
  const known = values.filter((value) => !Number.isNaN(value));
  return [Math.min(...known), Math.max(...known)];
}

function scaleOver(ranges: Range[], ends: [string, string], diverging = false): HeatScale {
  function level(median: number, j: number) {
    const [low, high] = ranges[j];
    if (Number.isNaN(median)) return NaN;
    // In a column without spread, only a value that stands out is high or low.
    if (!(high > low)) return 0.5 + (Math.sign(median - low) || 0) / 2;
    return clamp((median - low) / (high - low), 0, 1);
  }
  return { level, ends, diverging };
}

/** The selection has no say in the scale, so that selecting never recolours the clusters. */
export function heatScale(statistics: PopulationStatistics, scaling: Scaling): HeatScale {
  const spreads = statistics.markers.map(({ spread }) => spread);
  const medians = spreads.map((_, j) =>
    statistics.populations.map(({ profiles, overall = profiles }) => overall[j].transformedMedian),
  );
  switch (scaling) {
    case 'range':
      return scaleOver(
        spreads.map(({ range }) => range),
        ['Low', 'High'],
      );
    case 'clusters':
      return scaleOver(medians.map(extentOf), ['Lowest', 'Highest']);
    case 'standard': {
      const ranges = spreads.map(({ mean, deviation }): Range => {
        const reach = MOST_DEVIATIONS * deviation;
        return [mean - reach, mean + reach];
      });
      return scaleOver(ranges, [`−${MOST_DEVIATIONS} SD`, `+${MOST_DEVIATIONS} SD`], true);
    }
    case 'none': {
      const range = extentOf(medians.flat());
      return scaleOver(
        spreads.map(() => range),
        [formatNumber(range[0], 3), formatNumber(range[1], 3)],
      );
    }
  }
}

/** Of a colour of the theme, which the build may have shortened to three digits. */
function channelsOf(hex: string): number[] {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
}

/** The red, green and blue that lie a share of the way between two colours of the theme. */
export function blend(from: string, to: string, share: number): number[] {
  const ends = channelsOf(to);
  return channelsOf(from).map((start, i) => Math.round(start + share * (ends[i] - start)));
}

/** A cell's colour, and that of text on it. */
export function heatColours(level: number, diverging: boolean, theme: Theme) {
  const strength = diverging ? Math.abs(2 * level - 1) : level;
  const full = diverging && level > 0.5 ? theme.shade(2) : theme.accent;
  // Never quite blank, which is how a missing median looks.
  const mixed = blend(theme.surface, full, 0.04 + 0.96 * strength);
  const [red, green, blue] = mixed.map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return {
    background: `rgb(${mixed.join()})`,
    // Only pure black or white has a contrast of 4.5 against every shade.
    color: luminance < 0.179 ? 'white' : 'black',
  };
}
