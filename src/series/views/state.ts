/** The filtered and the smoothed state, beside a baseline. */
import type { Layer, Section } from '../../inference/report.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Band, Run } from '../filters/run.ts';
import type { Series } from '../input/series.ts';
import { courseSection, dataLayer, timesOf } from './course.ts';

type Bands = Pick<Run, 'filtered' | 'smoothed'>;

export interface Picture extends Bands {
  /** Such as "level". */
  name: string;
  /** Whether the observations lie on the same axis. */
  showsData: boolean;
  baseline?: Bands & { name: string };
}

const CAPTIONS = {
  smoothed: 'From the whole series.',
  filtered: 'At each time, from the values up to then.',
};
const TITLES = { smoothed: 'Smoothed', filtered: 'Filtered' };

export function stateSections(series: Series, picture: Picture): Section[] {
  const { name, showsData, baseline } = picture;
  const x = timesOf(series);
  return (['smoothed', 'filtered'] as const).flatMap((kind) => {
    const band = picture[kind];
    if (!band) return [];
    const other = baseline && (baseline[kind] ?? baseline.filtered);
    const beside = (y: Vector, dash: 'dash' | 'dot', label?: string): Layer[] =>
      y.length > 0 ? [{ kind: 'line', name: label, colour: 2, thin: true, dash, x, y }] : [];
    const layers: Layer[] = [
      ...(showsData ? [dataLayer(series, x)] : []),
      { kind: 'band', name: '95% band', x, low: band.low, high: band.high },
      ...(other
        ? [
            ...beside(other.mean, 'dash', baseline.name),
            ...beside(other.low, 'dot', 'Its 95% band'),
            ...beside(other.high, 'dot'),
          ]
        : []),
      { kind: 'line', name: `${TITLES[kind]} ${name}`, thin: x.length > 500, x, y: band.mean },
    ];
    const heading = { tab: 'Fit', title: `${TITLES[kind]} ${name}`, caption: CAPTIONS[kind] };
    return courseSection(
      series,
      heading,
      showsData ? series.name : `${name[0].toUpperCase()}${name.slice(1)}`,
      layers,
    );
  });
}

export function mappedBand({ mean, low, high }: Band, map: (value: number) => number): Band {
  return { mean: mean.map(map), low: low.map(map), high: high.map(map) };
}

export function bandColumns({ filtered, smoothed }: Bands): Record<string, Vector | undefined> {
  return {
    filtered: filtered.mean,
    filtered_low: filtered.low,
    filtered_high: filtered.high,
    smoothed: smoothed?.mean,
    smoothed_low: smoothed?.low,
    smoothed_high: smoothed?.high,
  };
}

export function densitySection(
  { densities }: Pick<Run, 'densities'>,
  name: string,
  time: string,
): Section {
  const { filtered, smoothed } = densities ?? {};
  const layers: (Layer | undefined)[] = [
    filtered && { kind: 'line', name: 'Filtered', colour: 2, dash: 'dash', ...filtered },
    smoothed && { kind: 'line', name: 'Smoothed', ...smoothed },
  ];
  return {
    tab: 'One time',
    title: `${name} at ${time}`,
    caption: 'Its filtered law rests on the values up to then, and its smoothed law on all.',
    content: {
      kind: 'chart',
      x: { title: name },
      y: { title: 'Density' },
      layers: layers.filter((layer) => layer !== undefined),
    },
  };
}
