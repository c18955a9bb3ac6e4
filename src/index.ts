/** The library. All that is exported here must keep working, so it is kept small. */

import { holdsEvents } from './data/channels.ts';
import { informativeColumns } from './data/columns/suggest.ts';
import { InputError } from './data/input-error.ts';
import { createModelFile, groupsOf } from './data/model-file.ts';
import { checkModel } from './data/model-schema.ts';
import { Pipeline } from './data/preparation/pipeline.ts';
import { PLAIN_PREPARATION } from './data/preparation/preparation.ts';
import type { Dataset, Table } from './data/table.ts';
import type { ColumnTransform } from './data/transforms/transform.ts';
import { createEngine } from './mixture/engine.ts';
import { classify } from './mixture/gate-classifier.ts';
import type { MixtureModel } from './mixture/model/parameters.ts';
import { checkShape } from './mixture/rows/completeness.ts';
import type { Assignments, Fit, FoundGroups, Search, SearchOptions } from './mixture/types.ts';
import { longTailNotes, usualPreparation } from './study/panel/preparation.ts';

export type { Component, MixtureModel } from './mixture/model/parameters.ts';
export { InputError };

/** Numeric columns by name. NaN or null marks a missing cell. */
export type Columns = Record<string, ArrayLike<number | null>>;

type OneOrMore<T> = T | T[];

/** Where several families, structures or numbers of components are given, the criterion chooses. */
export interface FitOptions
  extends Partial<
    Pick<SearchOptions, 'nu' | 'criterion' | 'seed' | 'starts' | 'maxIterations' | 'tolerance'>
  > {
  family?: OneOrMore<MixtureModel['family']>;
  structure?: OneOrMore<MixtureModel['structure']>;
  components?: OneOrMore<number>;
}

export type Prediction = Pick<Assignments, 'cluster' | 'uncertainty' | 'sizes'>;

export interface FitResult
  extends Prediction,
    Pick<Fit, 'model' | 'logLik' | 'parameters' | 'bic' | 'icl' | 'aic' | 'converged' | 'trace'> {
  warnings: string[];
}

export interface ClusterOptions {
  /** By default, every informative column. */
  columns?: string[];
  /** By default, found from the data. */
  clusters?: number;
  /** `auto` transforms cytometry markers on a linear scale, and other columns with a long right tail. */
  transform?: 'auto' | 'none';
  seed?: number;
}

/** Its parameters are on the scale of the transforms, and a cluster may have several components. */
export interface ClusterModel extends MixtureModel {
  transforms?: ColumnTransform[];
  /** Each component's cluster, from 1. */
  populations?: number[];
}

export interface ClusterResult extends FitResult, Pick<Assignments, 'outlierScore'> {
  model: ClusterModel;
  /** Of the number of clusters. */
  sureness: FoundGroups['count'];
  /** Other numbers of clusters that are worth a look, the likeliest first. */
  runnersUp: number[];
}

function datasetOf(columns: Columns, names: string[]): Dataset {
  const numbers = names.map((name) => {
    if (!Object.hasOwn(columns, name))
      throw new InputError(`The data has no column "${name}", which the model needs.`);
    return Float64Array.from(columns[name], (value, row) => {
      if (typeof value === 'number' || value === null) return value ?? Number.NaN;
      throw new InputError(
        `Row ${row + 1} of "${name}" is not a number. Use NaN or null for a missing cell.`,
      );
    });
  });
  return { names, columns: numbers };
}

function tableOf(given: Columns, names: string[]): Table {
  const dataset = datasetOf(given, names);
  checkShape(dataset);
  const columns = dataset.columns.map((values, j) => ({
    kind: 'number' as const,
    name: names[j],
    values,
  }));
  return { rows: dataset.columns[0].length, columns, notes: [] };
}

function asList<T extends string | number>(value: OneOrMore<T> | undefined): T[] | undefined {
  return value === undefined || Array.isArray(value) ? value : [value];
}

function resultOf(search: Search, { cluster, uncertainty, sizes }: Assignments): FitResult {
  const { model, logLik, parameters, bic, icl, aic, converged, trace } = search.best;
  const warnings = [...search.warnings, ...search.best.warnings].map(({ message }) => message);
  return {
    model,
    logLik,
    parameters,
    bic,
    icl,
    aic,
    converged,
    trace,
    cluster,
    uncertainty,
    sizes,
    warnings,
  };
}

/** Finds the groups, as the page does with a dropped file. It works in the calling thread. */
export async function cluster(
  columns: Columns,
  options: ClusterOptions = {},
): Promise<ClusterResult> {
  const table = tableOf(columns, Object.keys(columns));
  const chosen = options.columns
    ? { columns: options.columns, notes: [] }
    : informativeColumns(table);
  const isPlain = options.transform === 'none';
  const preparation = isPlain ? PLAIN_PREPARATION : usualPreparation(table, true);
  const { dataset } = await new Pipeline(table, classify).prepare(preparation, chosen.columns);
  const engine = createEngine();
  await engine.load(dataset);
  const search = await engine.cluster({
    clusters: options.clusters,
    seed: options.seed,
    events: holdsEvents(table),
  });
  const { model, found } = search.best;
  const assignments = await engine.assign(model, { groups: found?.groups });
  const result = resultOf(search, assignments);
  const { transforms, populations } = createModelFile(model, preparation, found?.groups);
  return {
    ...result,
    model: { ...model, transforms, populations },
    outlierScore: assignments.outlierScore,
    sureness: found?.count ?? 'open',
    runnersUp: search.candidates.slice(1).flatMap(({ clusters }) => clusters ?? []),
    warnings: [
      ...chosen.notes,
      ...(isPlain ? [] : longTailNotes(table, chosen.columns)),
      ...result.warnings,
    ],
  };
}

/** Fits a mixture in the calling thread; by default a skew-t with 1 to 9 components, chosen by BIC. */
export async function fit(columns: Columns, options: FitOptions = {}): Promise<FitResult> {
  const { family, structure, components, ...rest } = options;
  const engine = createEngine();
  await engine.load(datasetOf(columns, Object.keys(columns)));
  const search = await engine.search({
    ...rest,
    families: asList(family),
    structures: asList(structure),
    components: asList(components),
  });

  return resultOf(search, await engine.assign(search.best.model));
}

/** Assigns new rows with the model of `cluster` or `fit`. Columns are matched by name. */
export async function predict(model: ClusterModel, columns: Columns): Promise<Prediction> {
  const { transforms = [], populations } = checkModel(model);
  const pipeline = new Pipeline(tableOf(columns, model.columns), classify);
  const { dataset } = await pipeline.prepare({ ...PLAIN_PREPARATION, transforms }, model.columns);
  const engine = createEngine();
  await engine.load(dataset);
  const { cluster, uncertainty, sizes } = await engine.assign(model, {
    groups: groupsOf({ model, populations }),
  });
  return { cluster, uncertainty, sizes };
}
