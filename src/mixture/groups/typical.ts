/**
 * Fits with many wide components reach much the same likelihood from every start, yet now and then
 * one cuts the rows oddly. So the fit that is kept is the one whose populations agree most with
 * those of the others, not the one with the highest likelihood.
 */
import { adjustedRandIndex } from '../../data/agreement.ts';
import { indexOfMax, sum } from '../../numerics/vector.ts';
import type { RaceSetting, Runner } from '../search/runner.ts';
import { crossTable } from './cross-table.ts';
import { groupsFor } from './cut.ts';

/** Starts count as agreeing when their populations have this adjusted Rand index. */
const AGREEING = 0.8;

export async function mostTypical(
  { problem, rows, options, priority, signal }: RaceSetting,
  runners: Runner[],
): Promise<{ winner?: Runner; agreed: number }> {
  const floors = problem.frame.columns.map(({ floor }) => floor);
  const merged = await Promise.all(
    runners.map(({ best: { components } }) =>
      rows.pool.run(
        (computer) => computer.mergeTree(rows.key, { family: problem.family, components }, floors),
        priority,
        signal,
      ),
    ),
  );

  const partitions = merged.map(({ tree, likeliest }) => {
    const groups = groupsFor(tree, options.populations ?? 'auto');
    return likeliest.map((component) => groups[component]);
  });
  const size = problem.components;
  const agreements = partitions.map((own) =>
    partitions.map((other) => adjustedRandIndex(crossTable(own, other, size, size))),
  );
  const typical = indexOfMax(agreements.map(sum));
  return {
    winner: runners[typical],
    agreed: agreements[typical]?.filter((ari) => ari >= AGREEING).length ?? 0,
  };
}
