/** The populations of many events: a tree of cells, which is cut and described for any number of them. */
import type { Dataset } from '../../../data/table.ts';
import { createRandom, sampleIndices } from '../../../numerics/random.ts';
import { sum, tabulate, type Vector } from '../../../numerics/vector.ts';
import type { Pool } from '../../parallel/job-pool.ts';
import { toUserUnits } from '../../rows/model-units.ts';
import { cutTree } from '../cut.ts';
import type { Description } from '../describe/description.ts';
import type { PopulationFit } from '../describe/population.ts';
import { heldTrace, mixtureOf } from '../describe/shape-groups.ts';
import { pooledVariances } from '../merge.ts';
import { HELD_EVENTS, overCluster } from './cells.ts';
import { EventSpace } from './event-space.ts';
import { type Level, type Levels, levelFor, levelsOf } from './levels.ts';

/** A population is described on so many of its events, however rare it is among the rest. */
const DESCRIBED_EVENTS = 1500;

export class Populations {
  readonly levels: Levels;
  readonly space: EventSpace;
  private readonly names: string[];
  private readonly events: Uint32Array;
  private readonly pooled: Vector;
  /** By their leaves. Neighbouring cuts have all their populations but one or two in common. */
  private readonly described = new Map<Level, Map<string, PopulationFit>>();

  private constructor(names: string[], space: EventSpace, events: Uint32Array, levels: Levels) {
    this.names = names;
    this.space = space;
    this.events = events;
    this.levels = levels;
    this.pooled = pooledVariances(levels.cells.sums);
  }

  get suggested(): number {
    return this.levels.branches.tree.suggested;
  }

  /** The number of populations at the finest cut. */
  get most(): number {
    return this.levels.cells.sums.length;
  }

  /** Among these `events`, which have no missing cell. */
  static async find(
    data: Dataset,
    events: Uint32Array,
    { seed, markers }: { seed: number; markers: boolean },
    pause: (share: number) => Promise<void>,
  ): Promise<Populations> {
    const random = createRandom(seed);
    const sample = sampleIndices(events.length, HELD_EVENTS, random).map((i) => events[i]);
    const space = new EventSpace(data, sample, markers);
    const cells = await overCluster(space, events, sample, random, pause);
    return new Populations(data.names, space, events, levelsOf(space, events, cells, { markers }));
  }

  async describe(count: number, pool: Pool, signal?: AbortSignal): Promise<Description> {
    const level = levelFor(this.levels, count);
    const { tree, labels } = level;
    const described = this.described.get(level) ?? new Map<string, PopulationFit>();
    this.described.set(level, described);
    const ofLeaf = cutTree(tree, count);
    const sizes = tabulate(Math.max(...ofLeaf) + 1, () => 0);
    for (let i = 0; i < labels.length; i++) sizes[ofLeaf[labels[i]]]++;

    // Evenly spaced, so that the whole run of the instrument is in each.
    const chosen = sizes.map((): number[] => []);
    const seen = sizes.map(() => 0);
    for (let i = 0; i < labels.length; i++) {
      const k = ofLeaf[labels[i]];
      if (chosen[k].length * sizes[k] <= seen[k]++ * DESCRIBED_EVENTS)
        chosen[k].push(this.events[i]);
    }

    const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
    const fits = await Promise.all(
      order.map(async (k) => {
        const key = ofLeaf.map((own) => Number(own === k)).join('');
        const fit =
          described.get(key) ??
          (await pool.run(
            (worker) =>
              worker.describePopulation(
                this.space.columnsAt(Uint32Array.from(chosen[k])),
                this.space.floors,
                this.pooled,
              ),
            0,
            signal,
          ));
        described.set(key, fit);
        return fit;
      }),
    );
    const kept = order.map((k) => sizes[k]);
    const { components, groups } = mixtureOf(fits, kept);
    return {
      model: {
        family: 'skew-t',
        structure: 'VVV',
        columns: this.names,
        components: toUserUnits(this.space.frame, components),
      },
      groups,
      parameters: sum(fits.map(({ parameters }) => parameters)) - 1,
      trace: heldTrace(fits, kept),
      converged: fits.every(({ converged }) => converged),
    };
  }
}
