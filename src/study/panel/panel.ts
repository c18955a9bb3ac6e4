/** What is taken from every file of a study, and how it is prepared. One file decides it. */
import * as v from 'valibot';
import { activeGating, columnsOfGates } from '../../cytometry/gates/gates.ts';
import { Pipeline } from '../../cytometry/preparation/pipeline.ts';
import { type Preparation, PreparationSchema } from '../../cytometry/preparation/preparation.ts';
import { type Channel, findChannels, withChannels } from '../../data/channels/match-channels.ts';
import { holdsEvents } from '../../data/channels/roles.ts';
import { indicatedColumn } from '../../data/columns/indicators.ts';
import { measurementsOf } from '../../data/columns/suggest.ts';
import { findColumn } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import type { Table } from '../../data/table.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { likelySampleColumn, splitBy } from '../samples/split.ts';
import { type ColumnWishes, checkSomeChosen, chooseColumns } from './columns.ts';
import {
  choosePreparation,
  oneMarginRule,
  type PreparationWishes,
  usualPreparation,
} from './preparation.ts';

const Channels = v.array(v.object({ name: v.string(), marker: v.optional(v.string()) }));

export const PanelSchema = v.object({
  /** The fitted columns, by their names in the file that set the panel. */
  columns: v.pipe(v.array(v.string()), v.nonEmpty('is empty')),
  /** What every file must have: the fitted channels, and those that the gates need. */
  channels: Channels,
  /** That file's other columns of numbers, which are matched in each file that has them. */
  others: v.optional(Channels),
  /** The channels whose medians are taken. */
  markers: v.optional(v.array(v.string())),
  preparation: PreparationSchema,
  /** The column that parts a file into samples. Without it, a file is one sample. */
  sample: v.optional(v.string()),
  label: v.optional(v.string()),
  unlabelled: v.optional(v.string()),
});

export type Panel = v.InferOutput<typeof PanelSchema>;

/** What the user has said. The rest is suggested by the file. */
export interface PanelWishes extends ColumnWishes, PreparationWishes {
  unlabelled?: string;
  /** Look for a column of samples, as when there is only one file. */
  findSamples?: boolean;
  /** The size in bytes of this file and of the whole study, from which its rows are judged. */
  bytes?: { file: number; study: number };
}

export interface Proposal {
  panel: Panel;
  notes: string[];
  /** How many samples the file holds. */
  samples: number;
  holdsEvents: boolean;
  likelyLabel: string | undefined;
}

type Chosen = Omit<Panel, 'channels' | 'others' | 'markers'>;

const channelOf = ({ name, marker }: Channel): Channel => ({ name, marker });

function neededNames(table: Table, columns: string[], preparation?: Preparation): string[] {
  const gated = preparation ? columnsOfGates(activeGating(preparation)) : [];
  return [...new Set([...columns, ...gated])].filter((name) => !indicatedColumn(table, name));
}

/** The panel that these choices make of the table, whose names they use. */
export function panelOf(table: Table, chosen: Chosen): Panel {
  const needed = neededNames(table, chosen.columns, chosen.preparation);
  const numeric = table.columns
    .filter((column) => column.kind === 'number')
    .filter(({ name }) => name !== chosen.sample && name !== chosen.label);
  const measured = new Set([...measurementsOf({ ...table, columns: numeric }), ...chosen.columns]);
  return {
    ...chosen,
    channels: needed.map((name) => channelOf(findColumn(table, name))),
    others: numeric.filter(({ name }) => !needed.includes(name)).map(channelOf),
    markers: numeric.map(({ name }) => name).filter((name) => measured.has(name)),
  };
}

/** A rough count, made without reading the other files. It is the pool that must carry the columns. */
function rowsInStudy({ rows }: Table, { bytes }: PanelWishes): number {
  if (!bytes?.file || bytes.study <= bytes.file) return rows;
  return Math.max(rows, Number(((rows * bytes.study) / bytes.file).toPrecision(2)));
}

export async function proposePanel(read: Table, wishes: PanelWishes): Promise<Proposal> {
  const { label, unlabelled } = wishes;
  const sample = wishes.sample ?? (wishes.findSamples ? likelySampleColumn(read) : undefined);
  const samples = sample === undefined ? 1 : splitBy(read, sample).samples.length;
  if (label !== undefined) findColumn(read, label);

  const suggestion = chooseColumns(read, { ...wishes, sample, rows: rowsInStudy(read, wishes) });
  checkSomeChosen(read, suggestion);
  const named = neededNames(read, suggestion.columns, wishes.preparation).map((name) => ({ name }));
  // A saved preparation speaks of channels by its own names. Otherwise the file's are kept.
  const table = wishes.preparation ? withChannels(read, named) : read;
  const found = findChannels(named, table);
  const columns = suggestion.columns.map(
    (name) => found[named.findIndex((channel) => channel.name === name)]?.name ?? name,
  );

  const pipeline = new Pipeline(table, classify);
  const { preparation, notes } = choosePreparation(table, pipeline, columns, wishes);
  // A saved preparation may be silent on the markers that are not fitted, whose medians are compared too.
  const isSpokenFor = (name: string) =>
    columns.includes(name) || preparation.transforms.some(({ column }) => column === name);
  if (wishes.preparation) {
    const usual = usualPreparation(table, wishes.automatic).transforms;
    preparation.transforms = [
      ...preparation.transforms,
      ...usual.filter(({ column }) => !isSpokenFor(column)),
    ];
  }
  if (preparation.margins === 'auto') {
    const { margins } = await pipeline.prepare(preparation, columns);
    preparation.margins = oneMarginRule(margins);
    const fate = preparation.margins === 'drop' ? 'left out of' : 'kept in';
    if (margins.piles.length > 0)
      notes.push(`Events at a detector's limit are ${fate} every sample.`);
  }
  const isFound = sample !== undefined && wishes.sample === undefined;
  return {
    panel: panelOf(table, { columns, preparation, sample, label, unlabelled }),
    notes: [
      ...(isFound ? [`Took the samples from column ${quote(sample)}.`] : []),
      ...suggestion.notes,
      ...notes,
    ],
    samples,
    holdsEvents: holdsEvents(table),
    likelyLabel: suggestion.label,
  };
}
