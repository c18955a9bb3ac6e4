/** The host's side of the WebAssembly kernel in assembly/, whose layout.ts describes the memory. */
import { type Matrix, transposed, zeroMatrix } from '../numerics/matrix.ts';
import type { Random } from '../numerics/random.ts';
import { dot, tabulate, type Vector, zeros } from '../numerics/vector.ts';
import { instantiate } from './instance.ts';
import { studentSeries } from './student-series.ts';

export const BLOCK_ROWS = 128;

/** Where a sheet's list of active rows has their number, in 32-bit words. */
const ACTIVE_COUNT = 2 * BLOCK_ROWS + 8;

const KERNEL_STEPS = [
  'normal',
  't',
  'skew-normal',
  'skew-t',
  'skew-slash',
  'skew-contaminated',
  'skew-laplace',
  'hyperbolic-skew-t',
  'plain',
] as const;
export type KernelStep = (typeof KERNEL_STEPS)[number];

/** The steps that can also run in single precision. */
export const SINGLE_STEPS: readonly KernelStep[] = ['normal', 't', 'skew-normal', 'skew-t'];

export interface KernelComponent {
  /** The part of log(weight × density) that is the same for every row. */
  logConstant: number;
  alpha: number;
  /** Up to four numbers that the family's step reads. */
  constants: Vector;
  location: Vector;
  /** L⁻¹, where LL' = Ω. */
  whitening: Matrix;
  /** λ = α·L⁻¹δ, so that the projection A is λ'L⁻¹(y − μ). */
  slant: Vector;
}

export interface KernelMixture {
  step: KernelStep;
  /** The plain step: from a sheet's distances and projections, all but its posteriors. */
  fill?(sheet: Sheet, component: KernelComponent): void;
  skewed: boolean;
  components: KernelComponent[];
}

/** One component's sums over rows, with z its posterior and x = y − μ. */
export interface ComponentSums {
  /** Σz. */
  n: number;
  /** Σz·e1, Σz·e2 and Σz·e3. */
  s1: number;
  s2: number;
  s3: number;
  /** Σz times the family's two tail expectations. */
  tail1: number;
  tail2: number;
  /** Σz·e1·x and Σz·e2·x. */
  a: Vector;
  b: Vector;
  /** Σz·e1·xx'. */
  c: Matrix;
}

export interface Statistics {
  logLik: number;
  /** −Σ log(largest posterior): half of what ICL adds to BIC. */
  doubt: number;
  components: ComponentSums[];
}

/** One component's E-step for the rows of a block. Fields that its family lacks mean nothing. */
export interface Sheet {
  distance: Float64Array;
  projection: Float64Array;
  /** log(weight × density). */
  logDensity: Float64Array;
  e1: Float64Array;
  e2: Float64Array;
  e3: Float64Array;
  tail1: Float64Array;
  tail2: Float64Array;
  posterior: Float64Array;
}

interface Exports {
  memory: WebAssembly.Memory;
  parameters: WebAssembly.Global;
  parameterBytes: WebAssembly.Global;
  sheets: WebAssembly.Global;
  sums: WebAssembly.Global;
  SHEET_BYTES: WebAssembly.Global;
  createMatrix(blocks: number, columns: number): number;
  createMixture(step: number, skewed: boolean, components: number): void;
  describeBlock(row: number, end: number): void;
  pass(from: number, end: number, stride: number): void;
  singlePass(step: number, from: number, end: number, stride: number): void;
  allocate(bytes: number): number;
  seedDraws(high: number, low: number): void;
  drawPass(from: number, end: number, labels: number, relabel: boolean): void;
}

/** An address as an index into the memory's doubles. WebAssembly hands addresses over as signed. */
function doubleIndex(address: number): number {
  return (address >>> 0) / 8;
}

/** A matrix of rows held in WebAssembly memory, and the passes that can be made over it. */
export class Kernel {
  readonly rows: number;
  readonly columns: number;
  private readonly wasm: Exports;
  private readonly data: number;
  /** The number of columns, padded to whole bands of four. */
  private readonly width: number;
  private components = 0;
  private fillSheet: ((address: number) => void) | undefined;
  private labels: number | undefined;
  private view = new Float64Array(0);

