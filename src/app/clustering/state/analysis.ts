import type {
  Assignments,
  Engine,
  Fit,
  MergeTree,
  QuantilePlot,
  RunHooks,
  Stability,
  StandardErrors,
} from '../../../mixture/types.ts';
import { once } from '../../../numerics/once.ts';
import { firstGrouping, type Grouping } from '../populations/grouping.ts';
import { fitKey } from './candidates.ts';
import type { RequestOptions } from './settings.ts';

/** All that the engine can say of one fit. Small answers are kept once they have been asked for. */
export interface Analysis {
  key: string;
  fit: Fit;
  quantilePlots(): Promise<QuantilePlot[]>;
  mergeTree(): Promise<MergeTree>;
  standardErrors(): Promise<StandardErrors>;
  /** The populations that the settings ask for, if they ask for any. */
  askedGrouping(): Promise<Grouping | undefined>;
  assign(groups: number[] | undefined, posteriors: boolean): Promise<Assignments>;
  stability(groups: number[] | undefined, hooks: RunHooks<number>): Promise<Stability>;
}

function createAnalysis(engine: Engine, options: RequestOptions, fit: Fit): Analysis {
  const { model } = fit;
  const { populations, nu } = options;
  const mergeTree = once(() => engine.mergeTree(model));
  return {
    key: fitKey(fit),
    fit,
    mergeTree,
    quantilePlots: once(() => engine.quantilePlots(model)),
    standardErrors: once(() => engine.standardErrors(model, nu)),
    askedGrouping: once(async () => {
      if (populations === undefined) return undefined;
      const tree = await mergeTree();
      return firstGrouping(tree, model, populations === 'auto' ? tree.suggested : populations);
    }),
    assign: (groups, posteriors) => engine.assign(model, { groups, posteriors }),
    stability: (groups, hooks) => engine.stability({ model, options, groups }, hooks),
  };
}

/** Gives the same analysis for the same fit, however often a worker has copied that. */
export function createAnalyser(engine: Engine, options: RequestOptions): (fit: Fit) => Analysis {
  const analyses = new Map<string, Analysis>();
  return (fit) => {
    const analysis = analyses.get(fitKey(fit)) ?? createAnalysis(engine, options, fit);
    analyses.set(analysis.key, analysis);
    return analysis;
  };
}
