/** From the samples' columns to standardised rows, priors that suit them, and a first state. */
import { countOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { cholesky, diagonalOf, scaled, solveLower, zeroMatrix } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { medianOf, quantilesOf } from '../../numerics/statistics.ts';
import { clamp, plus, tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import { indexRows } from '../rows/completeness.ts';
import { pooledColumns, type Subsample } from '../rows/samples.ts';
import { checkColumns } from '../search/data-checks.ts';
import { centroidOf, cloudOf, groupRows, kMeans, spreadCentres } from '../search/partitions.ts';
import { type Cluster, createPriors, type Priors } from './model.ts';

const K_MEANS_ROUNDS = 20;
/** The prior covariance of a cluster's centre, as a multiple of that of all rows. */
const CENTRE_VAGUENESS = 100;
/** A column with less than this share of its variance left, given the earlier ones, is collinear. */
const LEAST_OWN_VARIANCE = 1e-9;

/** y = origin + unit × the standardised value. */
export interface Units {
  origin: Vector;
  unit: Vector;
}

export function standardise(names: string[], samples: Subsample[]) {
  const pooled = { names, columns: pooledColumns(samples) };
  checkColumns(pooled, indexRows(pooled));
  const raw = samples.map(({ columns }) =>
    tabulate(columns[0].length, (i) => columns.map((column) => column[i])),
  );
  const { mean: origin, covariance } = cloudOf(raw.flat(), zeroMatrix(names.length));
  const unit = diagonalOf(covariance).map(Math.sqrt);
  const rows = raw.map((sample) =>
    sample.map((row) => row.map((value, j) => (value - origin[j]) / unit[j])),
  );
  checkIndependent(names, rows.flat());
  return { rows, units: { origin, unit } satisfies Units };
}

function checkIndependent(names: string[], rows: Vector[]): void {
  const needed = 5 * (names.length + 1);
  if (rows.length < needed) {
    throw new InputError(
      `Calibrating ${countOf(names.length, 'column')} needs at least ${needed} complete rows, and there are only ${rows.length}. Supply more rows, or choose fewer columns.`,
    );
  }
  const { covariance } = cloudOf(rows, zeroMatrix(names.length));
  for (let j = 1; j < names.length; j++) {
    const earlier = cholesky(covariance.slice(0, j).map((line) => line.slice(0, j))) ?? [];
    const explained = Math.hypot(...solveLower(earlier, covariance[j].slice(0, j))) ** 2;
    if (covariance[j][j] - explained < LEAST_OWN_VARIANCE) {
      throw new InputError(
        `Column ${quote(names[j])} can be computed from the others, exactly or nearly so. Leave it out.`,
      );
    }
  }
}

export interface Start {
  priors: Priors;
  clusters: Cluster[];
  labels: Uint8Array[];
}

const OFFSET_SHARES = tabulate(10, (i) => (i + 0.5) / 10);
/** In standard deviations. The chain follows a smaller one by itself. */
const LEAST_OFFSET = 0.25;

/**
 * By sample and column, the distance by which all its quantiles lie to one side of the median sample's.
 * Other shares of the same populations leave some quantile in place, and so give next to none.
 */
function offsetsOf(samples: Vector[][]): Vector[] {
  const byColumn = samples[0][0].map((_, m) => {
    const own = samples.map((rows) =>
      quantilesOf(
        rows.map((row) => row[m]),
        OFFSET_SHARES,
      ),
    );
    const usual = OFFSET_SHARES.map((_, i) => medianOf(own.map((quantiles) => quantiles[i])));
    const gaps = own.map((quantiles) => plus(quantiles, usual, -1));
    const offsets = gaps.map((gap) => clamp(0, Math.min(...gap), Math.max(...gap)));
    return offsets.map((offset) => (Math.abs(offset) < LEAST_OFFSET ? 0 : offset));
  });
  return samples.map((_, j) => byColumn.map((offsets) => offsets[j]));
}

/**
 * From k-means, on rows less their offsets, or a sample that lies far off would get clusters of its
 * own. The covariance within the groups sets the scale of both Σ and E.
 */
export function startFrom(samples: Vector[][], count: number, random: Random): Start {
  const offsets = offsetsOf(samples);
  const rows = samples.flatMap((own, j) => own.map((row) => plus(row, offsets[j], -1)));
  const p = rows[0].length;
  const seeds = spreadCentres(rows, count, 1, random);
  const labels = kMeans(rows, seeds, K_MEANS_ROUNDS);
  const centres = groupRows(rows, labels, count).map((group, k) =>
    group.length > 0 ? centroidOf(group) : seeds[k],
  );

  const all = cloudOf(rows, zeroMatrix(p));
  const residuals = rows.map((row, i) => plus(row, centres[labels[i]], -1));
  // One row's worth of the whole covariance keeps it regular where groups hold tied values.
  const within = cloudOf(residuals, all.covariance).covariance;
  const priors = createPriors({
    totalScale: { degrees: p + 2, scale: within },
    spread: { degrees: p + 2, scale: within },
    centre: { mean: all.mean, covariance: scaled(all.covariance, CENTRE_VAGUENESS) },
  });

  const clusters = centres.map((centre) => ({
    locations: offsets.map((offset) => plus(centre, offset)),
    centre,
    spread: within,
    skewness: zeros(p),
    scale: within,
  }));
  let end = 0;
  const bySample = samples.map(({ length }) => {
    end += length;
    return Uint8Array.from(labels.slice(end - length, end));
  });
  return { priors, clusters, labels: bySample };
}
