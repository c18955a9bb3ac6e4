/** A pass over rows of which some are incomplete. The kernel still takes the complete ones. */
import { Kernel, type KernelMixture } from '../../kernels/kernel.ts';
import { plus, tabulate, type Vector } from '../../numerics/vector.ts';
import type { EStep, StandardModel } from '../em/e-step.ts';
import { addRow, type Describer, rowsOfPass, writeRow } from '../em/plain-e-step.ts';
import { emptyTotals, type Totals } from '../em/sums.ts';
import { conditionalViewer } from './conditional.ts';
import type { Holes } from './holes.ts';

/** In the order of `Kernel.pass`. */
function asKernelSums({ logLik, doubt, components }: Totals): Vector {
  return [logLik, doubt].concat(
    ...components.map(({ n, s1, s2, s3, tail1, tail2, a, b, c }) =>
      [n, s1, s2, s3, tail1, tail2].concat(a, b, ...c.map((row, i) => row.slice(0, i + 1))),
    ),
  );
}

export class IncompleteRows {
  readonly holes: Holes;
  private readonly all: Kernel;
  /** For each range that has been passed over: its complete rows, packed together, and the others. */
  private readonly ranges = new Map<string, { complete: Kernel; others: number[] }>();

  constructor(all: Kernel, holes: Holes) {
    this.all = all;
    this.holes = holes;
  }

  describer({ components, rough }: StandardModel): Describer {
    const viewers = components.map((component) => conditionalViewer(component, rough ? 127 : 4093));
    return (row) => {
      const y = this.all.row(row);
      return viewers.map((view) => view(y, this.holes.get(row) ?? []));
    };
  }

  /** The kernel of all rows must hold the mixture already. */
  under(model: StandardModel, mixture: KernelMixture): EStep {
    const { all, holes } = this;
    const describe = this.describer(model);
    return {
      rows: all.rows,
      columns: all.columns,
      pass: (from, end, stride = 1) => {
        const { complete, others } = this.range(from, end, stride);
        const totals = emptyTotals(model.components);
        for (const row of others) addRow(totals, describe(row));
        complete.setMixture(mixture);
        return plus(asKernelSums(totals), complete.pass(0, complete.rows));
      },
      scan: (end, visit) =>
        all.scan(end, (sheets, from, count) => {
          for (let i = 0; i < count; i++)
            if (holes.has(from + i)) writeRow(sheets, i, describe(from + i));
          visit(sheets, from, count);
        }),
    };
  }

  private range(from: number, end: number, stride: number) {
    const key = `${from} ${end} ${stride}`;
    const known = this.ranges.get(key);
    if (known) return known;
    const rows = [...rowsOfPass(from, end, stride)];
    const whole = rows.filter((row) => !this.holes.has(row)).map((row) => this.all.row(row));
    const columns = tabulate(this.all.columns, (j) => Float64Array.from(whole, (row) => row[j]));
    const range = {
      complete: Kernel.fromColumns(columns),
      others: rows.filter((row) => this.holes.has(row)),
    };
    this.ranges.set(key, range);
    return range;
  }
}
