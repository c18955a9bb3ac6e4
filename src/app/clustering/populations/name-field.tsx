import { type KeyboardEvent, useEffect, useState } from 'react';
import { useNaming } from '../state/naming.ts';
import { clustersOf, named } from './grouping.ts';
import type { Editing } from './use-grouping.ts';

const LONGEST_NAME = 60;

interface NameFieldProps {
  editing: Editing;
  group: number;
  label: string;
  /** Shown while there is no name. */
  suggestion?: string;
}

/**
 * A name counts once it is entered or left, so that typing it is one edit. Enter moves on to the
 * next row, so that all can be named in one go.
 */
export function NameField({ editing, group, label, suggestion }: NameFieldProps) {
  const { grouping, edit } = editing;
  const [draft, setDraft] = useState<string>();
  const name = clustersOf(grouping).at(group)?.name;
  const typing = draft !== undefined;
  useEffect(() => {
    if (!typing) return;
    useNaming.setState({ typing });
    return () => useNaming.setState({ typing: false });
  }, [typing]);

  function finish() {
    if (draft !== undefined && name !== undefined && draft.trim() !== name)
      edit(named(grouping, group, draft.trim()));
    setDraft(undefined);
  }

  function answerKey(event: KeyboardEvent<HTMLInputElement>) {
    if (event.key === 'Escape' && draft !== undefined) {
      event.preventDefault();
      setDraft(undefined);
    }
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    const row = event.currentTarget.closest('tr, li');
    const next = row?.nextElementSibling?.querySelector<HTMLElement>('input[type="text"]');
    if (next) next.focus();
    else finish();
  }

  return (
    <input
      type="text"
      aria-label={label}
      placeholder={suggestion ?? 'Add a name'}
      title={name || suggestion}
      maxLength={LONGEST_NAME}
      value={draft ?? name ?? ''}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={finish}
      onKeyDown={answerKey}
    />
  );
}
