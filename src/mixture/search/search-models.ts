/** Fits every candidate model, a few at a time, and picks the best by an information criterion. */
import { InputError } from '../../data/input-error.ts';
import { familyOf } from '../../families/registry.ts';
import { tabulate } from '../../numerics/vector.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import type { Candidate, CandidateName, Fit, RunHooks, Search, SearchOptions } from '../types.ts';
import { byCriterion } from './criteria.ts';
import { checkCandidate, checkColumns } from './data-checks.ts';
import { type FitRequest, fitCandidate } from './fit-candidate.ts';
import { checkPopulations, DEFAULT_OPTIONS, resolveOptions } from './options.ts';
import { withComponentsToMerge } from './population-plan.ts';
import { SearchProgress } from './progress.ts';
import { searchWarnings } from './search-warnings.ts';

/** A long list of candidates is screened with a few starts each, and the best are then fitted thoroughly. */
const LEAST_CONTENDERS = 3;
/** A thorough fit is not expected to make up more of the criterion than the larger of these. */
const LEAST_REACH = 200;
const REACH_PER_ROW = 0.1;
const SAME_SCORE = 0.01;

/** Common factors have no structure to choose, and a number of factors instead. */
function candidateNames({
  families,
  structures,
  components,
  factors,
}: SearchOptions): CandidateName[] {
  return families.flatMap((family): CandidateName[] =>
    familyOf(family).factors
      ? factors.flatMap((q) =>
          components.map((count) => ({ family, structure: 'VVV', components: count, factors: q })),
        )
      : structures.flatMap((structure) =>
          components.map((count) => ({ family, structure, components: count })),
        ),
  );
}

/** The defaults that depend on the data. */
function suitedTo(
  { data, index }: EngineData,
  given: Partial<SearchOptions>,
): Partial<SearchOptions> {
  const { grid, bounds, columns } = data;
  const missing = given.missing ?? (grid || bounds?.some(Boolean) ? 'use' : 'skip');
  const needsNormal = grid !== undefined || (missing === 'use' && index.partial.length > 0);
  const possible = DEFAULT_OPTIONS.factors.filter((q) => q === 1 || q < columns.length);
  return {
    ...given,
    missing,
    families: given.families ?? (needsNormal ? ['normal', 'skew-normal'] : undefined),
    structures: given.structures ?? (grid && ['KRON']),
    factors: given.factors ?? possible,
  };
}

type Job = Pick<FitRequest, 'screening' | 'priority' | 'onProgress'>;

/** Fits single candidates on one data set, turning a refusal into the candidate's reason. */
function candidateFitter(
  loaded: EngineData,
  options: SearchOptions,
  signal?: AbortSignal,
): (name: CandidateName, job: Job) => Promise<Candidate> {
  const { names } = loaded.data;
  const { nu, nuUpdate, seed, directions } = options;
  return async (name, job) => {
    try {
      const rows = await loaded.rowsFor(name.family, options.missing);
      const frame = name.factors ? rows.frameWithMeans : rows.frame;
      const problem = { ...name, nu, nuUpdate, seed, frame, directions, centred: options.centre };
      checkCandidate(problem, names, rows);
      return {
        ...name,
        fit: await fitCandidate({ problem, rows, names, options, signal, ...job }),
      };
    } catch (error) {
      if (error instanceof InputError) return { ...name, failure: error.message };
      throw error;
    }
  };
}

export async function searchModels(
  loaded: EngineData,
  given: Partial<SearchOptions>,
  hooks: RunHooks,
): Promise<Search> {
  const began = performance.now();
  checkPopulations(given);
  const suited = suitedTo(loaded, given);
  const fitted = loaded.fittedRows(suited.missing);
  const options = resolveOptions(
    withComponentsToMerge(suited, fitted.length, loaded.data.columns.length),
  );
  const hasFactors = options.families.some((id) => familyOf(id).factors);
  checkColumns(loaded.data, loaded.index, { fitted, hasFactors });
  const names = candidateNames(options);
  const screening = names.length > LEAST_CONTENDERS;
  const contenders = screening ? LEAST_CONTENDERS + Math.floor(names.length / 50) : 0;
  const progress = new SearchProgress(names, contenders, hooks);
  const fitOne = candidateFitter(loaded, options, hooks.signal);
  const compare = byCriterion(options.criterion);
  const candidates: Candidate[] = [];

  /** Fits the listed candidates, as many at a time as there are workers. */
  async function fitAll(indices: number[], screen: boolean, firstTask: number): Promise<void> {
    const queue = indices.entries();
    async function workThroughQueue(): Promise<void> {
      for (const [priority, index] of queue) {
        const task = firstTask + (firstTask > 0 ? priority : index);
        const onProgress: Job['onProgress'] = (share, describe) =>
          progress.climbing(task, share, describe);
        const found = await fitOne(names[index], { screening: screen, priority, onProgress });
        hooks.signal?.throwIfAborted();
        const earlier = candidates[index]?.fit;
        // On a tie the thorough fit is kept, so that a winner is the same as when it is fitted alone.
        const worse = earlier && (!found.fit || compare(found.fit, earlier) > SAME_SCORE);
        if (!worse) candidates[index] = found;
        progress.finished(task, candidates[index]);
      }
    }
    await Promise.all(tabulate(loaded.workers, workThroughQueue));
  }

  function ranking(): { index: number; fit: Fit }[] {
    return candidates
      .flatMap(({ fit }, index) => (fit ? [{ index, fit }] : []))
      .sort((a, b) => compare(a.fit, b.fit));
  }

  // Small models go first, so that a first picture comes at once.
  await fitAll(
    [...names.keys()].sort((a, b) => names[a].components - names[b].components),
    screening,
    0,
  );
  const leading = ranking().slice(0, contenders);
  const reach = Math.max(LEAST_REACH, REACH_PER_ROW * fitted.length);
  const inReach = leading.filter(({ fit }) => compare(fit, leading[0].fit) < reach);
  await fitAll(
    inReach.map(({ index }) => index),
    false,
    names.length,
  );

  const best = ranking()[0]?.fit;
  if (!best) throw new InputError(candidates[0].failure);
  const rows = await loaded.rowsFor(best.model.family, options.missing);
  const warnings = searchWarnings(best, candidates, rows, options);
  return { best, candidates, warnings, seconds: (performance.now() - began) / 1000 };
}
