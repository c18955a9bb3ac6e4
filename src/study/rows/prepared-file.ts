/** One file of a study, with its channels matched and prepared, and parted into its samples. */
import { countOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { withChannels } from '../../data/match-channels.ts';
import { picked } from '../../data/pick-rows.ts';
import { compensationSentence, transformedTwiceSentence } from '../../data/preparation/describe.ts';
import { Pipeline } from '../../data/preparation/pipeline.ts';
import type { Column, Dataset, Table } from '../../data/table.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { indexRows } from '../../mixture/rows/completeness.ts';
import type { Panel } from '../panel/panel.ts';
import { type SampleRows, splitBy } from '../samples/split.ts';

export interface FileName {
  /** Of the sample, or of the samples together. No two files of a study share one. */
  name: string;
  /** Whether the study has no other file, so that its samples' names need no prefix. */
  alone: boolean;
}

export interface PreparedFile {
  /** Every row and column, compensated and untransformed, under the panel's names. */
  table: Table;
  dataset: Dataset;
  samples: SampleRows[];
  label: Column | undefined;
  notes: string[];
}

export async function prepareFile(
  read: Table,
  file: FileName,
  panel: Panel,
): Promise<PreparedFile> {
  const matched = withChannels(read, panel.channels);
  const pipeline = new Pipeline(matched, classify);
  const { dataset } = await pipeline.prepare(panel.preparation, panel.columns);
  const { complete, partial } = indexRows(dataset).counts;
  if (complete === 0) {
    throw new InputError(
      'No row is left that has every channel and passes the gates. Leave out the file, or widen the gate.',
    );
  }

  const label = matched.columns.find(({ name }) => name === panel.label);
  const split = panel.sample === undefined ? undefined : splitBy(matched, panel.sample);
  const everyRow = () => new Uint32Array(matched.rows).map((_, row) => row);
  const notes = [
    ...matched.notes,
    ...(split?.notes ?? []),
    compensationSentence(matched, panel.preparation),
    transformedTwiceSentence(matched, panel.preparation),
    partial > 0 && `${countOf(partial, 'row')} with missing cells took a cluster from the others.`,
    panel.label !== undefined && !label && `There is no column ${quote(panel.label)} to score.`,
  ];
  const samples = split?.samples.map(({ name, rows }) => ({
    name: file.alone ? name : `${file.name}_${name}`,
    rows,
  })) ?? [{ name: file.name, rows: everyRow() }];

  return {
    table: pipeline.table(panel.preparation),
    dataset: split?.notes.length ? withOnly(dataset, samples) : dataset,
    samples,
    label,
    notes: notes.filter((note): note is string => Boolean(note)),
  };
}

/** With the rows that are in no sample blanked. */
function withOnly({ names, columns }: Dataset, samples: SampleRows[]): Dataset {
  const blanked = columns.map((column) => {
    const kept = new Float64Array(column.length).fill(Number.NaN);
    for (const { rows } of samples) for (const row of rows) kept[row] = column[row];
    return kept;
  });
  return { names, columns: blanked };
}

export function rowsOf({ names, columns }: Dataset, rows: Uint32Array): Dataset {
  const whole = rows.length === columns[0].length;
  return { names, columns: whole ? columns : columns.map((column) => picked(column, rows)) };
}