  constructor(rows: number, columns: number) {
    this.wasm = instantiate<Exports>(
      (octave, piece, address) =>
        this.doubles().set(studentSeries(octave, piece), doubleIndex(address)),
      (address) => this.fillSheet?.(address),
    );
    this.rows = rows;
    this.columns = columns;
    this.width = 4 * Math.ceil(columns / 4);
    this.data = doubleIndex(this.wasm.createMatrix(Math.ceil(rows / BLOCK_ROWS), columns));
  }

  static fromColumns(columns: Float64Array[]): Kernel {
    const kernel = new Kernel(columns[0].length, columns.length);
    for (const [column, values] of columns.entries()) kernel.write(column, 0, values);
    return kernel;
  }

  static fromRows(rows: Vector[]): Kernel {
    return Kernel.fromColumns(transposed(rows).map((column) => Float64Array.from(column)));
  }

  /** Writes part of a column, from the start of a block. */
  write(column: number, from: number, values: Float64Array): void {
    const doubles = this.doubles();
    for (let i = 0; i < values.length; i += BLOCK_ROWS) {
      doubles.set(
        values.subarray(i, i + BLOCK_ROWS),
        this.data + (from + i) * this.columns + column * BLOCK_ROWS,
      );
    }
  }

  row(index: number): Vector {
    const doubles = this.doubles();
    const place = index % BLOCK_ROWS;
    const first = this.data + (index - place) * this.columns + place;
    const values = zeros(this.columns);
    for (let j = 0; j < values.length; j++) values[j] = doubles[first + j * BLOCK_ROWS];
    return values;
  }

  setMixture({ step, fill, skewed, components }: KernelMixture): void {
    this.wasm.createMixture(KERNEL_STEPS.indexOf(step), skewed, components.length);
    this.components = components.length;
    this.fillSheet = (address) => {
      const g = (address - this.wasm.sheets.value) / this.wasm.SHEET_BYTES.value;
      fill?.(this.sheet(g), components[g]);
    };
    const first = doubleIndex(this.wasm.parameters.value);
    const length = doubleIndex(this.wasm.parameterBytes.value);
    this.doubles().fill(0, first, first + components.length * length);
    for (const [g, component] of components.entries())
      this.writeComponent(component, first + g * length);
  }

  /**
   * The statistics of rows `from` (the start of a block) to `end`, as a flat list that can be added.
   * A `stride` above 1 takes only one block in so many.
   */
  pass(from: number, end: number, stride = 1): Vector {
    this.wasm.pass(from, end, stride);
    return this.readSums();
  }

  /** As `pass`, in single precision. `step` is the mixture's own, and one of SINGLE_STEPS. */
  singlePass(step: KernelStep, from: number, end: number, stride = 1): Vector {
    this.wasm.singlePass(SINGLE_STEPS.indexOf(step), from, end, stride);
    return this.readSums();
  }

  /**
   * As `pass`, for a skew-normal mixture and the rows that `labels` stand for, but each row is in one
   * component and has a shift T that is drawn. With `relabel`, new labels are drawn first.
   */
  draw(from: number, labels: Uint8Array, relabel: boolean, random: Random): Vector {
    this.labels ??= this.wasm.allocate(this.rows) >>> 0;
    const held = () => new Uint8Array(this.doubles().buffer, this.labels, labels.length);
    held().set(labels);
    this.wasm.seedDraws(random.integer(2 ** 32), random.integer(2 ** 32));
    this.wasm.drawPass(from, from + labels.length, this.labels, relabel);
    labels.set(held());
    return this.readSums();
  }

  private readSums(): Vector {
    const { columns, width } = this;
    const doubles = this.doubles();
    let at = doubleIndex(this.wasm.sums.value);
    const flat = [doubles[at], doubles[at + 1]];
    const read = (count: number, stride: number): void => {
      for (let i = 1; i <= count; i++) flat.push(doubles[at + 2 * i] + doubles[at + 2 * i + 1]);
      at += 2 * stride;
    };
    for (let g = 0; g < this.components; g++) {
      read(6, 6);
      read(columns, width);
      read(columns, width);
      for (let i = 0; i < width; i++) read(i < columns ? i + 1 : 0, width);
    }
    return flat;
  }

