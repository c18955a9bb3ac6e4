import { Check, Tags } from 'lucide-react';
import { useCallback } from 'react';
import type { PopulationStatistics } from '../../../cytometry/markers/populations.ts';
import { useLatest } from '../../parts/use-latest.ts';
import { clustersOf, named } from '../populations/grouping.ts';
import { NameField } from '../populations/name-field.tsx';
import { useGrouping } from '../populations/use-grouping.ts';
import type { Result } from '../state/run.ts';
import { statisticsOf } from './statistics.ts';
import { useSubject } from './subject.ts';

/** The unnamed groups that have a suggestion, and a way to give it to them. It may suspend. */
function useSuggestions(result: Result, { populations }: PopulationStatistics) {
  const editing = useGrouping(result);
  const clusters = clustersOf(editing.grouping);
  // The statistics lag behind a merge, and must not name the group that has taken over a number.
  const offers = new Map(
    populations.flatMap(({ number, suggestion }) => {
      const cluster = clusters.at(number - 1);
      const current = suggestion?.components.join() === cluster?.components.join();
      return suggestion?.name && current && !cluster?.name ? [[number - 1, suggestion.name]] : [];
    }),
  );
  const accept = (groups: number[]) =>
    editing.edit(
      groups.reduce((so, group) => named(so, group, offers.get(group) ?? ''), editing.grouping),
    );
  return { editing, offers, accept };
}

interface NamingProps {
  result: Result;
  statistics: PopulationStatistics;
}

/** It may suspend. */
export function NameCell({ result, statistics, group }: NamingProps & { group: number }) {
  const { editing, offers, accept } = useSuggestions(result, statistics);
  const offer = offers.get(group);
  return (
    <span className="name-cell">
      <NameField
        editing={editing}
        group={group}
        label={`Name of cluster ${group + 1}`}
        suggestion={offer}
      />
      {offer && (
        <button
          type="button"
          className="icon-button"
          title={`Use the name ${offer}`}
          aria-label={`Call population ${group + 1} ${offer}`}
          onClick={({ currentTarget }) => {
            // The button is about to go, and would take the focus with it.
            currentTarget.parentElement?.querySelector('input')?.focus();
            accept([group]);
          }}
        >
          <Check size={13} />
        </button>
      )}
    </span>
  );
}

/** For a view that has no statistics of its own. It may suspend. */
export function SuggestNames() {
  const subject = useSubject();
  const statistics = useLatest(
    useCallback(async () => subject && statisticsOf(subject), [subject]),
  );
  return (
    subject && statistics && <UseSuggestedNames result={subject.result} statistics={statistics} />
  );
}

/** It may suspend. It is never disabled, since that would take the keyboard's focus from it. */
export function UseSuggestedNames({ result, statistics }: NamingProps) {
  const { offers, accept } = useSuggestions(result, statistics);
  if (!statistics.populations.some(({ suggestion }) => suggestion?.name)) return null;
  return (
    <button
      type="button"
      className="button"
      title="Names each unnamed population by its markers"
      aria-disabled={offers.size === 0}
      onClick={() => offers.size > 0 && accept([...offers.keys()])}
    >
      <Tags size={15} />
      Use suggested names
    </button>
  );
}
