/** The counts of the open study, for the views and the exports. */

import { type ReactNode, useMemo } from 'react';
import type { ColumnTransform } from '../../../cytometry/transforms/transform.ts';
import { type MarkerNames, markerOf } from '../../../data/channels/marker-names.ts';
import { channelTitle } from '../../../data/channels/match-channels.ts';
import { byName } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import {
  type Counted,
  type Counts,
  countsOf,
  type Tallied,
} from '../../../study/counts/counted.ts';
import type { Study } from '../../../study/study.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { percent } from '../../words.ts';
import type { Cluster } from '../populations/grouping.ts';
import { isWorking, useRun } from '../state/run.ts';
import { fitRequest, requestKey, useSettings } from '../state/settings.ts';
import { NoResult } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { countAgain, useCounting } from './counting.ts';

export interface StudyCounts extends Counts {
  clusters: Cluster[];
  /** Of every marker. */
  transforms: ColumnTransform[];
}

function studyCounts(
  study: Study | undefined,
  counted: Counted | undefined,
  clusters: Cluster[] | undefined,
  transforms: ColumnTransform[],
  markers: MarkerNames | undefined,
): StudyCounts | undefined {
  if (!study || !counted || !clusters) return undefined;
  const firstName = (outcome: Tallied) =>
    ('tallies' in outcome ? outcome.tallies[0]?.name : '') ?? '';
  const outcomes = counted.files.map(({ outcome }) => outcome);
  const counts = countsOf(
    study,
    outcomes.sort((a, b) => byName(firstName(a), firstName(b))),
  );
  if (counts.tallies.length === 0) return undefined;
  const titled = <Entry extends { column: string }>(entry: Entry): Entry => ({
    ...entry,
    column: channelTitle({ name: entry.column, marker: markerOf(markers, entry.column) }),
  });
  const tallies = counts.tallies.map((tally) => ({
    ...tally,
    medians: tally.medians?.map(titled),
  }));
  return { ...counts, tallies, clusters, transforms: transforms.map(titled) };
}

/** Nothing until every file has been counted under the open populations. */
export function useCounts(): StudyCounts | undefined {
  const study = useSettings((settings) => settings.study);
  const transforms = useSettings((settings) => settings.preparation.transforms);
  const markers = useSettings((settings) => settings.markers);
  const counted = useCounting((counting) => counting.counted);
  const clusters = useRun((run) => run.result?.clusters);
  return useMemo(
    () => studyCounts(study, counted, clusters, transforms, markers),
    [study, counted, clusters, transforms, markers],
  );
}

export function currentCounts(): StudyCounts | undefined {
  const { study, preparation, markers } = useSettings.getState();
  const { clusters } = useRun.getState().result ?? {};
  return studyCounts(
    study,
    useCounting.getState().counted,
    clusters,
    preparation.transforms,
    markers,
  );
}

function nextChange(): Promise<void> {
  return new Promise((resume) => {
    const stops = [useRun, useSettings, useCounting].map((store) =>
      store.subscribe(() => {
        for (const stop of stops) stop();
        resume();
      }),
    );
  });
}

/** Waits for a fit that is due or under way, and for its count. */
export async function awaitedCounts(): Promise<StudyCounts> {
  const hasEnded = () => {
    const run = useRun.getState();
    const wanted = requestKey(fitRequest(useSettings.getState()));
    const isDue = run.status !== 'cancelled' && run.request && requestKey(run.request) !== wanted;
    if (isDue || (run.request && isWorking(run))) return false;
    const { counted, failure } = useCounting.getState();
    return counted || failure || !run.result;
  };
  while (!hasEnded()) await nextChange();
  const counts = currentCounts();
  if (counts) return counts;
  throw new InputError(
    'The samples are not counted. Export again once the Samples tab shows them.',
  );
}

/** Shows a view of the counts, or why there are none yet. */
export function WithCounts({ children }: { children: (counts: StudyCounts) => ReactNode }) {
  const counts = useCounts();
  const hasResult = useRun((run) => run.result !== undefined);
  const { counted, fraction, failure } = useCounting();
  if (counts) return children(counts);
  if (!hasResult) return <NoResult />;
  if (counted || failure) {
    return (
      <Placeholder failed title="The samples could not be counted">
        {failure ?? 'No file could be read.'}{' '}
        <button type="button" className="link-button" onClick={countAgain}>
          Try again
        </button>
      </Placeholder>
    );
  }
  return (
    <Placeholder busy title={`Counting every ${vocabulary().row}`}>
      {percent(fraction)} of the files are done.
    </Placeholder>
  );
}
