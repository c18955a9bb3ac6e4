import { isCompensated, type Preparation } from '../../../cytometry/preparation/preparation.ts';
import { spills } from '../../../data/channels/spillover.ts';
import type { Spillover, Table } from '../../../data/table.ts';
import { changePreparation, usePreparation } from '../prepare/edits.ts';

/** The one matrix that imported gates have in all samples, if it can serve as a spillover matrix. */
function spilloverOf({ matrices = [] }: Preparation): Spillover | undefined {
  if (matrices.length !== 1) return undefined;
  const [{ fluorochromes, detectors, coefficients, inverted, samples }] = matrices;
  if (inverted || samples || fluorochromes.join() !== detectors.join()) return undefined;
  return { channels: detectors, matrix: coefficients };
}

/** A workspace rounds the matrix that it took from a file. */
const ROUNDING = 1e-6;

const areAlike = (one: Spillover, other: Spillover | undefined) =>
  one.channels.join() === other?.channels.join() &&
  one.matrix.every((row, i) =>
    row.every((value, j) => Math.abs(value - other.matrix[i][j]) < ROUNDING),
  );

/** Imported gates keep their own compensation. This gives it to the clustering as well. */
export function GatesMatrixOffer({ table }: { table: Table }) {
  const preparation = usePreparation();
  const spillover = spilloverOf(preparation);
  // A file that seems compensated is not compensated again.
  if (!spillover || !spills(spillover) || table.spillover?.withheld) return null;
  const has = (name: string) => table.columns.some((column) => column.name === name);
  if (!spillover.channels.every(has)) return null;
  const isUsed =
    isCompensated(table, preparation) &&
    areAlike(spillover, preparation.spillover ?? table.spillover);
  // It stays once it is pressed, and so keeps the keyboard's focus.
  return (
    <button
      type="button"
      className="link-button"
      aria-disabled={isUsed}
      onClick={() => isUsed || changePreparation({ spillover, compensation: 'on' })}
    >
      {isUsed ? 'Clustering uses the gates’ matrix.' : 'Cluster with the gates’ matrix'}
    </button>
  );
}
