/** The library's fit of models that are chosen by hand. */
import { createEngine } from '../mixture/engine.ts';
import type { MixtureModel } from '../mixture/model/parameters.ts';
import type { Assignments, Fit, Search, SearchOptions } from '../mixture/types.ts';
import { type Columns, datasetOf } from './data.ts';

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

function asList<T extends string | number>(value: OneOrMore<T> | undefined): T[] | undefined {
  return value === undefined || Array.isArray(value) ? value : [value];
}

export function resultOf(search: Search, { cluster, uncertainty, sizes }: Assignments): FitResult {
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

/** Fits a mixture in the calling thread; by default a skew-t with 1 to 9 components, chosen by BIC. */
export async function fit(columns: Columns, options: FitOptions = {}): Promise<FitResult> {
  const { family, structure, components, ...rest } = options;
  const engine = createEngine();
  await engine.load(datasetOf(columns));
  const search = await engine.search({
    ...rest,
    families: asList(family),
    structures: asList(structure),
    components: asList(components),
  });

  return resultOf(search, await engine.assign(search.best.model));
}
