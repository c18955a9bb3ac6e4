/** What is taken from every file of a study, and how it is prepared. It is decided once. */
import * as v from 'valibot';
import { suggestColumns } from '../../data/columns/suggest.ts';
import { findColumn } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { type Channel, findChannels, withChannels } from '../../data/match-channels.ts';
import { columnsOfGate, pathTo } from '../../data/preparation/gates.ts';
import type { MarginRule } from '../../data/preparation/margins.ts';
import { Pipeline } from '../../data/preparation/pipeline.ts';
import {
  defaultPreparation,
  narrowed,
  type Preparation,
  PreparationSchema,
  withTransforms,
} from '../../data/preparation/preparation.ts';
import type { Table } from '../../data/table.ts';
import { chooseTransforms, type TransformChoice } from '../../data/transforms/choose.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { likelySampleColumn, splitBy } from '../samples/split.ts';

export const PanelSchema = v.object({
  /** The fitted channels, by their names in the file that set the panel. */
  columns: v.pipe(v.array(v.string()), v.nonEmpty('is empty')),
  /** Those, and the ones that the gates need. */
  channels: v.array(v.object({ name: v.string(), marker: v.optional(v.string()) })),
  preparation: PreparationSchema,
  /** The column that parts a file into samples. Without it, a file is one sample. */
  sample: v.optional(v.string()),
  label: v.optional(v.string()),
  unlabelled: v.optional(v.string()),
});

export type Panel = v.InferOutput<typeof PanelSchema>;

/** What the user has said. The rest is suggested by the file. */
export interface PanelWishes extends Partial<Omit<Panel, 'channels'>> {
  transform?: TransformChoice;
  margins?: MarginRule;
  compensation?: 'off' | 'again';
  /** Look for a column of samples, as when there is only one file. */
  findSamples?: boolean;
  /** The size in bytes of this file and of the whole study, from which its rows are judged. */
  bytes?: { file: number; study: number };
}

/** The panel that one file suggests, and what else that file offers. */
export interface Proposal {
  panel: Panel;
  notes: string[];
  /** How many samples the file holds. */
  samples: number;
  numeric: Channel[];
  names: string[];
  likelyLabel: string | undefined;
}

const channelOf = ({ name, marker }: Channel): Channel => ({ name, marker });

/** A rough count, made without reading the other files. It is the pool that must carry the columns. */
function rowsInStudy({ rows }: Table, { bytes }: PanelWishes): number {
  if (!bytes?.file || bytes.study <= bytes.file) return rows;
  return Math.max(rows, Number(((rows * bytes.study) / bytes.file).toPrecision(2)));
}

function chooseColumns(table: Table, wishes: PanelWishes, reserved: (string | undefined)[]) {
  const others = table.columns.filter(({ name }) => !reserved.includes(name));
  const suggestion = suggestColumns(
    { ...table, columns: others },
    undefined,
    rowsInStudy(table, wishes),
  );
  const clash = wishes.columns?.find((name) => reserved.includes(name));
  if (clash !== undefined) {
    throw new InputError(
      `Column ${quote(clash)} names the samples or the labels, so it cannot be fitted. Take it out of the columns.`,
    );
  }
  if (wishes.columns) return { ...suggestion, columns: wishes.columns, notes: [] };
  if (suggestion.columns.length > 0) return suggestion;
  throw new InputError('It has no numeric column to fit. Give files with numbers that vary.');
}

async function choosePreparation(table: Table, columns: string[], wishes: PanelWishes) {
  const base = wishes.preparation ?? defaultPreparation(table);
  const pipeline = new Pipeline(table, classify);
  let preparation: Preparation = {
    ...base,
    compensation: wishes.compensation ?? base.compensation,
    margins: wishes.margins ?? base.margins,
  };
  const notes: string[] = [];
  const choice = wishes.transform ?? (wishes.preparation ? undefined : 'auto');
  if (choice) {
    const judged = choice === 'auto' ? table : pipeline.table(preparation);
    const chosen = chooseTransforms(judged, columns, choice);
    const transforms = columns.map((column, j) => ({ column, ...chosen.transforms[j] }));
    preparation = withTransforms(preparation, transforms);
    notes.push(...chosen.notes);
  }
  // Left to each file, the rule could drop a pile in one group and keep it in another.
  if (preparation.margins === 'auto') {
    const { piles } = (await pipeline.prepare(preparation, columns)).margins;
    const drops = piles.length > 0 && piles.every(({ dropped }) => dropped);
    preparation = { ...preparation, margins: drops ? 'drop' : 'keep' };
    if (piles.length > 0)
      notes.push(
        `Events at a detector's limit are ${drops ? 'left out of' : 'kept in'} every sample.`,
      );
  }
  return { preparation: narrowed(preparation, columns), notes };
}

export async function proposePanel(read: Table, wishes: PanelWishes): Promise<Proposal> {
  const { label, unlabelled } = wishes;
  const sample = wishes.sample ?? (wishes.findSamples ? likelySampleColumn(read) : undefined);
  const samples = sample === undefined ? 1 : splitBy(read, sample).samples.length;
  if (label !== undefined) findColumn(read, label);

  const suggestion = chooseColumns(read, wishes, [sample, label]);
  const gates = pathTo(wishes.preparation?.gates ?? [], wishes.preparation?.active);
  const named = [...new Set([...suggestion.columns, ...gates.flatMap(columnsOfGate)])].map(
    (name) => ({ name }),
  );
  // A saved preparation speaks of channels by its own names. Otherwise the file's are kept.
  const table = wishes.preparation ? withChannels(read, named) : read;
  const channels = findChannels(named, table).map(channelOf);
  const columns = channels.slice(0, suggestion.columns.length).map(({ name }) => name);
  const { preparation, notes } = await choosePreparation(table, columns, wishes);

  const found = sample !== wishes.sample ? [`Took the samples from column "${sample}".`] : [];
  return {
    panel: { columns, channels, preparation, sample, label, unlabelled },
    notes: [...found, ...suggestion.notes, ...notes],
    samples,
    numeric: table.columns.filter((column) => column.kind === 'number').map(channelOf),
    names: table.columns.map(({ name }) => name),
    likelyLabel: suggestion.label,
  };
}
