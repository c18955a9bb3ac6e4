/** Between the state of the page and what is stored of it. */
import * as v from 'valibot';
import { readingToSave } from '../../../data/read/edition.ts';
import { nameOfFit } from '../../../mixture/em/problem.ts';
import type { Candidate, Fit, Search } from '../../../mixture/types.ts';
import { memoWeakly } from '../../memo.ts';
import type { Source } from '../../opening/source.ts';
import { candidateKey, candidateKeyOf } from '../state/candidates.ts';
import type { Choices } from '../state/choices.ts';
import { DEFAULT_SETTINGS, type Settings } from '../state/settings.ts';
import { FitSchema, type Project, type StoredSearch, storedSettings } from './schema.ts';

/** It is restored into the run as it stands, so a cancelled search still says that it was. */
interface EndedSearch extends Search {
  status: 'done' | 'cancelled';
}

/** With the table, all that is needed to show a result again without fitting. */
export interface Snapshot {
  settings: Settings;
  choices: Choices;
  search: EndedSearch | undefined;
}

/** A model that would be refused on reading must not cost the user the whole project. */
function storedFit(fit: Fit | undefined): Project['split'] {
  const checked = v.safeParse(FitSchema, fit);
  return checked.success ? checked.output : undefined;
}

function storedCandidate({ fit, failure, ...name }: Candidate): StoredSearch['candidates'][number] {
  return (
    storedFit(fit) ?? { ...name, failure: failure ?? 'This fit was too degenerate to be saved.' }
  );
}

const storedSearch = memoWeakly((search: EndedSearch): StoredSearch | undefined => {
  const { status, warnings, seconds } = search;
  const candidates = search.candidates.map(storedCandidate);
  const best = search.candidates.map(candidateKey).indexOf(candidateKeyOf(search.best));
  if (best < 0 || !('model' in candidates[best])) return undefined;
  return { cancelled: status === 'cancelled', candidates, best, warnings, seconds };
});

export function projectOf(
  { name, reading, example }: Pick<Source, 'name' | 'reading' | 'example'>,
  { settings, choices, search }: Snapshot,
): Project {
  return {
    name,
    reading: readingToSave(reading),
    isExample: example && true,
    settings: storedSettings(settings),
    preparation: settings.preparation,
    search: search && storedSearch(search),
    opened: choices.opened,
    split: choices.split && storedFit(choices.split),
    groupings: Object.entries(choices.groupings).map(
      ([fit, { groups, seniority, colours, names }]) => ({
        fit,
        groups,
        seniority,
        colours,
        names,
      }),
    ),
  };
}

function searchOf({
  cancelled,
  warnings,
  seconds,
  ...stored
}: StoredSearch): EndedSearch | undefined {
  const candidates = stored.candidates.map(
    (entry): Candidate => ('model' in entry ? { ...nameOfFit(entry), fit: entry } : entry),
  );
  const best = candidates[stored.best].fit;
  return best && { status: cancelled ? 'cancelled' : 'done', best, candidates, warnings, seconds };
}

export function snapshotOf({
  settings,
  preparation,
  search,
  opened,
  split,
  groupings,
}: Project): Snapshot {
  return {
    settings: { ...DEFAULT_SETTINGS, ...settings, preparation },
    choices: {
      opened,
      split,
      groupings: Object.fromEntries(groupings.map(({ fit, ...grouping }) => [fit, grouping])),
    },
    search: search && searchOf(search),
  };
}
