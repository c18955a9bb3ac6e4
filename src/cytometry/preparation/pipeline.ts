/** The one way from a table to what is clustered: leave out stretches, compensate, gate, drop margins, transform. */
import { channelTitle } from '../../data/channels/match-channels.ts';
import { spills } from '../../data/channels/spillover.ts';
import { findColumn, numberColumns, selectDataset } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { groupsOf, type StoredModel } from '../../data/model-schema.ts';
import type { Dataset, Numbers, Table } from '../../data/table.ts';
import { compensate } from '../compensation/compensate.ts';
import { differsBySample, forSample } from '../gates/adjustments.ts';
import { coordinatesOf, type Dimension, matrixNameOf } from '../gates/dimension.ts';
import { type GateMatrix, gateMatrixOf, unmixed } from '../gates/gate-matrix.ts';
import { activeGating, columnsOfGates, type Gate } from '../gates/gates.ts';
import { keepCombined, keepInside } from '../gates/inside.ts';
import { rowsInside } from '../gates/polygon.ts';
import { transformedBounds } from '../transforms/bounds.ts';
import {
  type ColumnTransform,
  checkTransformed,
  transformed,
  transformOf,
} from '../transforms/transform.ts';
import { countMarked, dropMargins, type Margins } from './margins.ts';
import { appliedSpillover, type Compensation, type Preparation } from './preparation.ts';
import type { Axis, PreparedDataset } from './prepared-dataset.ts';
import { RecentArrays } from './recent-arrays.ts';
import { rowsIn, stretchesOf } from './stretches.ts';

/** Each row's cluster, from 1, under a model. The engine, which is a layer above, supplies it. */
export type Classifier = (
  dataset: Dataset,
  model: StoredModel,
  groups: number[],
) => Promise<Uint16Array>;

export interface Prepared {
  /** Its columns may share their memory with the table, or with the pipeline. */
  dataset: PreparedDataset;
  /** In the active gate, margin events included. */
  gateRows: number;
  totalRows: number;
  /** In the stretches that were left out, and so in no gate. */
  unsteadyRows?: number;
  margins: Margins;
}

/** A sample that a table holds. Without `rows`, it is the whole table. */
export interface HeldSample {
  name: string;
  rows?: Uint32Array;
}

/** It remembers recent steps, so that a small change to a preparation costs little. */
export class Pipeline {
  private readonly raw: Table;
  private readonly classify: Classifier;
  private readonly samples: HeldSample[];
  private readonly columns = new RecentArrays<Numbers>(200e6);
  private readonly masks = new RecentArrays<Uint8Array>(100e6);
  private compensated?: { key: string; table: Table };

  /** Without `samples`, every gate has its usual shape. */
  constructor(table: Table, classify: Classifier, samples: HeldSample[] = []) {
    this.samples = samples;
    this.raw = table;
    this.classify = classify;
  }

  /** All columns and rows, compensated if that is asked for, and untransformed. */
  table(steps: Compensation): Table {
    const spillover = appliedSpillover(this.raw, steps);
    if (!spillover) return this.raw;
    const key = JSON.stringify(spillover);
    if (this.compensated?.key !== key)
      this.compensated = { key, table: compensate(this.raw, spillover) };
    const { table } = this.compensated;
    // A worker is sent the spilling channels first, and the others as they come to be needed.
    table.columns.push(...this.raw.columns.slice(table.columns.length));
    return table;
  }

  column(preparation: Preparation, transform: ColumnTransform): Numbers {
    const [{ values }] = numberColumns(this.table(preparation), [transform.column]);
    if (transform.kind === 'none') return values;
    const key = JSON.stringify([appliedSpillover(this.raw, preparation), transform]);
    return this.columns.get(key) ?? this.columns.set(key, transformed(values, transform));
  }

  /** Each row's place along one dimension of a gate. The matrices must be one sample's. */
  coordinates(preparation: Preparation, dimension: Dimension): Numbers {
    const matrix = this.matrixOf(preparation, dimension);
    const follows = !dimension.compensation;
    const table = follows ? this.table(preparation) : this.raw;
    const key = JSON.stringify([follows && valuesKey(preparation), matrix, dimension]);
    const read = (name: string) =>
      matrix?.fluorochromes.includes(name)
        ? unmixed(table, matrix, name)
        : numberColumns(table, [name])[0].values;
    return this.columns.get(key) ?? this.columns.set(key, coordinatesOf(dimension, read));
  }

  /** 1 for each row in the active gate, as the row's own sample has it. It must not be changed. */
  async mask(preparation: Preparation): Promise<Uint8Array> {
    const needed = { ...preparation, matrices: undefined, ...activeGating(preparation) };
    if (!differsBySample(needed)) return this.plainMask(needed);
    const [first] = this.samples;
    if (!first?.rows) return this.plainMask(forSample(needed, first?.name));
    const mask = new Uint8Array(this.raw.rows);
    for (const { name, rows = [] } of this.samples) {
      const own = await this.plainMask(forSample(needed, name));
      for (const row of rows) mask[row] = own[row];
    }
    return mask;
  }

