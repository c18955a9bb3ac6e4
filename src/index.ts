/** The library. All that is exported here must keep working, so it is kept small. */
import { InputError } from './data/input-error.ts';
import { checkModel } from './data/model-schema.ts';
import type { Dataset } from './data/table.ts';
import { createEngine } from './mixture/engine.ts';
import type { MixtureModel } from './mixture/model/parameters.ts';
import type { Assignments, Fit, SearchOptions } from './mixture/types.ts';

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

function asList<T extends string | number>(value: OneOrMore<T> | undefined): T[] | undefined {
  return value === undefined || Array.isArray(value) ? value : [value];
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

  const { model, logLik, parameters, bic, icl, aic, converged, trace } = search.best;
  const { cluster, uncertainty, sizes } = await engine.assign(model);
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

/** Assigns new rows with a fitted model. Columns are matched by name. */
export async function predict(model: MixtureModel, columns: Columns): Promise<Prediction> {
  checkModel(model);
  const engine = createEngine();
  await engine.load(datasetOf(columns, model.columns));
  const { cluster, uncertainty, sizes } = await engine.assign(model);
  return { cluster, uncertainty, sizes };
}
