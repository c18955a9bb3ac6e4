/** The drawn rows of all samples as one table, on which a study is fitted and shown. */

import type { Margins } from '../../cytometry/preparation/margins.ts';
import type { Prepared } from '../../cytometry/preparation/pipeline.ts';
import { InputError } from '../../data/input-error.ts';
import { pickedColumn } from '../../data/pick-rows.ts';
import type { Column, Table, TextColumn } from '../../data/table.ts';
import { cellText } from '../../data/written.ts';
import type { Calibration } from '../../mixture/calibration/types.ts';
import { pooledColumns, type Subsample } from '../../mixture/rows/samples.ts';
import { sum } from '../../numerics/vector.ts';
import {
  checkSomeLeft,
  type Failure,
  gatherNotes,
  hasFailed,
  outcomeOf,
  succeeded,
} from '../outcomes.ts';
import type { Panel } from '../panel/panel.ts';
import type { StudyFile } from '../study.ts';
import type { Drawn } from './draw.ts';
import { balanced, pickedRows, prepareDrawn, subsamplesOf } from './subsample.ts';

export interface Calibrated {
  calibration: Calibration;
  /** The rows that it was found on, as they were measured. */
  before: Subsample[];
}

export interface Stack extends Prepared {
  /** Compensated and untransformed, with the columns of the first file. */
  table: Table;
  /** Their rows follow each other in this order. */
  samples: { name: string; rows: number }[];
  failures: Failure[];
  fileNotes: string[];
  /** On the balance among the samples. */
  notes: string[];
  /** Set once the rows have been shifted. */
  calibrated?: Calibrated;
}

export interface StackRequest {
  files: (StudyFile & { drawn: Drawn })[];
  panel: Panel;
  leftOut: string[];
}

interface Part {
  table: Table;
  rows: Uint32Array;
}

function stackedText(name: string, parts: Part[], total: number): TextColumn {
  const levels = new Map<string, number>();
  const codes = new Int32Array(total).fill(-1);
  let at = 0;
  for (const { table, rows } of parts) {
    const own = table.columns.find((column) => column.name === name);
    for (let i = 0; own && i < rows.length; i++) {
      const text = cellText(own, rows[i]);
      if (text !== '') codes[at + i] = levels.get(text) ?? levels.set(text, levels.size).size - 1;
    }
    at += rows.length;
  }
  return { kind: 'text', name, levels: [...levels.keys()], codes };
}

/** A sample that lacks the column is missing in it. */
function stackedColumn(first: Column, parts: Part[], total: number): Column {
  const own = parts.map(({ table }) => table.columns.find(({ name }) => name === first.name));
  if (first.kind === 'text') return stackedText(first.name, parts, total);
  const isSingle = own.every((one) => one?.kind !== 'number' || one.values instanceof Float32Array);
  const values = new (isSingle ? Float32Array : Float64Array)(total).fill(Number.NaN);
  let at = 0;
  for (const [j, { rows }] of parts.entries()) {
    const column = own[j] && pickedColumn(own[j], rows);
    if (column?.kind === 'number') values.set(column.values, at);
    at += rows.length;
  }
  // Each file's limits were heeded before its rows were compensated. An empty one marks events.
  const limits = first.limits && {};
  return { ...first, values, limits, written: undefined, bounds: undefined };
}

function summedMargins(all: Margins[]): Margins {
  const piles: Margins['piles'] = [];
  for (const pile of all.flatMap((margins) => margins.piles)) {
    const same = piles.find(({ column, end }) => column === pile.column && end === pile.end);
    if (same) same.count += pile.count;
    else piles.push({ ...pile });
  }
  return { piles, dropped: sum(all.map(({ dropped }) => dropped)) };
}

export async function stackOf({ files, panel, leftOut }: StackRequest): Promise<Stack> {
  const outcomes = await Promise.all(
    files.map((file) => outcomeOf(file.path, () => prepareDrawn(file.drawn, file, panel))),
  );
  checkSomeLeft(outcomes);
  const prepared = succeeded(outcomes);
  const offered = prepared.flatMap((file) =>
    subsamplesOf(file).map((subsample, j) => ({ ...subsample, file, own: file.samples[j].rows })),
  );
  const { parts, notes } = balanced(offered.filter(({ name }) => !leftOut.includes(name)));
  if (parts.length === 0) throw new InputError('Every sample is left out. Take one back in.');

  const total = sum(parts.map(({ rows }) => rows.length));
  const ofTables = parts.map(({ sample, rows }) => ({
    table: sample.file.table,
    rows: rows.map((i) => sample.own[i]),
  }));
  const columns = pooledColumns(parts.map(({ sample, rows }) => pickedRows(sample, rows)));
  const [first] = prepared;
  const margins = summedMargins(prepared.map((file) => file.margins));
  // Balancing has passed over some of the rows that the files counted.
  if (margins.dropped > 0)
    margins.dropped = columns[0].filter((_, row) =>
      columns.every((column) => Number.isNaN(column[row])),
    ).length;
  return {
    table: {
      rows: total,
      columns: first.table.columns.map((column) => stackedColumn(column, ofTables, total)),
      notes: [],
      compensated: true,
    },
    dataset: { names: panel.columns, columns, axes: first.dataset.axes },
    gateRows: total,
    totalRows: total,
    margins,
    samples: parts.map(({ sample, rows }) => ({ name: sample.name, rows: rows.length })),
    failures: outcomes.filter(hasFailed),
    fileNotes: gatherNotes(prepared),
    notes,
  };
}
