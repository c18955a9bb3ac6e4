/** What each gate holds in each sample of one file. */
import { leavingOut } from '../../cytometry/exchange/gate-file.ts';
import { forSample } from '../../cytometry/gates/adjustments.ts';
import {
  columnsOfGates,
  type Gate,
  inTreeOrder,
  matricesOf,
  pathTo,
} from '../../cytometry/gates/gates.ts';
import { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { quote } from '../../data/format.ts';
import type { Table } from '../../data/table.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { medianAmong } from '../counts/tally.ts';
import type { SampleRows } from '../samples/split.ts';

export interface GateCount {
  id: number;
  name: string;
  /** The names of its ancestors, outermost first, and its own. */
  path: string[];
  count: number;
  /** Those in its parent, or all of the sample's but for stretches that are left out. */
  parentCount: number;
  /** By the sample's markers, compensated and in original units. Null where it has no row. */
  medians: (number | null)[];
}

export interface GatedSample {
  name: string;
  rows: number;
  markers: string[];
  /** As a tree is listed. One that is absent from the sample is not among them. */
  gates: GateCount[];
}

/** The gates that the table has the columns for, and notes that name the others. */
export function gatesSuiting(
  table: Table,
  preparation: Preparation,
): { gates: Gate[]; notes: string[] } {
  const held = new Set(table.columns.flatMap(({ kind, name }) => (kind === 'number' ? name : [])));
  const faults = new Map<number, string>();
  for (const gate of preparation.gates) {
    const absent = columnsOfGates({ ...preparation, gates: [gate] }).find(
      (name) => !held.has(name),
    );
    if (absent !== undefined) faults.set(gate.id, `the file has no channel ${quote(absent)}`);
  }
  return leavingOut(preparation.gates, faults);
}

/** One file under its samples' own gates. Its channels must have the names that the gates use. */
export class GatedFile {
  private readonly table: Table;
  private readonly preparation: Preparation;
  private readonly pipeline: Pipeline;

  constructor(table: Table, preparation: Preparation) {
    this.table = table;
    this.preparation = preparation;
    this.pipeline = new Pipeline(table, classify);
  }

  /** Medians are taken of those `markers` that the file has. */
  async statistics(samples: SampleRows[], markers: string[]) {
    const notes = new Set<string>();
    const gated: GatedSample[] = [];
    for (const sample of samples) {
      const own = forSample(this.preparation, sample.name);
      const within = gatesSuiting(this.table, own);
      for (const note of within.notes) notes.add(note);
      gated.push(await this.count(sample, { ...own, gates: within.gates }, markers));
    }
    return { samples: gated, notes: [...notes] };
  }

  /** Those of the sample's rows that are in the gate. */
  async rowsIn({ name, rows }: SampleRows, gate: number | undefined): Promise<Uint32Array> {
    const mask = await this.pipeline.mask({ ...forSample(this.preparation, name), active: gate });
    const inside = new Uint32Array(rows.length);
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      inside[count] = rows[i];
      count += mask[rows[i]];
    }
    return inside.subarray(0, count);
  }

  private async count(
    sample: SampleRows,
    own: Preparation,
    wanted: string[],
  ): Promise<GatedSample> {
    const markers = wanted.filter((marker) =>
      this.table.columns.some(({ kind, name }) => kind === 'number' && name === marker),
    );
    // Where the gates have brought one matrix, the medians agree with their program's.
    const [matrix, ...more] = matricesOf(own);
    const columns = markers.map((column) => {
      const isUnmixed = more.length === 0 && matrix?.fluorochromes.includes(column);
      const compensation = isUnmixed ? { matrix: matrix.name } : undefined;
      return this.pipeline.coordinates(own, { column, compensation, transform: { kind: 'none' } });
    });
    const steady = (await this.rowsIn(sample, undefined)).length;
    const gates: GateCount[] = [];
    for (const { id, name, parent } of inTreeOrder(own.gates)) {
      const rows = await this.rowsIn(sample, id);
      gates.push({
        id,
        name,
        path: pathTo(own.gates, id).map((gate) => gate.name),
        count: rows.length,
        parentCount: gates.find((gate) => gate.id === parent)?.count ?? steady,
        medians: columns.map((values) => medianAmong(values, rows)),
      });
    }
    return { name: sample.name, rows: sample.rows.length, markers, gates };
  }
}
