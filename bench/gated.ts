/** Cytometry samples with manual gates, and how well clusters agree with those. */
import { bestPairingTotal } from '../src/data/labels/pairing.ts';
import type { Dataset } from '../src/data/table.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import { sum, tabulate, zeros } from '../src/numerics/vector.ts';
import { readLabelled, referenceSets } from './labelled.ts';

/** As Weber and Robinson (2016) asked of a search for a rare population. */
export const RARE_CLUSTERS = 40;

export interface Scores {
  fMeasure: number;
  meanF1: number;
}

interface Entry {
  id?: string;
  study?: string;
  file: string;
  /** Its rows, where the file holds several samples. */
  sample?: string;
  columns: string[];
  transform: string;
  G: number;
  rare?: string;
  peers?: { flowSOM: Scores };
}

export interface GatedSample extends Entry {
  study: string;
  data: Dataset;
  gates: string[];
  /** Each event's place among the gates, or −1. */
  truth: number[];
}

async function read(entry: Entry): Promise<GatedSample> {
  const { table, label } = await readLabelled(entry.file);
  const named = (name: string) => table.columns.find((column) => column.name === name);
  const samples = named('sample');
  const rows = tabulate(table.rows, (i) => i).filter(
    (i) =>
      !entry.sample ||
      (samples?.kind === 'text' && samples.levels[samples.codes[i]] === entry.sample),
  );
  const cofactor = Number(/\d+/.exec(entry.transform)?.[0]);
  const columns = entry.columns.map(named).map((column) => {
    if (column?.kind !== 'number') throw new Error(`${entry.file} lacks a channel.`);
    return Float64Array.from(rows, (i) =>
      cofactor ? Math.asinh(column.values[i] / cofactor) : column.values[i],
    );
  });
  const labels = rows.map((i) =>
    label.kind === 'text' ? label.levels[label.codes[i]] : String(label.values[i]),
  );
  const gates = [...new Set(labels)].filter((name) => name !== 'ungated');
  return {
    ...entry,
    study: entry.study ?? /cyto-([a-z]+)/.exec(entry.file)?.[1] ?? entry.file,
    data: { names: entry.columns, columns },
    gates,
    truth: labels.map((name) => gates.indexOf(name)),
  };
}

export function gatedSamples(): Promise<GatedSample[]> {
  return Promise.all(
    [...referenceSets<Entry>('gated'), ...referenceSets<Entry>('gating')].map(read),
  );
}

/** Gated events by cluster, from 0, and then by gate. */
export function countsOf(
  { gates, truth }: GatedSample,
  clusters: ArrayLike<number>,
  count: number,
) {
  const counts = tabulate(count, () => zeros(gates.length));
  for (const [i, gate] of truth.entries()) if (gate >= 0) counts[clusters[i]][gate]++;
  return counts;
}

function agreementOf(counts: number[][]) {
  const sizes = counts[0].map((_, gate) => sum(counts.map((row) => row[gate])));
  const f1 = sizes.map((size, gate) => counts.map((row) => (2 * row[gate]) / (size + sum(row))));
  return { sizes, f1, best: f1.map((row) => Math.max(...row)) };
}

/** The best F1 of each gate that has at least 10 events and under 3% of them all. */
export function smallGateScores({ truth }: GatedSample, counts: number[][]): number[] {
  const { sizes, best } = agreementOf(counts);
  return best.filter((_, gate) => sizes[gate] >= 10 && sizes[gate] < 0.03 * truth.length);
}

/** A sample with a rare population is scored by that one's F1 alone. */
export function scoresOf({ gates, rare }: GatedSample, counts: number[][]): Scores {
  const { sizes, f1, best } = agreementOf(counts);
  if (rare) return { fMeasure: Number.NaN, meanF1: best[gates.indexOf(rare)] };
  return {
    fMeasure: sum(best.map((own, gate) => own * sizes[gate])) / sum(sizes),
    meanF1: bestPairingTotal(f1) / gates.length,
  };
}

export const meanScores = (scores: Scores[]): Scores => ({
  fMeasure: meanOf(scores.map(({ fMeasure }) => fMeasure)),
  meanF1: meanOf(scores.map(({ meanF1 }) => meanF1)),
});

export const pair = (scores?: Scores) =>
  [scores?.fMeasure, scores?.meanF1]
    .map((own) => (own && own > 0 ? own.toFixed(3) : '–'))
    .join(' / ');

export function byStudy<Item extends { sample: GatedSample }>(items: Item[]): Item[][] {
  const studies = [...new Set(items.map(({ sample }) => sample.study))];
  return studies.map((study) => items.filter(({ sample }) => sample.study === study));
}