  async prepare(preparation: Preparation, names: string[]): Promise<Prepared> {
    const raw = numberColumns(this.raw, names);
    const kept = (await this.mask(preparation)).slice();
    const gateRows = countMarked(kept);
    const margins = dropMargins(raw, preparation.margins, kept);
    const keepsAll = gateRows - margins.dropped === kept.length;

    const transforms = names.map((name) => transformOf(preparation.transforms, name));
    const columns = numberColumns(this.table(preparation), names).map(({ values }, j) => {
      const result = this.column(preparation, transforms[j]);
      checkTransformed(values, result, transforms[j], kept);
      return keepsAll ? result : blanked(result, kept);
    });
    const axes = transforms.map((transform) => axisOf(this.raw, transform));
    const dataset = { ...selectDataset(this.raw, names), columns, axes };
    dataset.bounds &&= dataset.bounds.map(
      (bounds, j) => bounds && transformedBounds(bounds, transforms[j], kept),
    );
    const unsteadyRows = rowsIn(stretchesOf(this.raw, preparation)) || undefined;
    return { dataset, gateRows, totalRows: this.raw.rows, unsteadyRows, margins };
  }

  private async plainMask(preparation: Preparation): Promise<Uint8Array> {
    const { gates, matrices, active } = activeGating(preparation);
    const gate = gates.at(-1);
    const stretches = stretchesOf(this.raw, preparation);
    if (!gate) {
      const mask = new Uint8Array(this.raw.rows).fill(Number(active === undefined));
      for (const [first, end] of stretches) mask.fill(0, first, end);
      return mask;
    }
    const unnamed = gates.map((one) => ({ ...one, name: '' }));
    const key = JSON.stringify([valuesKey(preparation), stretches, unnamed, matrices]);
    return this.masks.get(key) ?? this.masks.set(key, await this.rowsOf(gate, preparation));
  }

  private async rowsOf(gate: Gate, preparation: Preparation): Promise<Uint8Array> {
    const absent = columnsOfGates({ ...preparation, gates: [gate] }).find(
      (name) => !this.raw.columns.some((column) => column.name === name),
    );
    if (absent !== undefined) {
      throw new InputError(
        `The gate ${quote(gate.name)} needs the column ${quote(absent)}, which this file lacks. Use a file with the same channels.`,
      );
    }
    const outer = { ...preparation, active: gate.parent };
    if (gate.kind === 'population') {
      const { margins, transforms, model, population } = gate;
      const { dataset } = await this.prepare({ ...outer, margins, transforms }, model.columns);
      const cluster = await this.classify(dataset, model, groupsOf(gate));
      return new Uint8Array(cluster.map((number) => Number(number === population)));
    }
    const parent = await this.plainMask(outer);
    if (gate.kind === 'outline') {
      const inside = rowsInside(
        this.column(outer, gate.x),
        this.column(outer, gate.y),
        gate.points,
      );
      for (let row = 0; row < inside.length; row++) inside[row] &= parent[row];
      return inside;
    }
    const kept = parent.slice();
    if (gate.kind === 'boolean') {
      const masks: Uint8Array[] = [];
      for (const operand of gate.operands) {
        masks.push(await this.plainMask({ ...preparation, active: operand.gate }));
      }
      keepCombined(gate, masks, kept);
      return kept;
    }
    const columns = gate.dimensions.map((dimension) => this.coordinates(preparation, dimension));
    keepInside(gate, columns, kept);
    if (gate.kind !== 'quadrant' && gate.outside) {
      for (let row = 0; row < kept.length; row++) kept[row] ^= parent[row];
    }
    return kept;
  }

  private matrixOf({ matrices }: Preparation, dimension: Dimension): GateMatrix | undefined {
    const { spillover } = this.raw;
    if (dimension.compensation === 'file' && spills(spillover) && !spillover.withheld) {
      return gateMatrixOf('$SPILLOVER', spillover);
    }
    const name = matrixNameOf(dimension);
    const matrix = matrices?.find((one) => one.name === name);
    if (matrix || name === undefined) return matrix;
    throw new InputError(
      `A gate needs the matrix ${quote(name)}, which is not among the gates. Import them again.`,
    );
  }
}

/** What decides the values that a gate sees, before its own transforms. */
const valuesKey = ({ compensation, spillover }: Preparation) => [compensation, spillover];

function blanked(values: Numbers, kept: Uint8Array): Numbers {
  const result = values.slice();
  for (let row = 0; row < result.length; row++) if (!kept[row]) result[row] = NaN;
  return result;
}

export function titleOf(table: Table, name: string): string {
  return channelTitle(findColumn(table, name));
}

function axisOf(table: Table, { column, ...transform }: ColumnTransform): Axis {
  return { title: titleOf(table, column), transform };
}

/** The rows that were left out on purpose, which the engine counts as empty. */
export function excludedRows({ totalRows, gateRows, margins }: Omit<Prepared, 'dataset'>): number {
  return totalRows - gateRows + margins.dropped;
}

/** Refuses to fit where the gate and the margins leave next to nothing. */
export function checkRowsLeft(prepared: Omit<Prepared, 'dataset'>): void {
  const excluded = excludedRows(prepared);
  if (excluded === 0 || prepared.totalRows - excluded > 1) return;
  throw new InputError(
    prepared.gateRows > 1
      ? 'No events are left once those on the margins are dropped. Keep the margin events.'
      : 'The gate holds too few rows to cluster. Widen it, or choose another.',
  );
}
