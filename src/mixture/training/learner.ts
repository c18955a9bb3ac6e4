/** Fits the classes to some of the labelled rows, and answers for others just as `predict` would. */
import { picked } from '../../data/pick-rows.ts';
import type { Dataset } from '../../data/table.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { tabulate, zeros } from '../../numerics/vector.ts';
import { dithered } from '../groups/describe/dither.ts';
import { type WorkingSample, workingRows } from '../groups/working-sample.ts';
import { assignRows } from '../model/assign.ts';
import type { MixtureModel } from '../model/parameters.ts';
import { EngineData } from '../parallel/engine-data.ts';
import { Pool } from '../parallel/job-pool.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';
import { toUserUnits } from '../rows/model-units.ts';
import { type ShapeRules, shapeClasses } from './class-shapes.ts';
import type { Answer, Folds } from './held-out.ts';

/** Of each class and of the unlabelled rows, so many are worked on. */
export const MOST_OF_A_CLASS = 4000;
const MOST_UNLABELLED = 4000;
/** Only a class with fewer labelled rows than this for each column takes in unlabelled ones. */
const ENOUGH_PER_COLUMN = 10;
const ADOPTION_ROUNDS = 2;
const MOST_DOUBT = 0.1;
/** Half of a class's true members score below the median. Where under this share do, the rows are something else. */
const LEAST_TYPICAL = 1 / 3;

export interface Recipe extends ShapeRules {
  /** Set to let unlabelled rows in. These are outlier scores of labelled rows that were left out. */
  adoption?: { median: number; limits: number[] };
}

export interface Taught {
  model: MixtureModel;
  /** Each component's class. */
  groups: number[];
  adopted: number;
}

export const inThisThread = (data: Dataset) => new EngineData(new Pool([new ShardWorker()]), data);

/** It names a row by its place among those that are worked on, where the labelled ones come first. */
export class Learner {
  /** The labelled rows that are worked on: where they are in the data, and their classes. */
  readonly rows: number[];
  readonly labels: number[];
  readonly sizes: number[];
  private readonly unlabelled: number[];
  private readonly data: Dataset;
  private readonly sample: WorkingSample;
  /** By class, how many of its labelled rows each one here stands for. */
  private readonly weights: number[];

  /** `classOf` is −1 for a row with no label. */
  constructor(
    data: Dataset,
    usable: Uint32Array,
    classOf: Int32Array,
    seed: number,
    totals?: number[],
  ) {
    const shuffled = sampleIndices(usable.length, usable.length, createRandom(seed));
    this.sizes = zeros(classOf.reduce((most, k) => Math.max(most, k + 1), 0));
    this.rows = [];
    const others: number[] = [];
    for (const i of shuffled) {
      const row = usable[i];
      if (classOf[row] >= 0) {
        if (this.sizes[classOf[row]]++ < MOST_OF_A_CLASS) this.rows.push(row);
      } else if (others.length < MOST_UNLABELLED) others.push(row);
    }
    this.labels = this.rows.map((row) => classOf[row]);
    this.weights = this.sizes.map(
      (size, k) => (totals?.[k] ?? size) / Math.min(size, MOST_OF_A_CLASS),
    );
    this.sizes = totals ?? this.sizes;
    this.unlabelled = others.map((_, i) => this.rows.length + i);
    const all = Uint32Array.from([...this.rows, ...others]);
    this.data = { names: data.names, columns: data.columns.map((column) => picked(column, all)) };
    const sample = workingRows(data, all);
    this.sample = { ...sample, rows: dithered(sample.rows, sample.floors) };
  }

  private isShort(k: number): boolean {
    return this.sizes[k] < ENOUGH_PER_COLUMN * this.data.names.length;
  }

  get mayAdopt(): boolean {
    return this.unlabelled.length > 0 && this.sizes.some((_, k) => this.isShort(k));
  }

  async teach(places: number[], recipe: Recipe): Promise<Taught> {
    const labelled = places.map((place) => ({ place, label: this.labels[place] }));
    const shares = zeros(this.sizes.length);
    for (const { label } of labelled) shares[label] += this.weights[label];
    let taught = { ...this.shape(labelled, shares, recipe), adopted: 0 };
    for (let round = 0; recipe.adoption && round < ADOPTION_ROUNDS; round++) {
      const adopted = await this.adopt(taught, recipe.adoption);
      if (adopted.length === 0) break;
      taught = {
        ...this.shape([...labelled, ...adopted], shares, recipe),
        adopted: adopted.length,
      };
    }
    return taught;
  }

  /** Each fold is answered by a model of the others. */
  async crossValidate({ folds, foldOf }: Folds, recipe: Recipe, onFold: () => void) {
    const answers: Answer[] = [];
    const places = [...foldOf.keys()];
    for (let fold = 0; fold < folds; fold++) {
      const tested = places.filter((place) => foldOf[place] === fold);
      if (tested.length === 0) continue;
      const rest = places.filter((place) => foldOf[place] !== fold);
      const { cluster, outlierScore, posteriors } = await this.assign(
        await this.teach(rest, recipe),
        tested,
      );
      for (const [i, place] of tested.entries()) {
        const truth = this.labels[place];
        answers.push({
          truth,
          given: cluster[i] - 1,
          probabilities: Float64Array.from(this.sizes, (_, k) => posteriors?.[k]?.[i] ?? 0),
          outlierScore: outlierScore[i],
          weight: this.weights[truth],
        });
      }
      onFold();
    }
    return answers;
  }

  /** A class that has no row among the members gets no component. */
  private shape(members: { place: number; label: number }[], shares: number[], rules: ShapeRules) {
    const { names, frame, floors, rows } = this.sample;
    const present = [...shares.keys()].filter((k) => shares[k] > 0);
    const counts = zeros(shares.length);
    for (const { label } of members) counts[label]++;
    const { components, groups } = shapeClasses(
      members.map(({ place }) => rows[place]),
      members.map(({ label }) => present.indexOf(label)),
      present.map((k) => shares[k] / counts[k]),
      floors,
      rules,
    );
    const model: MixtureModel = {
      family: 'skew-t',
      structure: 'VVV',
      columns: names,
      components: toUserUnits(frame, components),
      // Not yet tuned, but marked as trained so that rows with missing cells get their scores.
      trained: { temperature: 1, limits: components.map(() => 1), unlikeShare: 1 },
    };
    return { model, groups: groups.map((i) => present[i]) };
  }

  private assign({ model, groups }: Taught, places: number[]) {
    const rows = Uint32Array.from(places);
    const columns = this.data.columns.map((column) => picked(column, rows));
    return assignRows(inThisThread({ ...this.data, columns }), model, { groups, posteriors: true });
  }

  private async adopt(taught: Taught, { median, limits }: NonNullable<Recipe['adoption']>) {
    const { cluster, uncertainty, outlierScore } = await this.assign(taught, this.unlabelled);
    const byClass = tabulate(this.sizes.length, (label) => {
      const near = [...cluster.keys()].filter(
        (i) => cluster[i] === label + 1 && outlierScore[i] <= limits[label],
      );
      const typical = near.filter((i) => outlierScore[i] <= median);
      if (!this.isShort(label) || typical.length < LEAST_TYPICAL * near.length) return [];
      return near
        .filter((i) => uncertainty[i] <= MOST_DOUBT)
        .map((i) => ({ place: this.unlabelled[i], label }));
    });
    return byClass.flat();
  }
}
