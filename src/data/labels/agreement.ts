import { sum } from '../../numerics/vector.ts';
import { byName } from '../format.ts';
import { isMissingNumber } from '../read/delimited/cells.ts';
import type { Column, NumberColumn, TextColumn } from '../table.ts';
import { asCodes } from '../written.ts';
import { bestPairingTotal } from './pairing.ts';

/** How well clusters recover known labels. The two indices are NaN when no row is scored. */
export interface Agreement extends CrossTable {
  /** The adjusted Rand index of Hubert and Arabie (1985). */
  ari: number;
  /** Each label's best F1 over the clusters, weighted by the label's size. */
  fMeasure: number;
  /** Scored rows outside the best one-to-one pairing of labels with clusters. */
  misclassified: number;
  /** Rows that have both a label and a cluster. */
  scored: number;
}

export interface CrossTable {
  labels: string[];
  /** `counts[label][cluster]`. Cluster 0 holds the rows left out, which are not scored. */
  counts: number[][];
}

/** Rows whose label is missing or equals `unlabelled` take no part. */
export function agreement(label: Column, cluster: Uint16Array, unlabelled?: string): Agreement {
  return scoreOf(crossTabulate(label, cluster, unlabelled));
}

export function scoreOf({ labels, counts }: CrossTable): Agreement {
  const assigned = counts.map((row) => row.slice(1));
  const scored = sum(assigned.map(sum));
  return {
    ari: scored > 0 ? adjustedRandIndex(assigned) : NaN,
    fMeasure: scored > 0 ? fMeasure(assigned) : NaN,
    misclassified: scored - bestPairingTotal(assigned),
    scored,
    labels,
    counts,
  };
}

/** The rows of equal labels are added up. */
export function addCrossTables(tables: CrossTable[]): CrossTable {
  const width = tables.reduce((most, { counts }) => Math.max(most, counts[0]?.length ?? 0), 0);
  const rows = new Map<string, number[]>();
  for (const { labels, counts } of tables) {
    for (const [i, label] of labels.entries()) {
      const earlier = rows.get(label) ?? new Array<number>(width).fill(0);
      rows.set(
        label,
        earlier.map((count, k) => count + (counts[i][k] ?? 0)),
      );
    }
  }
  return { labels: [...rows.keys()], counts: [...rows.values()] };
}

export function crossTabulate(
  column: Column,
  cluster: Uint16Array,
  unlabelled?: string,
): CrossTable {
  const label = (column.kind === 'number' && asCodes(column, isMissingNumber)) || column;
  const { levels, codes } = label.kind === 'text' ? label : asText(label);
  const clusters = cluster.reduce((most, id) => Math.max(most, id), 0);
  const counts = levels.map(() => new Array<number>(clusters + 1).fill(0));
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] >= 0) counts[codes[row]][cluster[row]]++;
  }
  const isRespelled =
    column.kind === 'number' && unlabelled?.trim() && !levels.includes(unlabelled);
  const skipped = isRespelled
    ? levels.find((level) => Number(level) === Number(unlabelled))
    : unlabelled;
  const order = [...levels.keys()].filter((code) => levels[code] !== skipped);
  if (label.kind === 'text') order.sort((a, b) => byName(levels[a], levels[b]));
  return { labels: order.map((code) => levels[code]), counts: order.map((code) => counts[code]) };
}

/** Levels come in ascending order. */
function asText({ name, values }: NumberColumn): TextColumn {
  const distinct = [...new Set(values)].filter((x) => !Number.isNaN(x)).sort((a, b) => a - b);
  const codeOf = new Map(distinct.map((value, code) => [value, code]));
  const codes = Int32Array.from(values, (value) => codeOf.get(value) ?? -1);
  return { kind: 'text', name, levels: distinct.map(String), codes };
}

export function adjustedRandIndex(counts: number[][]): number {
  const pairs = (sizes: number[]) => sum(sizes.map((n) => (n * (n - 1)) / 2));
  const labelSizes = counts.map(sum);
  const inLabel = pairs(labelSizes);
  const inCluster = pairs(columnSums(counts));
  const inBoth = pairs(counts.flat());
  // The partitions are the same. This also covers the trivial ones, where the formula is 0/0.
  if (inBoth === inLabel && inBoth === inCluster) return 1;
  const byChance = (inLabel * inCluster) / pairs([sum(labelSizes)]);
  return (inBoth - byChance) / ((inLabel + inCluster) / 2 - byChance);
}

function fMeasure(counts: number[][]): number {
  const clusterSizes = columnSums(counts);
  const weighted = counts.map((row) => {
    const size = sum(row);
    const scores = row.map((both, k) => (both > 0 ? (2 * both) / (size + clusterSizes[k]) : 0));
    return size * Math.max(...scores);
  });
  return sum(weighted) / sum(clusterSizes);
}

const columnSums = (counts: number[][]) => counts[0].map((_, k) => sum(counts.map((r) => r[k])));
