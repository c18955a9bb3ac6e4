/** The library's study of many files, and its comparison of groups. */
import { InputError } from '../data/input-error.ts';
import { readTable } from '../data/read/read-table.ts';
import { createEngine } from '../mixture/engine.ts';
import { compareSamples, type Difference } from '../study/compare/compare.ts';
import { notesOn } from '../study/compare/words.ts';
import { countsOf } from '../study/counts/counted.ts';
import { planStudy } from '../study/plan.ts';
import { poolFiles } from '../study/pooling.ts';
import { checkFile, type NamedBlob } from './data.ts';
import type { ClusterModel, ClusterOptions } from './options.ts';
import { clusterModelOf, wishesOf } from './stages.ts';

export interface PoolOptions extends ClusterOptions {
  /** The column that parts a file into samples. By default each file is one. */
  sample?: string;
  /** By default, a sample sheet is looked for among the files. */
  sheet?: NamedBlob;
}

export interface PooledSample {
  name: string;
  /** All of its rows, with any that no cluster has. */
  rows: number;
  /** Rows per cluster. */
  sizes: number[];
  /** For each marker, by cluster: in original units, and null where the cluster has no row. */
  medians: Record<string, (number | null)[]>;
  /** Its cell in each column of the sheet. */
  groups: Record<string, string>;
}

/** Plain JSON. A script may drop samples from it, or give them other groups, before `compare`. */
export interface Pooled {
  model: ClusterModel;
  samples: PooledSample[];
  /** The scale on which each marker's medians are compared. */
  transforms: NonNullable<ClusterModel['transforms']>;
  /** The files that took no part, and why. */
  failures: { file: string; failure: string }[];
  warnings: string[];
}

/** Finds the groups that the files share, as the page does, and counts them in each sample. It holds one file at a time. */
export async function pool(files: NamedBlob[], options: PoolOptions = {}): Promise<Pooled> {
  const given = (content: NamedBlob) => {
    checkFile(content);
    return { path: content.name, size: content.size, content };
  };
  const plan = await planStudy({
    files: files.filter((file) => file !== options.sheet).map(given),
    sheet: options.sheet && given(options.sheet),
    read: ({ content, path }, asSheet) => readTable(content, path, asSheet),
    wishes: () => ({ ...wishesOf(options), sample: options.sample }),
  });
  const read = (index: number) => readTable(plan.files[index].content, plan.files[index].path);
  const automatic = { clusters: options.clusters, seed: options.seed, events: plan.holdsEvents };
  const fitted = await poolFiles(createEngine(), { ...plan, read }, { options: {}, automatic });
  const { tallies, groupings, failures, fileNotes, sheetNotes } = countsOf(plan, fitted.tallied);
  return {
    model: clusterModelOf(fitted.modelFile),
    samples: tallies.map(({ name, rows, sizes, medians = [] }, j) => ({
      name,
      rows,
      sizes,
      medians: Object.fromEntries(medians.map(({ column, values }) => [column, values])),
      groups: Object.fromEntries(groupings.map(({ name, groups }) => [name, groups[j]])),
    })),
    transforms: plan.panel.preparation.transforms,
    failures,
    warnings: [...plan.sheetNotes, ...plan.notes, ...fileNotes, ...sheetNotes, ...fitted.warnings],
  };
}

/** A number is null where there are too few samples for it. */
export interface Effect {
  /** From 1. */
  cluster: number;
  /** The group that lies furthest from the reference, which the effect and its 95% interval are of. */
  group: string;
  effect: number | null;
  lower: number | null;
  upper: number | null;
  p: number | null;
  adjustedP: number | null;
}

export interface Compared {
  reference: string;
  /** For each cluster, as a log2 odds ratio. */
  abundance: Effect[];
  /** For each cluster and marker, as a difference of medians on the transformed scale. */
  markers: (Effect & { column: string })[];
  warnings: string[];
}

function effectOf({ cluster, group, effect, lower, upper, p, adjustedP }: Difference): Effect {
  return { cluster, group, effect, lower, upper, p, adjustedP };
}

/** Which clusters differ between the groups of one column of the sheet, with the sample as the unit. */
export function compare(
  { samples, transforms }: Pick<Pooled, 'samples' | 'transforms'>,
  design: { by: string; paired?: string; reference?: string },
): Compared {
  if (samples.length === 0) throw new InputError('There is no sample to compare.');
  const tallies = samples.map(({ name, rows, sizes, medians }) => ({
    name,
    rows,
    sizes,
    medians: Object.entries(medians).map(([column, values]) => ({ column, values })),
  }));
  const groupings = [...new Set(samples.flatMap(({ groups }) => Object.keys(groups)))].map(
    (name) => ({ name, groups: samples.map(({ groups }) => groups[name] ?? '') }),
  );
  const comparison = compareSamples({ tallies, groupings, transforms }, design);
  return {
    reference: comparison.design.reference,
    abundance: comparison.abundance.map(effectOf),
    markers: comparison.markers.map((one) => ({ ...effectOf(one), column: one.column })),
    warnings: notesOn(comparison),
  };
}
