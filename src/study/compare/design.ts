/** What is compared with what, in the words of the sample sheet. */
import * as v from 'valibot';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { cureForName } from '../../data/labels/spelling.ts';
import { sum } from '../../numerics/vector.ts';
import type { Grouping } from '../samples/sheet.ts';

export const DesignSchema = v.object({
  /** The column of the sheet whose groups are compared. */
  by: v.string(),
  /** The column that says which samples are from one donor. */
  paired: v.optional(v.string()),
  /** The group that the others are set against. Without it, the one that reads like a control. */
  reference: v.optional(v.string()),
});

export type Design = v.InferOutput<typeof DesignSchema>;

/** The surer sign comes first, so that "unstimulated" wins over "healthy, stimulated". */
const REFERENCES = [
  /\b(controls?|ctrl|ctl|ref|reference|baseline)\b/,
  /\b(unstim\w*|untreated|uninfected|unvaccinated|vehicle|placebo|mock|sham|dmso|pbs|saline)\b/,
  /\b(healthy|hc|hd|normal|wt|wild ?type|naive|pre|pretreatment|before|screening)\b/,
  /^(no|non|none|not|neg|negative|false)\b|^(\p{L}+ )?0+( \p{L}+)?$/u,
];
const DONOR =
  /^(donor|patient|subject|participant|individual|person|volunteer|mouse|rat|animal|pair|block)( ?(id|no|nr|number|code|name))?$|^(pt|pid|ptid)$/;
const CONDITION =
  /\b(group|condition|treatment|stim\w*|status|diagnosis|disease|genotype|arm|cohort|response|outcome)\b/;
const NUISANCE = /\b(batch|plate|run|date|day|operator|instrument|rep|replicate|well|file\w*)\b/;

/** In lower case, with a blank between words and numbers. */
const wordsOf = (name: string) =>
  (name.toLowerCase().match(/\p{L}+|\d+(\.\d+)?/gu) ?? []).join(' ');

/** Each group once, in the order of the sheet. */
export function levelsOf({ groups, order = [] }: Grouping): string[] {
  const present = new Set(groups);
  return [...new Set([...order, ...groups])].filter((group) => group !== '' && present.has(group));
}

const likeControl = (levels: string[]) =>
  REFERENCES.flatMap((sign) => levels.filter((level) => sign.test(wordsOf(level)))).at(0);

export const usualReference = (levels: string[]): string => likeControl(levels) ?? levels[0];

function columnNamed(groupings: Grouping[], name: string): Grouping {
  const found = groupings.find((grouping) => grouping.name === name);
  if (found) return found;
  const names = groupings.map((grouping) => grouping.name);
  throw new InputError(
    names.length === 0
      ? 'Comparing needs a sample sheet. Add one that names each sample and its group.'
      : `The sample sheet has no column of groups named ${quote(name)}. ${cureForName(name, names)}`,
  );
}

/** The design's columns, and its groups with the reference first. It refuses what the sheet lacks. */
export function resolveDesign(groupings: Grouping[], design: Design) {
  const by = columnNamed(groupings, design.by);
  const paired = design.paired === undefined ? undefined : columnNamed(groupings, design.paired);
  if (paired === by) {
    throw new InputError(
      `Column ${quote(by.name)} cannot give both the groups and the pairs. Pair by the column that names the donors.`,
    );
  }
  const levels = levelsOf(by);
  if (levels.length === 0) {
    throw new InputError(
      `Column ${quote(by.name)} of the sample sheet is empty for every sample. Fill it in, or compare by another.`,
    );
  }
  const { reference = usualReference(levels) } = design;
  if (!levels.includes(reference)) {
    throw new InputError(
      `No sample has ${quote(reference)} in column ${quote(by.name)}. ${cureForName(reference, levels)}`,
    );
  }
  return { by, paired, groups: [reference, ...levels.filter((level) => level !== reference)] };
}

/** The groups of the samples of each value of `column`. */
function groupsWithin(column: Grouping, by: Grouping): string[][] {
  return levelsOf(column).map((level) =>
    by.groups.filter((group, j) => group !== '' && column.groups[j] === level),
  );
}

const isNamedLikeDonors = ({ name }: Grouping) => DONOR.test(wordsOf(name));

/** A column that is named like donors, of whom some gave several samples. */
export function repeatedDonors(groupings: Grouping[], by: Grouping): Grouping | undefined {
  return groupings.find(
    (column) =>
      column !== by &&
      isNamedLikeDonors(column) &&
      groupsWithin(column, by).some(({ length }) => length > 1),
  );
}

/** A column of three or more values, most of which have samples in several groups, and one in each. */
export function likelyPairing(groupings: Grouping[], by: Grouping): Grouping | undefined {
  return groupings.find((column) => {
    if (column === by) return false;
    const within = groupsWithin(column, by);
    const pairs = within.filter((own) => own.length > 1 && new Set(own).size === own.length);
    return pairs.length >= 3 && pairs.length > within.length / 2;
  });
}

/** The comparison that a sheet was most likely written for, if it has groups at all. */
export function suggestDesign(groupings: Grouping[]): Design | undefined {
  const scored = groupings.flatMap((grouping) => {
    const levels = levelsOf(grouping);
    const samples = grouping.groups.filter((group) => group !== '').length;
    if (levels.length < 2) return [];
    const name = wordsOf(grouping.name);
    const signs = [
      levels.length < samples ? 8 : 0,
      CONDITION.test(name) ? 2 : 0,
      likeControl(levels) === undefined ? 0 : 2,
      NUISANCE.test(name) ? -1 : 0,
      isNamedLikeDonors(grouping) ? -4 : 0,
      1 / levels.length,
    ];
    return { grouping, score: sum(signs) };
  });
  const by = scored.sort((a, b) => b.score - a.score).at(0)?.grouping;
  return by && designBy(groupings, by.name);
}

/** Only a column that is named like donors is taken for a pairing: replicates 1, 2 and 3 have the same layout. */
export function designBy(groupings: Grouping[], name: string): Design {
  const by = columnNamed(groupings, name);
  const donors = repeatedDonors(groupings, by);
  // Where most donors gave one sample, pairing would leave most of the study out.
  const within = donors ? groupsWithin(donors, by) : [];
  const crossing = within.filter((own) => new Set(own).size > 1).length;
  const suits = crossing === 0 || crossing > within.length / 2;
  return donors && suits ? { by: by.name, paired: donors.name } : { by: by.name };
}

/** What is left of a design after the sheet has changed, or else the suggested one. */
export function fittingDesign(groupings: Grouping[], design?: Design): Design | undefined {
  const by = groupings.find(({ name }) => name === design?.by);
  if (!design || !by || levelsOf(by).length === 0) return suggestDesign(groupings);
  const { paired, reference } = design;
  const canPair = paired !== by.name && groupings.some(({ name }) => name === paired);
  return {
    by: by.name,
    ...(canPair && { paired }),
    ...(reference !== undefined && levelsOf(by).includes(reference) && { reference }),
  };
}
