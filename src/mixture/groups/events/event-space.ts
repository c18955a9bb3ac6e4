/** The events in the units in which populations are found and described. */
import type { Dataset } from '../../../data/table.ts';
import type { DiagonalKernel } from '../../../kernels/diagonal-kernel.ts';
import { clamp, type Vector } from '../../../numerics/vector.ts';
import { createFrame, type Frame, standardised } from '../../rows/standardise.ts';
import { FARTHEST, unitsOf } from '../units.ts';

const FRAMED_ROWS = 4000;

export class EventSpace {
  readonly frame: Frame;
  /** By column, the least variance that a component may have. */
  readonly floors: Vector;
  private readonly columns: Dataset['columns'];

  /** `sample` is in random order. Columns that are not `markers` each have a unit of their own. */
  constructor(data: Dataset, sample: Uint32Array, markers: boolean) {
    const framed = sample.subarray(0, FRAMED_ROWS);
    const robust = createFrame(data, framed, false);
    const spreads = robust.columns.map(({ spread }) => spread);
    const scores = robust.columns.map((column, j) =>
      standardised(data.columns[j], framed, column, false),
    );
    const units = unitsOf(scores, markers ? spreads : undefined);
    this.columns = data.columns;
    this.frame = {
      ...robust,
      columns: robust.columns.map((column, j) => ({ ...column, spread: spreads[j] * units[j] })),
    };
    this.floors = robust.columns.map(({ collapse }, j) => Math.max(collapse, 1e-6) / units[j] ** 2);
  }

  columnsAt(rows: Uint32Array): Float64Array[] {
    return this.columns.map((column, j) =>
      standardised(column, rows, this.frame.columns[j], false),
    );
  }

  /** Makes these events the kernel's first rows. */
  load({ rows: target, width }: DiagonalKernel, rows: Uint32Array): void {
    for (const [j, column] of this.columns.entries()) {
      const { centre, spread } = this.frame.columns[j];
      for (let i = 0; i < rows.length; i++)
        target[i * width + j] = clamp((column[rows[i]] - centre) / spread, -FARTHEST, FARTHEST);
    }
  }
}
