/** The one way from a table to what is clustered: compensate, gate, drop margins, transform. */
import { findColumn, numberColumns, selectDataset } from '../dataset.ts';
import { quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import { channelTitle } from '../match-channels.ts';
import { groupsOf } from '../model-file.ts';
import type { StoredModel } from '../model-schema.ts';
import { rowsInside } from '../polygon.ts';
import type { Dataset, Numbers, Table } from '../table.ts';
import { transformedBounds } from '../tables/bounds.ts';
import {
  type ColumnTransform,
  checkTransformed,
  transformed,
  transformOf,
} from '../transforms/transform.ts';
import { compensate } from './compensate.ts';
import { columnsOfGate, type Gate, pathTo } from './gates.ts';
import { countMarked, dropMargins, type Margins } from './margins.ts';
import { isCompensated, type Preparation } from './preparation.ts';
import type { Axis, PreparedDataset } from './prepared-dataset.ts';
import { RecentArrays } from './recent-arrays.ts';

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
  margins: Margins;
}

/** It remembers recent steps, so that a small change to a preparation costs little. */
export class Pipeline {
  private readonly raw: Table;
  private readonly classify: Classifier;
  private readonly columns = new RecentArrays<Numbers>(200e6);
  private readonly masks = new RecentArrays<Uint8Array>(100e6);
  private compensated?: Table;

  constructor(table: Table, classify: Classifier) {
    this.raw = table;
    this.classify = classify;
  }

  /** All columns and rows, compensated if that is asked for, and untransformed. */
  table({ compensation }: Pick<Preparation, 'compensation'>): Table {
    const { spillover } = this.raw;
    if (!spillover || !isCompensated(this.raw, { compensation })) return this.raw;
    this.compensated ??= compensate(this.raw, spillover);
    // A worker is sent the spilling channels first, and the others as they come to be needed.
    this.compensated.columns.push(...this.raw.columns.slice(this.compensated.columns.length));
    return this.compensated;
  }

  column(preparation: Preparation, transform: ColumnTransform): Numbers {
    const [{ values }] = numberColumns(this.table(preparation), [transform.column]);
    if (transform.kind === 'none') return values;
    const key = JSON.stringify([isCompensated(this.raw, preparation), transform]);
    return this.columns.get(key) ?? this.columns.set(key, transformed(values, transform));
  }

  /** 1 for each row in the active gate. It must not be changed. */
  async mask(preparation: Preparation): Promise<Uint8Array> {
    const path = pathTo(preparation.gates, preparation.active);
    const gate = path.at(-1);
    if (!gate) return new Uint8Array(this.raw.rows).fill(1);
    const key = JSON.stringify([preparation.compensation, path.map((g) => ({ ...g, name: '' }))]);
    return this.masks.get(key) ?? this.masks.set(key, await this.rowsOf(gate, preparation));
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
    return { dataset, gateRows, totalRows: this.raw.rows, margins };
  }

  private async rowsOf(gate: Gate, preparation: Preparation): Promise<Uint8Array> {
    const absent = columnsOfGate(gate).find(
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
    const parent = await this.mask(outer);
    const inside = rowsInside(this.column(outer, gate.x), this.column(outer, gate.y), gate.points);
    for (let row = 0; row < inside.length; row++) inside[row] &= parent[row];
    return inside;
  }
}

function blanked(values: Numbers, kept: Uint8Array): Numbers {
  const result = values.slice();
  for (let row = 0; row < result.length; row++) if (!kept[row]) result[row] = NaN;
  return result;
}

export function titleOf(table: Table, name: string): string {
  return channelTitle(findColumn(table, name));
}

export function axisOf(table: Table, { column, ...transform }: ColumnTransform): Axis {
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
