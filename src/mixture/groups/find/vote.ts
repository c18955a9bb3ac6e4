/**
 * No one criterion finds the groups of every table, but they fail in different ways. So a panel of
 * rules each picks a partition, and the one that agrees most with all the picks wins.
 */
import { adjustedRandIndex } from '../../../data/labels/agreement.ts';
import { log2 } from '../../../numerics/elementary.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import { indexOfMax } from '../../../numerics/vector.ts';
import { crossTable } from '../cross-table.ts';
import { renumbered } from '../cut.ts';
import { type CheapFit, KINDS } from './cheap-fits.ts';
import { type Evidence, evidenceOf } from './evidence.ts';
import { mergeStages } from './overlap-merging.ts';
import { scattersOf } from './scatters.ts';
import type { SearchSpace } from './search-space.ts';

export interface Partition {
  labels: number[];
  count: number;
  evidence: Evidence;
}

export interface Rules {
  /** Real groups are never quite normal, so each is charged these multiples of its due. */
  strictness: number[];
  /** Components that overlap by this much are one group. */
  overlap: number;
  /** What doubling the number of groups must gain in mean agreement. */
  thrift: number;
}

export const RULES: Rules = { strictness: [2, 3, 5], overlap: 0.035, thrift: 0.05 };

const bestBy = <Item>(items: Item[], score: (item: Item) => number): Item =>
  items[indexOfMax(items.map(score))];

function agreement(a: Partition, b: Partition): number {
  return adjustedRandIndex(crossTable(a.labels, b.labels, a.count, b.count));
}

function mostAgreeable(partitions: Partition[], picks: Partition[], thrift = 0): Partition {
  return bestBy(
    [...new Set(partitions)],
    (own) => meanOf(picks.map((pick) => agreement(own, pick))) - thrift * log2(own.count),
  );
}

/** The partitions that the fits suggest, and the panel's opinion of them. */
export class Panel {
  private readonly space: SearchSpace;
  readonly fits: CheapFit[] = [];
  private readonly known = new Map<string, Partition>();

  constructor(space: SearchSpace) {
    this.space = space;
  }

  add(fits: CheapFit[]): void {
    this.fits.push(...fits);
    for (const { labels } of fits) this.partitionOf(labels);
  }

  /** Each rule's choice among partitions of two groups or more. Empty if no fit gave one. */
  picks({ strictness, overlap }: Rules = RULES): Partition[] {
    const merged = KINDS.flatMap((kind) => {
      const fits = this.fits.filter((fit) => fit.kind === kind);
      if (fits.length === 0) return [];
      const stages = mergeStages(bestBy(fits, ({ icl }) => -icl));
      const partitions = stages.map(({ labels }) => this.partitionOf(labels));
      return partitions.at(stages.findIndex((stage) => stage.overlap < overlap)) ?? [];
    });
    const all = this.divisions();
    if (all.length === 0) return [];
    const judged = strictness.flatMap((times) => [
      bestBy(all, ({ evidence }) => evidence.free - times * evidence.charge),
      bestBy(all, ({ evidence }) => evidence.alike - times * evidence.charge),
    ]);
    return [...judged, ...merged].filter(({ count }) => count > 1);
  }

  winner(picks: Partition[], { thrift }: Rules = RULES): Partition {
    return mostAgreeable(this.divisions(), picks, thrift);
  }

  /** The best partition into so many groups, if any fit gave one. */
  withCount(count: number, picks: Partition[]): Partition | undefined {
    const eligible = this.divisions().filter((partition) => partition.count === count);
    if (eligible.length === 0) return undefined;
    const judged = (['free', 'alike', 'uncorrelated'] as const).map((kind) =>
      bestBy(eligible, ({ evidence }) => evidence[kind] - evidence.charge),
    );
    const fitted = this.fits
      .filter(({ overlaps }) => overlaps.length === count)
      .map(({ labels }) => this.partitionOf(labels));
    return mostAgreeable(eligible, [...judged, ...fitted, ...picks]);
  }

  private divisions(): Partition[] {
    return [...this.known.values()].filter(({ count }) => count > 1);
  }

  private partitionOf(given: number[]): Partition {
    const labels = renumbered(given);
    const key = labels.join();
    let partition = this.known.get(key);
    if (!partition) {
      const scatters = scattersOf(this.space.rows, labels);
      partition = {
        labels,
        count: scatters.length,
        evidence: evidenceOf(scatters, this.space.floors),
      };
      this.known.set(key, partition);
    }
    return partition;
  }
}
