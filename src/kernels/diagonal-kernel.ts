/** The host's side of assembly/diagonal.ts, which describes the memory. */
import { type Matrix, zeroMatrix } from '../numerics/matrix.ts';
import { tabulate, type Vector, vectorOf, zeros } from '../numerics/vector.ts';
import { instantiate } from './instance.ts';

const PANEL = 16;
const MOST_CELLS = 256;
/** Sums of more rows than this would lose digits in single precision, so they are carried over. */
const BATCH_ROWS = 4096;

/** Σz, Σz·y and Σz·y². */
export interface CellSums {
  size: number;
  total: Vector;
  squares: Vector;
}

export interface Tally {
  sums: CellSums[];
  /** Σ z_g·z_h. */
  overlaps: Matrix;
}

export function emptyTally(cells: number, columns: number): Tally {
  return {
    sums: tabulate(cells, () => ({ size: 0, total: zeros(columns), squares: zeros(columns) })),
    overlaps: zeroMatrix(cells),
  };
}

interface Exports {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  diagonalPass(...values: number[]): void;
}

export class DiagonalKernel {
  readonly columns: number;
  /** The length of a row in `rows`. */
  readonly width: number;
  /** The caller writes the rows here. They should be of about unit size. */
  readonly rows: Float32Array;
  /** After a pass: each row's likeliest cell, and its log-density there, less a constant. */
  readonly labels: Uint8Array;
  readonly logDensities: Float32Array;
  private readonly wasm = instantiate<Exports>();
  private readonly slopes: Float32Array;
  private readonly parameters: Float32Array;
  private readonly sums: Float32Array;
  private readonly overlaps: Float32Array;
  private panels = 0;

  constructor(capacity: number, columns: number) {
    this.columns = columns;
    this.width = 4 * Math.ceil(columns / 4);
    const lengths = [
      capacity * this.width,
      capacity,
      columns,
      MOST_CELLS * (columns + 1),
      MOST_CELLS * (4 + 2 * this.width),
      MOST_CELLS ** 2,
    ];
    // All is allocated before any view is made, since views go empty when the memory grows.
    const labels = this.wasm.allocate(capacity);
    const addresses = lengths.map((length) => this.wasm.allocate(4 * length));
    const { buffer } = this.wasm.memory;
    this.labels = new Uint8Array(buffer, labels, capacity);
    [this.rows, this.logDensities, this.slopes, this.parameters, this.sums, this.overlaps] =
      addresses.map((address, k) => new Float32Array(buffer, address, lengths[k]));
  }

  firstRows(count: number): Vector[] {
    const { rows, width, columns } = this;
    return tabulate(count, (i) => vectorOf(rows.subarray(i * width, i * width + columns)));
  }

  /** Normal components with these means and one diagonal covariance, by default of equal weight. */
  setCells(means: Vector[], variances: Vector, logWeights: Vector = []): void {
    const { columns, parameters } = this;
    this.panels = Math.ceil(means.length / PANEL);
    for (let j = 0; j < columns; j++) this.slopes[j] = Math.sqrt(0.5 / variances[j]);
    for (let g = 0; g < PANEL * this.panels; g++) {
      const first = Math.floor(g / PANEL) * PANEL * (columns + 1) + (g % PANEL);
      parameters[first] = logWeights[g] ?? 0;
      for (let j = 0; j < columns; j++)
        parameters[first + PANEL * (j + 1)] =
          g < means.length ? this.slopes[j] * means[g][j] : Infinity;
    }
  }

  /** Adds the first `count` rows to the tally. Unless `isSoft`, each goes wholly to its likeliest cell. */
  pass(count: number, isSoft: boolean, tally: Tally): Tally {
    for (let from = 0; from < count; from += BATCH_ROWS) {
      this.sums.fill(0, 0, PANEL * this.panels * (4 + 2 * this.width));
      this.overlaps.fill(0, 0, (PANEL * this.panels) ** 2);
      this.wasm.diagonalPass(
        this.rows.byteOffset + 4 * from * this.width,
        Math.min(BATCH_ROWS, count - from),
        this.columns,
        this.slopes.byteOffset,
        this.parameters.byteOffset,
        this.panels,
        Number(isSoft),
        this.sums.byteOffset,
        this.overlaps.byteOffset,
        this.labels.byteOffset + from,
        this.logDensities.byteOffset + 4 * from,
      );
      this.carryOver(tally);
    }
    return tally;
  }

  private carryOver({ sums, overlaps }: Tally): void {
    const { columns, width } = this;
    for (let g = 0; g < sums.length; g++) {
      const at = g * (4 + 2 * width);
      const { total, squares } = sums[g];
      sums[g].size += this.sums[at];
      for (let j = 0; j < columns; j++) {
        total[j] += this.sums[at + 4 + j];
        squares[j] += this.sums[at + 4 + width + j];
      }
      for (let h = 0; h < sums.length; h++)
        overlaps[g][h] += this.overlaps[g * PANEL * this.panels + h];
    }
  }
}
