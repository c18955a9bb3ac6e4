/** One file of a study, with its channels matched and prepared, and parted into its samples. */

import { checkHasActiveGate } from '../../cytometry/gates/adjustments.ts';
import {
  compensationSentence,
  stretchesSentence,
  transformedTwiceSentence,
} from '../../cytometry/preparation/describe.ts';
import type { Margins } from '../../cytometry/preparation/margins.ts';
import { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import { narrowed } from '../../cytometry/preparation/preparation.ts';
import type { PreparedDataset } from '../../cytometry/preparation/prepared-dataset.ts';
import { type Stretch, stretchesOf } from '../../cytometry/preparation/stretches.ts';
import { withChannels } from '../../data/channels/match-channels.ts';
import { countOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { picked } from '../../data/pick-rows.ts';
import type { Column, Dataset, Table } from '../../data/table.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { indexRows } from '../../mixture/rows/completeness.ts';
import type { Panel } from '../panel/panel.ts';
import { type SampleRows, splitBy } from '../samples/split.ts';
import type { StudyFile } from '../study.ts';

export interface PreparedFile {
  /** Every row and column, compensated and untransformed, under the panel's names. */
  table: Table;
  dataset: PreparedDataset;
  /** 1 for each row in the active gate. */
  inGate: Uint8Array;
  margins: Margins;
  /** Those of the file's rows that are left out before any gate. */
  stretches: Stretch[];
  samples: SampleRows[];
  label: Column | undefined;
  notes: string[];
}

export function matchedToPanel(table: Table, { matches }: StudyFile, panel: Panel): Table {
  return withChannels(table, panel.channels, { others: panel.others, given: matches });
}

export function samplesIn(
  table: Table,
  { name, alone }: StudyFile,
  { sample }: Pick<Panel, 'sample'>,
): { samples: SampleRows[]; notes: string[] } {
  if (sample === undefined) {
    const rows = new Uint32Array(table.rows).map((_, row) => row);
    return { samples: [{ name, rows }], notes: [] };
  }
  const { samples, notes } = splitBy(table, sample);
  return {
    samples: samples.map((own) => (alone ? own : { ...own, name: `${name}_${own.name}` })),
    notes,
  };
}

/** It gates each sample by that sample's own gates. */
export function pipelineOf(
  matched: Table,
  samples: SampleRows[],
  { preparation }: Panel,
): Pipeline {
  checkHasActiveGate(
    preparation,
    samples.map(({ name }) => name),
  );
  return new Pipeline(matched, classify, samples);
}

export async function prepareFile(
  read: Table,
  file: StudyFile,
  panel: Panel,
): Promise<PreparedFile> {
  const { preparation, columns } = panel;
  const matched = matchedToPanel(read, file, panel);
  const split = samplesIn(matched, file, panel);
  const pipeline = pipelineOf(matched, split.samples, panel);
  const { dataset, margins } = await pipeline.prepare(preparation, columns);
  const { complete, partial } = indexRows(dataset).counts;
  if (complete === 0) {
    throw new InputError(
      'No row is left that has every channel and passes the gates. Leave out the file, or widen the gate.',
    );
  }

  const label = matched.columns.find(({ name }) => name === panel.label);
  const notes = [
    ...matched.notes,
    ...split.notes,
    stretchesSentence(matched, preparation),
    compensationSentence(matched, preparation),
    transformedTwiceSentence(matched, narrowed(preparation, columns)),
    partial > 0 && `${countOf(partial, 'row')} with missing cells took a cluster from the others.`,
    panel.label !== undefined && !label && `There is no column ${quote(panel.label)} to score.`,
  ];
  return {
    table: pipeline.table(preparation),
    dataset: split.notes.length > 0 ? withOnly(dataset, split.samples) : dataset,
    inGate: await pipeline.mask(preparation),
    margins,
    stretches: stretchesOf(matched, preparation),
    samples: split.samples,
    label,
    notes: notes.filter((note): note is string => Boolean(note)),
  };
}

/** With the rows that are in no sample blanked. */
function withOnly({ names, columns, axes }: PreparedDataset, samples: SampleRows[]) {
  const blanked = columns.map((column) => {
    const kept = new Float64Array(column.length).fill(Number.NaN);
    for (const { rows } of samples) for (const row of rows) kept[row] = column[row];
    return kept;
  });
  return { names, columns: blanked, axes };
}

export function rowsOf({ names, columns }: Dataset, rows: Uint32Array): Dataset {
  const whole = rows.length === columns[0].length;
  return { names, columns: whole ? columns : columns.map((column) => picked(column, rows)) };
}
