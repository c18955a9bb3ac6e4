import { isCytometry } from '../../../data/channels/roles.ts';
import { DEFAULT_OPTIONS } from '../../../mixture/search/options.ts';
import type {
  Assignments,
  ClusterIntervals,
  Engine,
  Fit,
  MergeTree,
  QuantilePlot,
  RunHooks,
  Stability,
  StandardErrors,
} from '../../../mixture/types.ts';
import { once } from '../../../numerics/once.ts';
import { memoWeakly } from '../../memo.ts';
import { firstGrouping, type Grouping, givenGrouping } from '../populations/grouping.ts';
import { fitKey } from './candidates.ts';
import type { FitRequest } from './settings.ts';

const NO_ERRORS: StandardErrors = {
  withheld:
    'These shapes were fitted to groups that were already found, not by maximum likelihood, so standard errors would not be valid. Use bootstrap intervals, or set Method to “By hand”, with a number of clusters that is fixed or chosen by BIC.',
};

const RESAMPLES = 200;

type Asked = Pick<FitRequest, 'options' | 'automatic'>;

/** All that the engine can say of one fit. Small answers are kept once they have been asked for. */
export interface Analysis {
  key: string;
  fit: Fit;
  quantilePlots(): Promise<QuantilePlot[]>;
  /** Of only the rows that are marked. */
  quantilePlotsAmong(mask: Uint8Array): Promise<QuantilePlot[]>;
  mergeTree(): Promise<MergeTree>;
  standardErrors(): Promise<StandardErrors>;
  /** The groups that were found or that the settings ask for, unless each component is its own. */
  askedGrouping(): Promise<Grouping | undefined>;
  assign(groups: number[] | undefined, posteriors: boolean): Promise<Assignments>;
  /** Another fit, in which this group, from 0, is two. */
  split(groups: number[], population: number): Promise<Fit>;
  stability(groups: number[] | undefined, hooks: RunHooks<number>): Promise<Stability>;
  intervals(groups: number[] | undefined, hooks: RunHooks<number>): Promise<ClusterIntervals>;
}

function createAnalysis(engine: Engine, { options, automatic }: Asked, fit: Fit): Analysis {
  const { model, found } = fit;
  const { populations, nu } = options;
  const events = automatic?.events ?? isCytometry(model.columns);
  // Populations that were asked of a search can come from the automatic method too.
  const method = automatic ?? {
    seed: options.seed ?? DEFAULT_OPTIONS.seed,
    events,
    ...(typeof populations === 'number' && { clusters: populations }),
  };
  const mergeTree = once(() => engine.mergeTree(model, fit.tree ?? found?.groups));
  return {
    key: fitKey(fit),
    fit,
    mergeTree,
    quantilePlots: once(() => engine.quantilePlots(model)),
    quantilePlotsAmong: memoWeakly((mask: Uint8Array) => engine.quantilePlots(model, mask)),
    standardErrors: once(async () => (found ? NO_ERRORS : engine.standardErrors(model, nu))),
    askedGrouping: once(async () => {
      if (found && (found.cut || fit.learnt || found.groups.some((group, g) => group !== g)))
        return givenGrouping(model, found.groups, fit.learnt?.names);
      if (found || populations === undefined) return undefined;
      const tree = await mergeTree();
      return firstGrouping(tree, model, populations === 'auto' ? tree.suggested : populations);
    }),
    assign: (groups, posteriors) => engine.assign(model, { groups, posteriors }),
    split: (groups, population) =>
      engine.split({ fit, groups, population, seed: options.seed, events }),
    stability: (groups, hooks) =>
      engine.stability({ model, options, groups, automatic: found && method }, hooks),
    intervals: (groups, hooks) =>
      engine.intervals(
        { model, options, groups, automatic: found && method, resamples: RESAMPLES },
        hooks,
      ),
  };
}

/** Gives the same analysis for the same fit, however often a worker has copied that. */
export function createAnalyser(engine: Engine, asked: Asked): (fit: Fit) => Analysis {
  const analyses = new Map<string, Analysis>();
  return (fit) => {
    const analysis = analyses.get(fitKey(fit)) ?? createAnalysis(engine, asked, fit);
    analyses.set(analysis.key, analysis);
    return analysis;
  };
}
