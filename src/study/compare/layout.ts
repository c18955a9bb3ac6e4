/** Which samples stand for each independent unit of a comparison, and what is amiss with that. */
import { countOf, listOf, quote } from '../../data/format.ts';
import { sum } from '../../numerics/vector.ts';
import type { Tally } from '../counts/tally.ts';
import type { Grouping } from '../samples/sheet.ts';
import { type Design, levelsOf, likelyPairing, repeatedDonors, resolveDesign } from './design.ts';

export interface Layout {
  /** The reference comes first. */
  groups: string[];
  /** Whether the units are donors who have samples in several groups. */
  isPaired: boolean;
  /**
   * By group, then unit: the places of its samples, which are averaged if there are several.
   * In a paired layout every group lists the same donors, with no sample for one that it lacks.
   */
  units: number[][][];
  notes: string[];
}

export function layoutOf(tallies: Tally[], groupings: Grouping[], design: Design): Layout {
  const { by, paired, groups } = resolveDesign(groupings, design);
  const notes: string[] = [];
  let kept = [...tallies.keys()];
  function leaveOut(fails: (sample: number) => boolean, reason: string) {
    const names = kept.filter(fails).map((j) => quote(tallies[j].name));
    if (names.length > 0) notes.push(`Left out of the comparison, ${reason}: ${listOf(names)}.`);
    kept = kept.filter((j) => !fails(j));
  }
  const inGroup = (group: string, samples: number[]) =>
    samples.filter((j) => by.groups[j] === group);

  leaveOut((j) => by.groups[j] === '', `with no group in ${quote(by.name)}`);
  leaveOut((j) => sum(tallies[j].sizes) === 0, 'with no clustered row');
  if (!paired) {
    const units = groups.map((group) => inGroup(group, kept).map((j) => [j]));
    return { groups, isPaired: false, units, notes: [...notes, ...unpairedNotes(groupings, by)] };
  }

  const column = quote(paired.name);
  leaveOut((j) => paired.groups[j] === '', `with nothing in ${column}`);
  const donors = levelsOf(paired).map((name) => {
    const own = kept.filter((j) => paired.groups[j] === name);
    const cells = groups.map((group) => inGroup(group, own));
    return { name, own, cells, span: cells.filter(({ length }) => length > 0).length };
  });
  const noteOn = (which: typeof donors, say: (names: string) => string) =>
    which.length > 0 && notes.push(say(listOf(which.map(({ name }) => quote(name)))));

  noteOn(
    donors.filter(({ cells }) => cells.some(({ length }) => length > 1)),
    (names) => `Samples of one group that share a value of ${column} are averaged: ${names}.`,
  );
  const crossing = donors.filter(({ span }) => span > 1);
  if (crossing.length === 0) {
    notes.push(
      `Nothing is paired, since each value of ${column} lies within one group of ${quote(by.name)}. The two are confounded, so the groups are compared as independent, with each value of ${column} counted once.`,
    );
    const units = groups.map((_, g) =>
      donors.map(({ cells }) => cells[g]).filter(({ length }) => length > 0),
    );
    return { groups, isPaired: false, units, notes };
  }

  const single = new Set(donors.flatMap(({ span, own }) => (span === 1 ? own : [])));
  leaveOut((j) => single.has(j), `with no partner of the same ${column} in another group`);
  noteOn(
    crossing.filter(({ span }) => span < groups.length),
    (names) =>
      `Some of the ${countOf(groups.length, 'group')} have no sample of ${names}. Each effect rests on the pairs that are whole.`,
  );
  const units = groups.map((_, g) => crossing.map(({ cells }) => cells[g]));
  return { groups, isPaired: true, units, notes };
}

function unpairedNotes(groupings: Grouping[], by: Grouping): string[] {
  const donors = repeatedDonors(groupings, by);
  if (donors) {
    return [
      `Several samples share a value of ${quote(donors.name)}, but are treated as independent, so the p-values may be wrong. Pair by that column.`,
    ];
  }
  const likely = likelyPairing(groupings, by);
  if (!likely) return [];
  return [
    `Column ${quote(likely.name)} is laid out like a pairing. If samples that share a value of it belong together, pair by it.`,
  ];
}
