/** The time of one EM iteration: a pass over all rows and the M-step. It runs in Node and in a page. */
import type { Dataset } from '../src/data/table.ts';
import { advance, beginClimb } from '../src/mixture/em/climb.ts';
import type { Problem } from '../src/mixture/em/problem.ts';
import type { MixtureModel } from '../src/mixture/model/parameters.ts';
import { EngineData } from '../src/mixture/parallel/engine-data.ts';
import { Pool, type Remote } from '../src/mixture/parallel/job-pool.ts';
import { ShardWorker } from '../src/mixture/parallel/shard-worker.ts';
import { toStandardUnits } from '../src/mixture/rows/model-units.ts';

export { simulate } from './data.ts';

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

interface Timing {
  count?: number;
  computers?: Remote[];
  /** As a fit climbs, where the family allows it. Otherwise as it makes its last pass. */
  single?: boolean;
}

/** The median of `count` iterations from a fitted model, after two that warm the code up. */
export async function iterationSeconds(
  data: Dataset,
  model: MixtureModel,
  { count = 11, computers = [new ShardWorker()], single = true }: Timing = {},
): Promise<number> {
  const { family, structure, components } = model;
  const loaded = new EngineData(new Pool(computers), data);
  const rows = await loaded.rowsFor(family);
  const { frame } = rows;
  const problem: Problem = {
    family,
    structure,
    components: components.length,
    frame,
    nu: 'free',
    nuUpdate: 'exact',
    seed: 1,
  };
  const climb = beginClimb(toStandardUnits(frame, components));
  const seconds: number[] = [];
  while (seconds.length < 2 + count) {
    const began = performance.now();
    advance(problem, climb, await rows.pass({ family, components: climb.trial, single }), 0);
    seconds.push((performance.now() - began) / 1000);
  }
  await loaded.release();
  return median(seconds.slice(2));
}