  /** Runs the E-step block by block. The sheets are overwritten after each visit. */
  scan(end: number, visit: (sheets: Sheet[], from: number, count: number) => void): void {
    let sheets: Sheet[] = [];
    for (let from = 0; from < end; from += BLOCK_ROWS) {
      this.wasm.describeBlock(from, end);
      // Views go empty when the memory grows, as it may for a new piece of a table.
      if (!sheets[0]?.distance.length) sheets = tabulate(this.components, (g) => this.sheet(g));
      for (const [g, sheet] of sheets.entries()) this.spreadPosteriors(g, sheet.posterior);
      visit(sheets, from, Math.min(BLOCK_ROWS, end - from));
    }
  }

  private doubles(): Float64Array {
    if (this.view.length === 0) this.view = new Float64Array(this.wasm.memory.buffer);
    return this.view;
  }

  /** In the order in which assembly/whiten.ts reads. */
  private writeComponent(component: KernelComponent, start: number): void {
    const { location, whitening, slant } = component;
    const { columns, width } = this;
    const doubles = this.doubles();
    doubles[start] = component.logConstant;
    doubles[start + 1] = component.alpha;
    doubles.set(component.constants, start + 2);
    doubles.set(location, start + 6);

    let at = start + 6 + width;
    for (let i = 0; i < columns; i += 2) {
      const upper = whitening[i];
      const lower = whitening[i + 1] ?? zeros(columns + 1);
      doubles[at++] = -dot(location, upper);
      doubles[at++] = -dot(location, lower);
      for (let j = 0; j <= i; j++) {
        doubles[at++] = upper[j];
        doubles[at++] = lower[j];
      }
      doubles[at++] = lower[i + 1];
      doubles[at++] = slant[i];
      doubles[at++] = slant[i + 1] ?? 0;
    }
  }

  private stripStart(component: number, strip: number): number {
    return (
      doubleIndex(this.wasm.sheets.value + component * this.wasm.SHEET_BYTES.value) +
      strip * BLOCK_ROWS
    );
  }

  private sheet(component: number): Sheet {
    const [distance, projection, logDensity, e1, e2, e3, tail1, tail2] = tabulate(8, (strip) => {
      const start = this.stripStart(component, strip);
      return this.doubles().subarray(start, start + BLOCK_ROWS);
    });
    return {
      distance,
      projection,
      logDensity,
      e1,
      e2,
      e3,
      tail1,
      tail2,
      posterior: new Float64Array(BLOCK_ROWS),
    };
  }

  /** The kernel lists only the posteriors above rounding; this gives every row its own. */
  private spreadPosteriors(component: number, posterior: Float64Array): void {
    const doubles = this.doubles();
    const listed = this.stripStart(component, 8);
    const offsets = new Int32Array(doubles.buffer, 8 * (listed + BLOCK_ROWS), ACTIVE_COUNT + 1);
    const count = offsets[ACTIVE_COUNT];
    if (count === BLOCK_ROWS) {
      posterior.set(doubles.subarray(listed, listed + BLOCK_ROWS));
    } else {
      posterior.fill(0);
      for (let i = 0; i < count; i++) posterior[offsets[i] >> 3] = doubles[listed + i];
    }
  }
}

/** Names the numbers of a pass, or of a sum of passes. */
export function readStatistics(flat: Vector, columns: number): Statistics {
  const components: ComponentSums[] = [];
  for (let at = 2; at < flat.length; ) {
    const [n, s1, s2, s3, tail1, tail2] = flat.slice(at, at + 6);
    at += 6;
    const a = flat.slice(at, at + columns);
    const b = flat.slice(at + columns, at + 2 * columns);
    at += 2 * columns;
    const c = zeroMatrix(columns);
    for (let i = 0; i < columns; i++) {
      for (let j = 0; j <= i; j++, at++) {
        c[i][j] = flat[at];
        c[j][i] = flat[at];
      }
    }
    components.push({ n, s1, s2, s3, tail1, tail2, a, b, c });
  }
  return { logLik: flat[0], doubt: flat[1], components };
}
