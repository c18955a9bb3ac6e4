/** Names such as "CD3+ CD4+ CD45RA-", from the few markers that tell a population from the others. */

import { antigenOf } from '../../data/channels/antigens.ts';
import { isScatter } from '../../data/channels/roles.ts';
import { sum } from '../../numerics/vector.ts';
import { cutOf } from './marker-cuts.ts';
import type { PopulationStatistics } from './populations.ts';

/** A leaning at which 70% of a population's events are on one side. */
const CLEAR = 0.4;
/** At 60%, it may still part two populations that would share a name. */
const SLIGHT = 0.2;
const USUAL_TERMS = 4;
const MOST_TERMS = 6;

/** By custom a name opens with the lineage, and that of a T cell goes on with its subset. */
const T_CELL = ['CD3', 'CD3E', 'TCRB', 'TCRAB'];
const T_SUBSET = ['CD4', 'CD8', 'CD8A', 'CD8B', 'TCRGD', 'GDTCR', 'TCRΓΔ', 'TCRYD'];
const LINEAGE = [
  ...T_CELL,
  ...'CD19 CD20 CD14 CD56 NKP46 NK11 LY6G SIGLECF CD66B CD15 B220 CD34 CD123'.split(' '),
  ...'CD11B CD11C CD33 CD16'.split(' '),
];
/** These are preferred to others that do as well, and are written in this order. */
const CUSTOMARY = [...LINEAGE, ...T_SUBSET, 'HLADR', 'MHCII', 'LY6C', 'CD45RA', 'CCR7', 'IGD'];

interface Term {
  label: string;
  /** The label in capitals and digits alone. */
  key: string;
  leanings: number[];
  /** What follows the label below the threshold, and above it. */
  signs: [string, string];
}

function termsOf(statistics: PopulationStatistics): Term[] {
  const terms = statistics.markers.flatMap(({ name, marker = '' }, j): Term[] => {
    const cut = cutOf(statistics, j);
    if (!cut?.leanings.some((one) => one >= CLEAR) || !cut.leanings.some((one) => one <= -CLEAR))
      return [];
    const scatter = isScatter(name);
    const antigen = scatter ? '' : antigenOf(marker) || antigenOf(name);
    const label = (antigen || name).replace(/[-. ]([AH]|Lin|Log)$/, '');
    const key = label.toUpperCase().replace(/[^\p{L}\d]/gu, '');
    const signs: Term['signs'] = scatter || cut.allStained ? ['lo', 'hi'] : ['-', '+'];
    return [{ label, key, signs, leanings: cut.leanings }];
  });
  // An antigen on two channels must not have two thresholds.
  return terms.filter((term) => terms.find(({ key }) => key === term.key) === term);
}

/** How far the term sets population k against another: 0 if they are on the same side. */
function contrast({ leanings }: Term, k: number, other: number): number {
  return leanings[k] * leanings[other] < 0 ? Math.abs(leanings[k] - leanings[other]) : 0;
}

function lineageOf(terms: Term[], k: number): Term[] {
  const firstPositive = (keys: string[]) =>
    keys
      .flatMap((key) => terms.filter((term) => term.key === key && term.leanings[k] >= CLEAR))
      .slice(0, 1);
  const lineage = firstPositive(LINEAGE);
  const mayBeT = lineage.every(({ key }) => T_CELL.includes(key));
  return mayBeT ? [...lineage, ...firstPositive(T_SUBSET)] : lineage;
}

/** Adds, one by one, the term that best tells k from those of its `rivals` that the name still fits. */
function extended(chosen: Term[], usable: Term[], k: number, rivals: number[], most: number) {
  const name = [...chosen];
  while (name.length < most) {
    const left = rivals.filter((other) => name.every((term) => contrast(term, k, other) === 0));
    const worthOf = (term: Term) =>
      sum(left.map((other) => contrast(term, k, other))) *
      term.leanings[k] ** 2 *
      // What a cell has says more than what it lacks.
      (term.leanings[k] > 0 ? 2 : 1) *
      (CUSTOMARY.includes(term.key) ? 2 : 1);
    const [best] = usable
      .filter((term) => worthOf(term) > 0)
      .sort((a, b) => worthOf(b) - worthOf(a));
    if (!best) break;
    name.push(best);
  }
  return name;
}

function spelled(terms: Term[], k: number): string {
  const rank = ({ key }: Term) => CUSTOMARY.indexOf(key) + 1 || CUSTOMARY.length + 1;
  const isAbove = ({ leanings }: Term) => Number(leanings[k] > 0);
  const opening = lineageOf(terms, k);
  const rest = terms
    .filter((term) => !opening.includes(term))
    .sort((a, b) => isAbove(b) - isAbove(a) || rank(a) - rank(b) || a.key.localeCompare(b.key));
  return [...opening, ...rest].map((term) => term.label + term.signs[isAbove(term)]).join(' ');
}

/** One for each population. It is empty where no marker sets the population apart. */
export function suggestedNames(statistics: PopulationStatistics): string[] {
  const terms = termsOf(statistics);
  const all = [...statistics.populations.keys()];
  const leaning = (k: number, least: number) =>
    terms.filter(({ leanings }) => Math.abs(leanings[k]) >= least);
  const short = all.map((k) => {
    const clear = leaning(k, CLEAR);
    const positive = clear.filter(({ leanings }) => leanings[k] > 0);
    // Without a lineage, the name still opens with something that the cells have.
    return extended(extended(lineageOf(terms, k), positive, k, all, 1), clear, k, all, USUAL_TERMS);
  });
  const names = short.map(spelled);
  return all.map((k) => {
    const namesakes = all.filter((other) => names[other] === names[k]);
    return spelled(extended(short[k], leaning(k, SLIGHT), k, namesakes, MOST_TERMS), k);
  });
}
