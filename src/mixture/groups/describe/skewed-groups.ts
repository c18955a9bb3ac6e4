/** Each group as a skew-t, or as a few of them where one is plainly untrue to its rows. */
import { InputError } from '../../../data/input-error.ts';
import { skewT } from '../../../families/skew-t.ts';
import { Kernel } from '../../../kernels/kernel.ts';
import { transposed } from '../../../numerics/matrix.ts';
import { indexOfMax, sum, tabulate, type Vector, zeros } from '../../../numerics/vector.ts';
import { kernelMixture } from '../../model/geometry.ts';
import type { Component } from '../../model/parameters.ts';
import { toUserUnits } from '../../rows/model-units.ts';
import type { WorkingSample } from '../working-sample.ts';
import type { Description } from './description.ts';
import { type GroupFit, GroupShaper, mixtureOf } from './shape-groups.ts';

const PATIENCE = { iterations: 200, tolerance: 1e-4 };
const MOST_PIECES = 4;
/** A further component must gain this much for each row, beyond BIC's charge, to change the picture. */
const VISIBLE_GAIN = 0.1;

const logLikOf = ({ trace }: GroupFit) => trace[trace.length - 1];

function fitGroup(shaper: GroupShaper, group: number, mostPieces: number): GroupFit {
  const rows = shaper.groups[group];
  const p = rows[0].length;
  const parameters = 2 * p + (p * (p + 1)) / 2 + 2;
  const due = (parameters * Math.log(rows.length)) / 2 + VISIBLE_GAIN * rows.length;
  let best = shaper.fit(group, 1, PATIENCE);
  if (!best) {
    throw new InputError(
      'A group has no finite likelihood, which happens when values differ by very many orders of magnitude. Transform the columns, or remove gross outliers.',
    );
  }
  for (let pieces = 2; pieces <= mostPieces && rows.length > pieces * parameters; pieces++) {
    const finer = shaper.fit(group, pieces, PATIENCE);
    if (!finer || logLikOf(finer) - logLikOf(best) < due) break;
    best = finer;
  }
  return best;
}

/** Each row's likeliest group. */
function likeliestGroups(rows: Vector[], components: Component[], groups: number[]): number[] {
  const kernel = Kernel.fromColumns(transposed(rows).map((column) => Float64Array.from(column)));
  const mixture = kernelMixture(skewT, components);
  if (!mixture) throw new Error('A scale matrix is not positive definite.');
  kernel.setMixture(mixture);
  const labels: number[] = [];
  const totals = zeros(Math.max(...groups) + 1);
  kernel.scan(rows.length, (sheets, _, count) => {
    for (let i = 0; i < count; i++) {
      totals.fill(0);
      for (let g = 0; g < sheets.length; g++) totals[groups[g]] += sheets[g].posterior[i];
      labels.push(indexOfMax(totals));
    }
  });
  return labels;
}

/** `labels` are those of the sample's first rows. Any further rows are labelled by a first description. */
export function describeSkewed(sample: WorkingSample, labels: number[]): Description {
  const shaper = new GroupShaper(sample.rows.slice(0, labels.length), labels, sample.floors);
  const { sizes } = shaper;
  const fits = sizes.map((_, k) => fitGroup(shaper, k, sizes.length > 1 ? MOST_PIECES : 1));
  const { components, groups } = mixtureOf(fits, sizes);
  const rest = sample.rows.slice(labels.length);
  if (rest.length > 0)
    return describeSkewed(sample, labels.concat(likeliestGroups(rest, components, groups)));

  // With each row held to its group, the likelihood is a lower bound on the mixture's.
  const ofLabels = sum(sizes.map((size) => size * Math.log(size / labels.length)));
  const held = tabulate(
    Math.max(...fits.map(({ trace }) => trace.length)),
    (i) => ofLabels + sum(fits.map(({ trace }) => trace[Math.min(i, trace.length - 1)])),
  );
  const released = sizes.length > 1 ? [shaper.logLikOf(components)] : [];
  return {
    model: {
      family: 'skew-t',
      structure: 'VVV',
      columns: sample.names,
      components: toUserUnits(sample.frame, components),
    },
    groups,
    trace: [...held, ...released].map((logLik) => logLik / labels.length),
    converged: fits.every(({ converged }) => converged),
  };
}
