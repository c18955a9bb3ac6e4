import { sum } from '../numerics/vector.ts';
import type { Candidate, CandidateName, Progress, RunHooks } from './types.ts';

const MILLISECONDS_BETWEEN_CLIMBS = 50;

/** Turns each candidate's progress into that of the search, and thins out the reports of climbs. */
export class SearchProgress {
  private readonly hooks: RunHooks;
  /** A candidate's cost goes roughly with its number of components. */
  private readonly costs: number[];
  private readonly shares: number[];
  private readonly challengeCost: number;
  private readonly total: number;
  private done = 0;
  private lastClimb = Number.NEGATIVE_INFINITY;

  constructor(names: CandidateName[], challenges: number, hooks: RunHooks) {
    this.hooks = hooks;
    this.costs = names.map(({ components }) => components);
    this.shares = names.map(() => 0);
    this.challengeCost = 2 * Math.max(...this.costs);
    this.total = sum(this.costs) + challenges * this.challengeCost;
  }

  climbing(index: number, share: number, describe: (fraction: number) => Progress): void {
    const { onProgress, signal } = this.hooks;
    const fraction = this.reach(index, share);
    if (
      !onProgress ||
      signal?.aborted ||
      performance.now() - this.lastClimb < MILLISECONDS_BETWEEN_CLIMBS
    )
      return;
    this.lastClimb = performance.now();
    onProgress(describe(fraction));
  }

  finished(index: number, candidate: Candidate): void {
    this.hooks.onProgress?.({ kind: 'candidate', candidate, fraction: this.reach(index, 1) });
  }

  challenged(): void {
    this.done += this.challengeCost;
  }

  private reach(index: number, share: number): number {
    const gain = Math.max(0, share - this.shares[index]);
    this.shares[index] += gain;
    this.done += gain * this.costs[index];
    return Math.min(1, this.done / this.total);
  }
}
