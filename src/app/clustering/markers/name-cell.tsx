import { type KeyboardEvent, useState } from 'react';
import { type Cluster, clustersOf, named } from '../populations/grouping.ts';
import { useGrouping } from '../populations/use-grouping.ts';
import type { Result } from '../state/run.ts';

const LONGEST_NAME = 60;

/** Enter moves on to the next cluster, so that all can be named in one go. It may suspend. */
export function NameCell({ result, cluster }: { result: Result; cluster: Cluster }) {
  const { grouping, edit } = useGrouping(result);
  const [draft, setDraft] = useState<string>();
  const group = cluster.number - 1;
  const name = clustersOf(grouping).at(group)?.name;

  function finish() {
    if (draft !== undefined && name !== undefined && draft.trim() !== name)
      edit(named(grouping, group, draft.trim()));
    setDraft(undefined);
  }

  function answerKey({ key, currentTarget, nativeEvent }: KeyboardEvent<HTMLInputElement>) {
    if (key === 'Escape') setDraft(undefined);
    if (key !== 'Enter' || nativeEvent.isComposing) return;
    const next = currentTarget.closest('tr')?.nextElementSibling?.querySelector('input');
    if (next) next.focus();
    else finish();
  }

  return (
    <input
      type="text"
      aria-label={`Name of cluster ${cluster.number}`}
      placeholder="Add a name"
      title={name}
      maxLength={LONGEST_NAME}
      value={draft ?? name ?? ''}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={finish}
      onKeyDown={answerKey}
    />
  );
}
