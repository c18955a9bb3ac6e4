import { skewT } from '../../../families/skew-t.ts';
import { Kernel } from '../../../kernels/kernel.ts';
import { indexOfMax, type Vector, zeros } from '../../../numerics/vector.ts';
import { kernelMixture } from '../../model/geometry.ts';
import type { Component } from '../../model/parameters.ts';
import { toUserUnits } from '../../rows/model-units.ts';
import type { WorkingSample } from '../working-sample.ts';
import type { Description } from './description.ts';
import { dithered } from './dither.ts';
import { GroupShaper, heldTrace, mixtureOf } from './shape-groups.ts';

const PATIENCE = { iterations: 200, tolerance: 1e-4 };
/** A further component must gain this much for each row, beyond BIC's charge, to change the picture. */
const VISIBLE_GAIN = 0.1;

/** Each row's likeliest group. */
function likeliestGroups(rows: Vector[], components: Component[], groups: number[]): number[] {
  const kernel = Kernel.fromRows(rows);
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
  const shaper = new GroupShaper(
    dithered(sample.rows.slice(0, labels.length), sample.floors),
    labels,
    sample.floors,
  );
  const { sizes } = shaper;
  const p = sample.floors.length;
  const parameters = 2 * p + (p * (p + 1)) / 2 + 2;
  // One cloud is drawn as one component.
  const gain = sizes.length > 1 ? VISIBLE_GAIN : Infinity;
  const fits = sizes.map((_, k) => shaper.fewestPieces(k, parameters, gain, PATIENCE));
  const { components, groups } = mixtureOf(fits, sizes);
  const rest = sample.rows.slice(labels.length);
  if (rest.length > 0)
    return describeSkewed(sample, labels.concat(likeliestGroups(rest, components, groups)));

  const released = sizes.length > 1 ? [shaper.logLikOf(components) / labels.length] : [];
  return {
    model: {
      family: 'skew-t',
      structure: 'VVV',
      columns: sample.names,
      components: toUserUnits(sample.frame, components),
    },
    groups,
    parameters: components.length * parameters - 1,
    trace: [...heldTrace(fits, sizes), ...released],
    converged: fits.every(({ converged }) => converged),
  };
}
