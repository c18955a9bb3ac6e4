/** The rows that a file gives to the fit. Only these are held while other files are read. */
import { pickedColumn } from '../../data/pick-rows.ts';
import type { Table } from '../../data/table.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { sum } from '../../numerics/vector.ts';
import type { Panel } from '../panel/panel.ts';
import type { StudyFile } from '../study.ts';
import { matchedToPanel, pipelineOf, samplesIn } from './prepared-file.ts';

/** Of all samples together, unless the user says otherwise. */
const USUAL_ROWS = 100_000;
const FEWEST_EACH = 200;

export function usualEvents(samples: number, rows = USUAL_ROWS): number {
  return Math.max(FEWEST_EACH, Math.ceil(rows / samples));
}

export interface Drawn {
  /** Every column, as it was read. */
  table: Table;
  /** With all their rows counted. */
  samples: { name: string; rows: number }[];
}

/**
 * Up to `events` rows of each sample, from those in the active gate. A sample's draw depends on no
 * seed, column or other file, so files can be done apart, and need not be read again for another fit.
 */
export async function drawRows(
  table: Table,
  file: StudyFile,
  panel: Panel,
  events: number,
): Promise<Drawn> {
  const { preparation } = panel;
  const { samples } = samplesIn(table, file, panel);
  const inGate =
    preparation.active === undefined && !preparation.stretches
      ? undefined
      : await pipelineOf(matchedToPanel(table, file, panel), samples, panel).mask(preparation);
  const chosen = samples.map(({ rows }) => {
    const offered = inGate ? rows.filter((row) => inGate[row]) : rows;
    if (offered.length <= events) return offered;
    const drawn = sampleIndices(offered.length, events, createRandom(offered.length));
    return drawn.map((i) => offered[i]);
  });
  const rows = new Uint32Array(sum(chosen.map(({ length }) => length)));
  let end = 0;
  for (const own of chosen) {
    rows.set(own, end);
    end += own.length;
  }
  rows.sort();
  const columns = table.columns.map((column) => pickedColumn(column, rows));
  return {
    table: { rows: rows.length, columns, notes: table.notes, spillover: table.spillover },
    samples: samples.map(({ name, rows }) => ({ name, rows: rows.length })),
  };
}
