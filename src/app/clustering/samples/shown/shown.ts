/** Which of a study's rows the views show. The fit, the axes and every edit are of them all. */
import { useMemo } from 'react';
import { categoriesIn } from '../../../../data/columns/indicators.ts';
import type { Table, TextColumn } from '../../../../data/table.ts';
import type { Study } from '../../../../study/study.ts';
import { memoWeakly } from '../../../memo.ts';
import { useInteraction } from '../../state/interaction.ts';
import { useRun } from '../../state/run.ts';
import { useSettings } from '../../state/settings.ts';
import { type Samples, type Subset, sampleAt, sampleColumnsIn, subsetsOf } from './subsets.ts';

const NONE: Subset[] = [];

/** Views know a subset by its identity, so each is made once. */
const keptSubsets = memoWeakly((samples: Samples) =>
  memoWeakly((study: Study) => subsetsOf(samples, study)),
);

/** Those of the run's rows. A single table has none. */
export function useSamples(): Samples | undefined {
  return useRun((run) => run.prepared?.stack?.samples);
}

export function useSubsets(samples: Samples | undefined): Subset[] {
  return useSettings(({ study }) => (study && samples ? keptSubsets(samples)(study) : NONE));
}

/** For another stack than the run's. */
export function useShownAmong(samples: Samples | undefined): Subset | undefined {
  const wanted = useInteraction((state) => state.subset);
  return useSubsets(samples).find(({ id }) => id === wanted);
}

/** Nothing while all rows are shown, as they are once the chosen sample or group has gone. */
export function useShown(): Subset | undefined {
  return useShownAmong(useSamples());
}

/** In a study, the name of a row's sample. */
export function useSampleOfRow(): ((row: number) => string) | undefined {
  const samples = useSamples();
  const subsets = useSubsets(samples);
  return useMemo(() => {
    const singles = subsets.filter(({ grouping }) => grouping === undefined);
    return samples && singles.length > 0
      ? (row) => singles[sampleAt(samples, row)].name
      : undefined;
  }, [samples, subsets]);
}

/** Text columns of a few levels, and the samples and their groups however many they are. */
export function colourColumnsIn(table: Table, samples: Samples | undefined): TextColumn[] {
  const ofSamples = sampleColumnsIn(table, samples).filter(({ levels }) => levels.length > 1);
  return [...new Set([...ofSamples, ...categoriesIn(table.columns)])];
}
