/** A class's own likelihood says little of its borders, which are all that decides a label. */
import { skewT } from '../../families/skew-t.ts';
import { Kernel } from '../../kernels/kernel.ts';
import { sum, type Vector, zeros } from '../../numerics/vector.ts';
import { kernelMixture } from '../model/geometry.ts';
import type { Component } from '../model/parameters.ts';

const ROUNDS = 30;
/** Rows' worth of belief in each weight as it was. */
const PRIOR_ROWS = 3;
/** With less than this of its probability elsewhere, a row is not on a border. */
const SETTLED = 1e-4;

export interface Shaped {
  components: Component[];
  /** Each component's class. */
  groups: number[];
}

export interface BorderRow {
  row: number;
  /** The probability of the classes that are not its own. */
  doubt: number;
  posteriors: Vector;
}

export function borderRows(rows: Vector[], labels: number[], { components, groups }: Shaped) {
  const mixture = kernelMixture(skewT, components);
  if (!mixture) throw new Error('A scale matrix is not positive definite.');
  const kernel = Kernel.fromRows(rows);
  kernel.setMixture(mixture);
  const found: BorderRow[] = [];
  kernel.scan(rows.length, (sheets, from, count) => {
    for (let i = 0; i < count; i++) {
      let doubt = 0;
      for (let g = 0; g < sheets.length; g++)
        if (groups[g] !== labels[from + i]) doubt += sheets[g].posterior[i];
      if (doubt > SETTLED)
        found.push({
          row: from + i,
          doubt,
          posteriors: sheets.map(({ posterior }) => posterior[i]),
        });
    }
  });
  return found;
}

/**
 * Weights that raise the likelihood of the labels given the rows, by iterative scaling: each is multiplied
 * by the rows that its component takes within its class, over those that it takes among all classes.
 * `stands` is how many rows each one of a class stands for.
 */
export function reweighted(
  shaped: Shaped,
  border: BorderRow[],
  labels: number[],
  stands: Vector,
): Shaped {
  const { components, groups } = shaped;
  const factors = components.map(() => 1);
  for (let round = 0; round < ROUNDS; round++) {
    const [due, taken] = [zeros(groups.length), zeros(groups.length)];
    for (const { row, posteriors } of border) {
      const label = labels[row];
      let [own, all] = [0, 0];
      for (let g = 0; g < groups.length; g++) {
        all += factors[g] * posteriors[g];
        if (groups[g] === label) own += factors[g] * posteriors[g];
      }
      // A row that its class cannot reach at all is likelier a wrong label than a lesson.
      if (own === 0) continue;
      for (let g = 0; g < groups.length; g++) {
        const part = stands[label] * factors[g] * posteriors[g];
        // What a component rightly holds is in both sums, and would only slow the steps.
        const gap = (groups[g] === label ? part / own : 0) - part / all;
        if (gap > 0) due[g] += gap;
        else taken[g] -= gap;
      }
    }
    for (const [g, factor] of factors.entries())
      factors[g] *= Math.sqrt((due[g] + PRIOR_ROWS) / (taken[g] + PRIOR_ROWS * factor));
  }
  const weights = components.map(({ weight }, g) => weight * factors[g]);
  return {
    groups,
    components: components.map((own, g) => ({ ...own, weight: weights[g] / sum(weights) })),
  };
}
