import { FAMILIES } from '../../../families/registry.ts';
import { nameOfModel } from '../../../mixture/em/problem.ts';
import { STRUCTURE_IDS } from '../../../mixture/model/structures.ts';
import type { Candidate, Criterion, Fit } from '../../../mixture/types.ts';
import {
  axis,
  baseLayout,
  type Figure,
  type KeyEntry,
  line,
  type Trace,
} from '../../plot/figure.ts';
import { symbolAt } from '../../plot/marks/symbols.ts';
import type { Theme } from '../../plot/theme.ts';
import { fixed } from '../../words.ts';
import { candidateKeyOf, candidateTitle } from '../state/candidates.ts';

const TICKS = [0, 2, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6, 1e7];
/** Series are set side by side within this share of a step, so that they do not hide one another. */
const DODGE = 0.4;

/** Even near the best, where a few units matter, and logarithmic far from it. */
const heightOf = (gap: number) => Math.asinh(gap / 4);

export interface Series extends KeyEntry {
  fits: Fit[];
}

/** A series for each family or, if there is one family, for each structure. Degenerate fits have no place. */
export function seriesOf(candidates: Candidate[], theme: Theme): Series[] {
  const sound = candidates.flatMap(({ fit }) => (fit && !fit.degenerate ? fit : []));
  const byFamily = new Set(candidates.map(({ family }) => family)).size > 1;
  const byStructure = !byFamily && new Set(candidates.map(({ structure }) => structure)).size > 1;
  const all = byStructure
    ? STRUCTURE_IDS.map((id) => ({
        name: id,
        fits: sound.filter(({ model }) => model.structure === id),
      }))
    : FAMILIES.map(({ id, name }) => ({
        name,
        fits: sound.filter(({ model }) => model.family === id),
      }));
  return all
    .map((series, index) => ({
      ...series,
      colour: byFamily || byStructure ? theme.cluster(index + 1) : theme.accent,
      symbol: symbolAt(byFamily || byStructure ? index : 0),
    }))
    .filter(({ fits }) => fits.length > 0);
}

/** How far each model falls short of the best. A line joins each series' best at each size. */
export function criteriaFigure(
  series: Series[],
  criterion: Criterion,
  open: string | undefined,
  theme: Theme,
): Figure {
  const name = criterion.toUpperCase();
  const scores = series.flatMap(({ fits }) => fits.map((fit) => fit[criterion]));
  const best = Math.min(...scores);
  const sizeOf = (fit: Fit) => fit.model.components.length;
  const sizes = series.flatMap(({ fits }) => fits.map(sizeOf));

  const data = series.flatMap(({ colour, symbol, fits }, index): Trace[] => {
    const shift = DODGE * ((index + 0.5) / series.length - 0.5);
    const x = (of: Fit[]) => of.map((fit) => sizeOf(fit) + shift);
    const y = (of: Fit[]) => of.map((fit) => heightOf(fit[criterion] - best));
    const sorted = fits.toSorted((a, b) => sizeOf(a) - sizeOf(b) || a[criterion] - b[criterion]);
    const leaders = sorted.filter((fit, i) => i === 0 || sizeOf(fit) > sizeOf(sorted[i - 1]));
    const opened = fits.filter((fit) => candidateKeyOf(fit) === open);
    return [
      line(x(leaders), y(leaders), colour, 1.5),
      {
        type: 'scatter',
        mode: 'markers',
        x: x(sorted),
        y: y(sorted),
        customdata: sorted.map(candidateKeyOf),
        text: sorted.map(
          (fit) =>
            `<b>${candidateTitle(nameOfModel(fit.model))}</b><br>${name} ${fixed(fit[criterion], 1)}`,
        ),
        hoverinfo: 'text',
        marker: { color: colour, symbol, size: scores.length > 60 ? 6 : 9, opacity: 0.75 },
      },
      {
        type: 'scatter',
        mode: 'markers',
        x: x(opened),
        y: y(opened),
        hoverinfo: 'skip',
        marker: { symbol: 'circle-open', size: 15, color: theme.ink, line: { width: 1.5 } },
      },
    ];
  });

  const top = heightOf(Math.max(10, Math.max(...scores) - best));
  const [fewest, most] = sizes.length > 0 ? [Math.min(...sizes), Math.max(...sizes)] : [1, 1];
  return {
    data,
    exported: {
      key: series.length > 1 ? series.map(({ fits: _, ...entry }) => entry) : [],
    },
    layout: {
      ...baseLayout(theme, { b: 52 }),
      xaxis: axis(theme, 'Components', {
        range: [fewest - 0.5, most + 0.5],
        dtick: most - fewest > 20 ? 5 : 1,
        showgrid: false,
        fixedrange: true,
      }),
      yaxis: axis(theme, `${name} above the best`, {
        range: [-0.07 * top, 1.05 * top],
        tickvals: TICKS.map(heightOf),
        ticktext: TICKS.map((tick) => tick.toLocaleString('en-US', { notation: 'compact' })),
        fixedrange: true,
      }),
    },
  };
}
