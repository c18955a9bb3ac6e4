/** Fits every candidate model, a few at a time, and picks the best by an information criterion. */
import { InputError } from '../data/input-error.ts';
import { tabulate } from '../numerics/vector.ts';
import { checkCandidate, checkColumns, dataWarnings, type Survey, surveyRows } from './checks.ts';
import type { DistributedRows } from './distributed.ts';
import { createRace, type FitRequest, finishFit } from './fit.ts';
import type { LoadedData } from './loaded.ts';
import { SearchProgress } from './progress.ts';
import type { Race } from './race.ts';
import { byCriterion } from './ranking.ts';
import type {
  Candidate,
  CandidateName,
  Fit,
  RunHooks,
  Search,
  SearchOptions,
  Warning,
} from './types.ts';

/** Challenging a winner with variations costs more than finding it, so only the best few get that. */
const CONTENDERS = 3;

function candidateNames({ families, structures, components }: SearchOptions): CandidateName[] {
  return families.flatMap((family) =>
    structures.flatMap((structure) =>
      components.map((count) => ({ family, structure, components: count })),
    ),
  );
}

function searchWarnings(
  best: Fit,
  candidates: Candidate[],
  { components, criterion }: SearchOptions,
): Warning[] {
  const warnings: Warning[] = [];
  const most = best.model.components.length;
  if (components.length > 1 && most === components.at(-1)) {
    warnings.push({
      kind: 'range',
      message: `${criterion.toUpperCase()} is best at ${most} components, the most that were tried, so more might fit better still.`,
    });
  }
  const failures = candidates.flatMap(({ failure }) => failure ?? []);
  if (failures.length > 0) {
    warnings.push({
      kind: 'data',
      message: `${failures.length} of ${candidates.length} models could not be fitted. ${failures[0]}`,
    });
  }
  return warnings;
}

/** The state of one search. */
class ModelSearch {
  readonly names: CandidateName[];
  readonly candidates: Candidate[] = [];
  /** The races whose winners have not been challenged yet. */
  private readonly unchallenged = new Map<number, { request: FitRequest; race: Race }>();
  private readonly surveys = new Map<DistributedRows, Survey>();
  private readonly progress: SearchProgress;
  private readonly loaded: LoadedData;
  private readonly options: SearchOptions;
  private readonly signal?: AbortSignal;

  constructor(loaded: LoadedData, options: SearchOptions, hooks: RunHooks) {
    this.loaded = loaded;
    this.options = options;
    this.signal = hooks.signal;
    this.names = candidateNames(options);
    this.progress = new SearchProgress(
      this.names,
      this.names.length > CONTENDERS ? CONTENDERS : 0,
      hooks,
    );
  }

  /** The fitted candidates, best first. */
  get ranking(): { index: number; fit: Fit }[] {
    const compare = byCriterion(this.options.criterion);
    return this.candidates
      .flatMap(({ fit }, index) => (fit ? [{ index, fit }] : []))
      .sort((a, b) => compare(a.fit, b.fit));
  }

  get unchallengedContenders(): number[] {
    return this.ranking
      .slice(0, CONTENDERS)
      .map(({ index }) => index)
      .filter((index) => this.unchallenged.has(index));
  }

  async open(index: number, priority: number): Promise<void> {
    try {
      const request = await this.requestFor(index, priority);
      const race = createRace(request);
      await race.open();
      if (this.names.length <= CONTENDERS) await race.challenge();
      else this.unchallenged.set(index, { request, race });
      this.record(index, { fit: await finishFit(request, race) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.record(index, { failure: error.message });
    }
  }

  async challenge(index: number): Promise<void> {
    const open = this.unchallenged.get(index);
    const earlier = this.candidates[index].fit;
    this.unchallenged.delete(index);
    if (!open || !earlier) return;
    const later = (await open.race.challenge())
      ? await finishFit(open.request, open.race)
      : undefined;
    const improved = later && byCriterion('bic')(later, earlier) < 0;
    this.record(index, { fit: improved ? later : { ...earlier, starts: open.race.starts } });
    this.progress.challenged();
  }

  private record(index: number, result: { fit: Fit } | { failure: string }): void {
    this.signal?.throwIfAborted();
    this.candidates[index] = { ...this.names[index], ...result };
    this.progress.finished(index, this.candidates[index]);
  }

  private async requestFor(index: number, priority: number): Promise<FitRequest> {
    const { loaded, options, signal } = this;
    const name = this.names[index];
    const rows = await loaded.rowsFor(name.family);
    const survey = this.surveys.get(rows) ?? surveyRows(rows.sample, rows.count);
    this.surveys.set(rows, survey);
    checkCandidate(name, loaded.data.names, survey);
    return {
      problem: {
        ...name,
        nu: options.nu,
        nuUpdate: options.nuUpdate,
        seed: options.seed,
        frame: rows.frame,
      },
      rows,
      names: loaded.data.names,
      options,
      priority,
      signal,
      onProgress: (fraction, describe) => this.progress.climbing(index, fraction, describe),
    };
  }
}

export async function searchModels(
  loaded: LoadedData,
  options: SearchOptions,
  hooks: RunHooks,
): Promise<Search> {
  const began = performance.now();
  checkColumns(loaded.data, loaded.index);
  const search = new ModelSearch(loaded, options, hooks);
  const { names, candidates } = search;

  // Small models go first, so that a first picture comes at once.
  const queue = [...names.keys()]
    .sort((a, b) => names[a].components - names[b].components)
    .entries();
  await Promise.all(
    tabulate(loaded.workers, async () => {
      for (const [priority, index] of queue) await search.open(index, priority);
    }),
  );
  await Promise.all(search.unchallengedContenders.map((index) => search.challenge(index)));

  const best = search.ranking[0]?.fit;
  if (!best) throw new InputError(candidates[0].failure);
  const { frame } = await loaded.rowsFor(best.model.family);
  const warnings = [
    ...dataWarnings(loaded.data.names, frame),
    ...searchWarnings(best, candidates, options),
  ];
  return { best, candidates, warnings, seconds: (performance.now() - began) / 1000 };
}
