import { sum, tabulate } from '../../numerics/vector.ts';
import type { Candidate, CandidateName, Progress, RunHooks } from '../types.ts';

const MILLISECONDS_BETWEEN_CLIMBS = 50;

/** Turns each candidate's progress into that of the search, and thins out the reports of climbs. */
export class SearchProgress {
  private readonly hooks: RunHooks;
  /** A candidate's cost goes roughly with its number of components. */
  private readonly costs: number[];
  private readonly shares: number[];
  private readonly total: number;
  private done = 0;
  private lastClimb = Number.NEGATIVE_INFINITY;

  /** The tasks are the candidates in their order, and then the contenders' second fits. */
  constructor(names: CandidateName[], contenders: number, hooks: RunHooks) {
    const first = names.map(({ components }) => components);
    this.hooks = hooks;
    this.costs = [...first, ...tabulate(contenders, () => (6 * sum(first)) / first.length)];
    this.shares = this.costs.map(() => 0);
    this.total = sum(this.costs);
  }

  climbing(task: number, share: number, describe: (fraction: number) => Progress): void {
    const { onProgress, signal } = this.hooks;
    const fraction = this.reach(task, share);
    if (
      !onProgress ||
      signal?.aborted ||
      performance.now() - this.lastClimb < MILLISECONDS_BETWEEN_CLIMBS
    )
      return;
    this.lastClimb = performance.now();
    onProgress(describe(fraction));
  }

  finished(task: number, candidate: Candidate): void {
    this.hooks.onProgress?.({ kind: 'candidate', candidate, fraction: this.reach(task, 1) });
  }

  private reach(task: number, share: number): number {
    const gain = Math.max(0, share - this.shares[task]);
    this.shares[task] += gain;
    this.done += gain * this.costs[task];
    return Math.min(1, this.done / this.total);
  }
}
