/** From the samples' columns to standardised rows, priors that suit them, and a first state. */

import { countOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { collinearColumns } from '../../numerics/collinearity.ts';
import { diagonalOf, scaled, transposed, zeroMatrix } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { plus, tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import { indexRows } from '../rows/completeness.ts';
import { pooledColumns, type Subsample } from '../rows/samples.ts';
import { checkColumns } from '../search/data-checks.ts';
import { centroidOf, cloudOf, groupRows, kMeans, spreadCentres } from '../search/partitions.ts';
import { type Cluster, createPriors, type Priors } from './model.ts';
import { offsetsOf } from './offsets.ts';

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
  const [repeated] = collinearColumns(transposed(rows), LEAST_OWN_VARIANCE);
  if (repeated !== undefined) {
    throw new InputError(
      `Column ${quote(names[repeated])} can be computed from the others, exactly or nearly so. Leave it out.`,
    );
  }
}

export interface Start {
  priors: Priors;
  clusters: Cluster[];
  labels: Uint8Array[];
}

/**
 * From k-means, on rows less their offsets, or a sample that lies far off would get clusters of its
 * own. The covariance within the groups sets the scale of both Σ and E.
 */
export function startFrom(samples: Vector[][], count: number, random: Random): Start {
  const byColumn = samples[0][0].map((_, m) =>
    offsetsOf(samples.map((own) => own.map((row) => row[m]))),
  );
  const offsets = samples.map((_, j) => byColumn.map((own) => own[j]));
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
