/** Holds a table's columns of numbers, and prepares them on the page's behalf. */
import { forSample } from '../../cytometry/gates/adjustments.ts';
import type { Dimension } from '../../cytometry/gates/dimension.ts';
import { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import type { ColumnTransform } from '../../cytometry/transforms/transform.ts';
import type { NumberColumn, Numbers, Table } from '../../data/table.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { countGates } from '../../study/gating/counts.ts';
import { moved } from '../../workers/buffers.ts';
import { type Piece, withPiece } from './pieces.ts';

export type Preparing = ReturnType<typeof createPreparing>;

/** The pipeline keeps its columns. Copying them here and moving the copy spares the page that work. */
const copied = async <Value>(kept: Value | Promise<Value>) => moved(structuredClone(await kept));

export function createPreparing(about: Pick<Table, 'spillover' | 'compensated' | 'fingerprint'>) {
  const table: Table = { rows: 0, columns: [], notes: [], ...about };
  const pipeline = new Pipeline(table, classify);
  let arriving: Numbers = new Float32Array();
  return {
    receive(piece: Piece<Numbers>): void {
      arriving = withPiece(arriving, piece);
    },
    /** Adds a column to the table, with the values that have been received. */
    hold(column: Omit<NumberColumn, 'values'>): void {
      table.rows = arriving.length;
      table.columns.push({ ...column, values: arriving });
    },
    column: (preparation: Preparation, transform: ColumnTransform) =>
      copied(pipeline.column(preparation, transform)),
    mask: (preparation: Preparation) => copied(pipeline.mask(preparation)),
    coordinates: (preparation: Preparation, dimension: Dimension) =>
      copied(pipeline.coordinates(forSample(preparation, undefined), dimension)),
    counts: (preparation: Preparation) => countGates(pipeline, preparation, [{ name: '' }]),
    prepare: (preparation: Preparation, names: string[]) =>
      copied(pipeline.prepare(preparation, names)),
  };
}
