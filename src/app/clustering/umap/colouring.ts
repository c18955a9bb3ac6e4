import { scaleOf } from '../../../cytometry/transforms/transform.ts';
import { formatNumber } from '../../../data/format.ts';
import type { TextColumn } from '../../../data/table.ts';
import { quantilesOf } from '../../../numerics/statistics.ts';
import { clamp, tabulate } from '../../../numerics/vector.ts';
import type { KeyEntry } from '../../plot/figure.ts';
import { PALETTE_SIZE, type Theme } from '../../plot/theme.ts';
import { blend } from '../markers/heat-map/scaling.ts';
import { labelOf } from '../markers/labels.ts';
import { type MarkerColumn, markerColumns, type Subject } from '../markers/subject.ts';
import { colourColumnsIn } from '../samples/shown/shown.ts';
import { vocabulary } from '../vocabulary.ts';

/** Shades from one of the theme's colours to the next. */
const STEPS = 5;
/** Narrower than in the heat map, so that a marker of a few cells in a thousand still shows. */
const TAIL = 0.002;

/** The colours of the drawn rows. */
export interface Paint {
  colours: string[];
  /** For each drawn row, its place among those. */
  shades: number[];
  key: KeyEntry[];
  /** The key of a scale lists points along it, from low to high. */
  kind: 'clusters' | 'levels' | 'scale';
}

export interface Colouring {
  value: string;
  name: string;
  paint(rows: number[], theme: Theme): Paint;
}

function byCluster({ result: { clusters, assignments } }: Subject): Colouring {
  return {
    value: 'cluster',
    name: vocabulary().Group,
    paint: (rows, theme) => ({
      kind: 'clusters',
      colours: [0, ...clusters.map(({ colour }) => colour)].map(theme.cluster),
      shades: rows.map((row) => assignments.cluster[row]),
      key: clusters.map((one) => ({ name: labelOf(one), colour: theme.cluster(one.colour) })),
    }),
  };
}

function byLevel({ name, levels, codes }: TextColumn): Colouring {
  return {
    value: `levels ${name}`,
    name,
    paint(rows, theme) {
      const shades = rows.map((row) => codes[row] + 1);
      const key = ['Missing', ...levels].map((name, i) => ({ name, colour: theme.cluster(i) }));
      const colours = key.map(({ colour }) => colour);
      return {
        kind: 'levels',
        colours,
        shades,
        key: levels.length > PALETTE_SIZE ? [] : key.filter((_, shade) => shades.includes(shade)),
      };
    },
  };
}

function byMarker({ name, shortTitle, transform, measurements }: MarkerColumn): Colouring {
  return {
    value: `marker ${name}`,
    name: shortTitle,
    paint(rows, { density }) {
      const values = rows.map((row) => measurements.transformed[row]);
      const [low, high] = quantilesOf(values, [TAIL, 1 - TAIL]);
      const last = STEPS * (density.length - 1);
      const { inverse } = scaleOf(transform);
      const colours = tabulate(last + 1, (shade) => {
        const [from, to] = [Math.floor, Math.ceil].map((round) => density[round(shade / STEPS)]);
        return `rgb(${blend(from, to, (shade % STEPS) / STEPS).join()})`;
      });
      const valueAt = (shade: number) => inverse(low + ((high - low) * shade) / last);
      return {
        colours,
        shades: values.map((x) => Math.round(last * clamp((x - low) / (high - low || 1), 0, 1))),
        key: density.map((_, stop) => ({
          name: formatNumber(Number(valueAt(stop * STEPS).toPrecision(2))),
          colour: colours[stop * STEPS],
        })),
        kind: 'scale',
      };
    },
  };
}

/** By cluster, by each text column that can colour, and by each column that was clustered. */
export function colouringsOf(subject: Subject): Colouring[] {
  return [
    byCluster(subject),
    ...colourColumnsIn(subject.prepared.table, subject.prepared.stack?.samples).map(byLevel),
    ...markerColumns(subject, false).map(byMarker),
  ];
}
