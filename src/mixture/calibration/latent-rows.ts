/** The samples' rows in the kernel, which draws each one's cluster and its shift z. */
import { skewNormal } from '../../families/skew-normal.ts';
import { BLOCK_ROWS, Kernel, readStatistics } from '../../kernels/kernel.ts';
import type { Random } from '../../numerics/random.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { kernelMixture } from '../model/geometry.ts';
import type { RowSums } from './conditionals.ts';
import { type Cluster, componentIn } from './model.ts';
import type { Members } from './moves.ts';

export interface Drawn {
  /** By sample, then cluster. */
  sums: RowSums[][];
  logLik: number;
}

export class LatentRows {
  /** By sample: each row's cluster. Moves of the burn-in write here too. */
  readonly labels: Uint8Array[];
  private readonly samples: Vector[][];
  private readonly kernel: Kernel;
  /** Each sample begins a block. */
  private readonly starts: number[] = [];

  constructor(samples: Vector[][], labels: Uint8Array[]) {
    this.samples = samples;
    this.labels = labels;
    let end = 0;
    for (const { length } of samples) {
      this.starts.push(end);
      end += BLOCK_ROWS * Math.ceil(length / BLOCK_ROWS);
    }
    this.kernel = new Kernel(end, samples[0][0].length);
    for (const [sample, rows] of samples.entries()) {
      for (let column = 0; column < this.kernel.columns; column++) {
        const values = Float64Array.from(rows, (row) => row[column]);
        this.kernel.write(column, this.starts[sample], values);
      }
    }
  }

  members(clusters: number): Members[] {
    const members = tabulate<Members>(clusters, () => this.samples.map(() => []));
    for (const [sample, rows] of this.samples.entries()) {
      for (const [i, row] of rows.entries()) members[this.labels[sample][i]][sample].push(row);
    }
    return members;
  }

  /** Draws the shifts, and first the labels if there are weights, which are by sample. */
  draw(clusters: Cluster[], logWeights: Vector[] | undefined, random: Random): Drawn {
    const shapes = kernelMixture(
      skewNormal,
      clusters.map((cluster) => componentIn(cluster, 0)),
    );
    if (!shapes) throw new Error('A scale matrix is not positive definite.');

    let logLik = 0;
    const sums = this.labels.map((labels, sample) => {
      const components = shapes.components.map((shape, k) => ({
        ...shape,
        location: clusters[k].locations[sample],
        logConstant: shape.logConstant + (logWeights?.[sample][k] ?? 0),
      }));
      this.kernel.setMixture({ ...shapes, components });
      const flat = this.kernel.draw(this.starts[sample], labels, logWeights !== undefined, random);
      const statistics = readStatistics(flat, this.kernel.columns);
      logLik += statistics.logLik;
      return statistics.components;
    });
    return { sums, logLik };
  }
}
