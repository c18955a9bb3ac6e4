/** A race's setting, and a start that is running in it. */
import type { Climb, Foothold } from '../em/climb.ts';
import type { Problem } from '../em/problem.ts';
import type { DistributedRows } from '../parallel/distributed-rows.ts';
import type { SearchOptions } from '../types.ts';
import type { Merit } from './soundness.ts';

export interface RaceSetting {
  problem: Problem;
  rows: DistributedRows;
  options: SearchOptions;
  screening: boolean;
  priority: number;
  signal?: AbortSignal;
  /** Told of the leading climb, the rows it is on, and the share of the race that is run. */
  onLead(climb: Climb, rows: number, fraction: number): void;
}

export interface Runner extends Merit {
  climb: Climb;
  best: Foothold;
  rows: number;
}
