/** What the files of a study came to, and the table of samples that is made of that. */
import * as v from 'valibot';
import { gatherNotes, hasFailed, succeeded } from '../outcomes.ts';
import { groupingsOf } from '../samples/listing.ts';
import { type Study, shownName } from '../study.ts';
import { TallySchema } from './tally.ts';

export const FailureSchema = v.object({ file: v.string(), failure: v.string() });

export const TalliedSchema = v.union([
  FailureSchema,
  v.object({ file: v.string(), tallies: v.array(TallySchema), notes: v.array(v.string()) }),
]);

export type Tallied = v.InferOutput<typeof TalliedSchema>;

/** As a project keeps them. The keys say which populations were counted, and in which file. */
export const CountedSchema = v.object({
  key: v.string(),
  files: v.array(v.object({ key: v.string(), outcome: TalliedSchema })),
});

export type Counted = v.InferOutput<typeof CountedSchema>;

/** The samples that are not left out, under their present names and with their groups. */
export function countsOf(
  study: Pick<Study, 'sheet'> & Partial<Pick<Study, 'leftOut' | 'renamed'>>,
  tallied: Tallied[],
) {
  const { leftOut = [], renamed = [] } = study;
  const done = succeeded(tallied);
  const kept = done.flatMap(({ tallies }) => tallies).filter(({ name }) => !leftOut.includes(name));
  const names = kept.map(({ name }) => name);
  const { groupings, notes } = groupingsOf(study, [...names, ...leftOut], names);
  return {
    tallies: kept.map((tally) => ({ ...tally, name: shownName({ renamed }, tally.name) })),
    groupings,
    failures: tallied.filter(hasFailed),
    fileNotes: gatherNotes(done),
    sheetNotes: notes,
  };
}

export type Counts = ReturnType<typeof countsOf>;
