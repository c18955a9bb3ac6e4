/** The sample of rows by which axes are judged. */
import { rowsByCluster } from '../../data/labels/rows-by-cluster.ts';
import type { Numbers } from '../../data/table.ts';
import { type Matrix, transposed } from '../../numerics/matrix.ts';
import { deviationOf, meanOf, medianOf } from '../../numerics/statistics.ts';
import { clamp, dot, plus, sum, type Vector } from '../../numerics/vector.ts';

const MOST_ROWS = 3000;
const MOST_CELLS = 200_000;
const FEWEST_PER_CLUSTER = 40;
/** A row is a stray at this many times its cluster's median distance from the centre. */
const STRAY_DISTANCE = 8;

export interface StandardRows {
  /** The complete rows of each cluster that has any, in standard units, and its share of all rows. */
  clusters: { rows: Matrix; share: number }[];
  centre: Vector;
  units: Vector;
  /** How many distinct values each column takes. */
  levels: number[];
  /** The share of the sample that had no missing cell. */
  complete: number;
}

/** One wild value would otherwise decide a column's variance. */
function withoutStrays(rows: Matrix, units: Vector): Matrix {
  const middle = transposed(rows).map(medianOf);
  const distances = rows.map((row) => {
    const away = row.map((value, j) => (value - middle[j]) / units[j]);
    return Math.sqrt(dot(away, away));
  });
  const limit = STRAY_DISTANCE * medianOf(distances) || Infinity;
  return rows.filter((_, i) => distances[i] <= limit);
}

const unitOf = (values: Vector) => deviationOf(values) || 1;

/** Some complete rows of each cluster, in the table's units. They are few enough to send to a worker. */
export type DrawnRows = Pick<StandardRows, 'clusters' | 'complete'>;

/** `cluster` counts from 1 to `count`. */
export function drawnRows(columns: Numbers[], cluster: Uint16Array, count: number): DrawnRows {
  const budget = Math.min(MOST_ROWS, MOST_CELLS / columns.length);
  const limit = Math.round(clamp(budget / count, FEWEST_PER_CLUSTER, MOST_ROWS));
  const sample = rowsByCluster(cluster, count, limit);
  const found = sample.rows
    .map((rows, g) => ({
      rows: rows
        .map((row) => columns.map((values) => values[row]))
        .filter((row) => row.every(Number.isFinite)),
      share: sample.sizes[g] / sum(sample.sizes),
    }))
    .filter(({ rows }) => rows.length > 0);
  const complete = sum(found.map(({ rows }) => rows.length)) / sample.rows.flat().length;
  return { clusters: found, complete };
}

/** Undefined unless two clusters have complete rows. */
export function standardRows({ clusters: found, complete }: DrawnRows): StandardRows | undefined {
  if (found.length < 2) return undefined;

  const all = found.flatMap(({ rows }) => rows);
  const roughUnits = transposed(all).map(unitOf);
  const kept = found.map(({ rows }) => withoutStrays(rows, roughUnits));
  const byColumn = transposed(kept.flat());
  const centre = byColumn.map(meanOf);
  const units = byColumn.map(unitOf);
  const standard = (row: Vector) => plus(row, centre, -1).map((value, j) => value / units[j]);
  return {
    clusters: found.map(({ share }, g) => ({ share, rows: kept[g].map(standard) })),
    centre,
    units,
    levels: byColumn.map((values) => new Set(values).size),
    complete,
  };
}

/** A variance to add to a column of few values, in which a cluster may otherwise seem to have no width. */
export const blurOf = (levels: number) => 1 / levels ** 2;

/** The rows' mean, and the sum of their outer products about it. */
export function scatterOf(rows: Matrix): { mean: Vector; scatter: Matrix } {
  const byColumn = transposed(rows);
  const mean = byColumn.map(meanOf);
  const centred = byColumn.map((values, j) => values.map((value) => value - mean[j]));
  return { mean, scatter: centred.map((a) => centred.map((b) => dot(a, b))) };
}
