/** One plain sentence for each group, on what sets it apart from the others. */
import { sum, tabulate, zeros } from '../../numerics/vector.ts';
import { categoriesIn } from '../columns/indicators.ts';
import { fullListOf } from '../format.ts';
import { rowsByCluster } from '../labels/rows-by-cluster.ts';
import type { Dataset, Numbers, Table, TextColumn } from '../table.ts';

const ROWS_PER_GROUP = 400;
const MOST_COLUMNS = 3;
const MOST_TEXTS = 2;
/** The least dominance for each word. For two normals: 2, 0.85 and 0.45 deviations apart. */
const MUCH = 0.85;
const PLAIN = 0.45;
const SLIGHT = 0.25;
/** To lie between the others says less than to lie beyond them. */
const MIDDLE_WORTH = 0.8;
/** A level is told if it holds most of a group, and this much more of it than of the rest. */
const LEAST_EXCESS = 0.3;
/** Levels that mean nothing without their column's name. */
const VAGUE_LEVEL =
  /^(.{0,2}|\P{L}*|yes|true|false|none|other|unknown|low|medium|high|small|large|good|bad|present|absent|positive|negative)$/iu;

export interface GroupedRows {
  /** What to call each column. One of 0s and 1s that is called "sex = female" is read as that level. */
  titles: string[];
  /** A transform that keeps the order of values changes no sentence. NaN marks a missing cell. */
  columns: Numbers[];
  /** Those with more than a few levels are passed over. */
  texts?: TextColumn[];
  /** Each row's group, from 1; 0 for none. */
  cluster: Uint16Array;
  /** The number of groups. */
  count: number;
}

/** Such as "much higher" of "Petal.Length". Traits with the same words are told together. */
interface Trait {
  words: string;
  of?: string;
  /** The column, or the text column behind an indicator. A group has one trait from each. */
  source: string;
  strength: number;
}

/** Cliff's delta of two sorted samples: P(a > b) − P(a < b). */
function dominance(a: Float64Array, b: Float64Array): number {
  let below = 0;
  let upTo = 0;
  let total = 0;
  for (const value of a) {
    while (below < b.length && b[below] < value) below++;
    while (upTo < b.length && b[upTo] <= value) upTo++;
    total += below - (b.length - upTo);
  }
  return total / (a.length * b.length) || 0;
}

/** Each group meets every other alone, since against all of them pooled a middle group looks like nothing. */
function gradedTraits(title: string, samples: Float64Array[], sizes: number[]) {
  const deltas = samples.map((own, g) => samples.slice(0, g).map((other) => dominance(own, other)));
  const rows = sum(samples.map(({ length }) => length));
  return samples.map((own, g): Trait | undefined => {
    // Roots, so that one large group does not speak for all the others.
    const weights = sizes.map((size, h) => (h !== g && samples[h].length ? Math.sqrt(size) : 0));
    const against = sizes.map((_, h) => (h < g ? deltas[g][h] : h > g ? -deltas[h][g] : 0));
    const [above, below] = [1, -1].map(
      (sign) => sum(against.map((d, h) => weights[h] * Math.max(0, sign * d))) / sum(weights),
    );
    const lean = Math.abs(above - below);
    const middle = 2 * MIDDLE_WORTH * Math.min(above, below);
    // Two standard errors of a delta between like samples.
    const chance = 2 * Math.sqrt((1 / own.length + 1 / (rows - own.length)) / 3);
    const strength = Math.max(lean, middle);
    if (!(strength >= Math.max(middle > lean ? PLAIN : SLIGHT, Math.min(MUCH, chance))))
      return undefined;
    const degree = lean >= MUCH ? 'much ' : lean >= PLAIN ? '' : 'slightly ';
    const words = middle > lean ? 'mid-range' : degree + (above > below ? 'higher' : 'lower');
    return { words, of: title, source: title, strength };
  });
}

/** Never 100% unless it is all. */
const shareInWords = (share: number) =>
  `${share < 1 ? Math.min(99, Math.round(100 * share)) : 100}%`;

/** Shares are quoted, so they are counted on every row. Codes other than those of `levels` are missing. */
function levelTraits(
  source: string,
  levels: string[],
  codes: ArrayLike<number>,
  { cluster, count }: GroupedRows,
) {
  const counts = tabulate(count, () => zeros(levels.length));
  for (let row = 0; row < cluster.length; row++) {
    const code = codes[row];
    if (cluster[row] > 0 && levels[code] !== undefined) counts[cluster[row] - 1][code]++;
  }
  const totals = levels.map((_, level) => sum(counts.map((own) => own[level])));
  return counts.map((own): Trait | undefined => {
    const level = own.indexOf(Math.max(...own));
    const share = own[level] / sum(own);
    const strength = share - (totals[level] - own[level]) / (sum(totals) - sum(own));
    if (!(share > 0.5 && strength >= LEAST_EXCESS)) return undefined;
    return { words: `${shareInWords(share)} ${levels[level]}`, source, strength };
  });
}

const levelName = (column: string, level: string) =>
  VAGUE_LEVEL.test(level) ? `${column} = ${level}` : level;

function binaryTraits(title: string, values: Numbers, grouped: GroupedRows) {
  const [, source, level] = /^(.+?) = (.+)$/.exec(title) ?? [];
  if (!source) return levelTraits(title, [`${title} = 0`, `${title} = 1`], values, grouped);
  const denial = VAGUE_LEVEL.test(level) ? `${source} ≠ ${level}` : `not ${level}`;
  return levelTraits(source, [denial, levelName(source, level)], values, grouped);
}

function strongest(traits: (Trait | undefined)[], most: number): Trait[] {
  const ranked = traits
    .filter((trait) => trait !== undefined)
    .sort((a, b) => b.strength - a.strength);
  const chosen: Trait[] = [];
  for (const trait of ranked) {
    // A slight difference is worth telling only for want of a clear one.
    if (chosen.length === most || (trait.strength < PLAIN && ranked[0].strength >= PLAIN)) break;
    if (chosen.every(({ source }) => source !== trait.source)) chosen.push(trait);
  }
  return chosen;
}

function sentenceOf(traits: Trait[]): string {
  if (traits.length === 0) return 'No single column sets it apart.';
  const clauses = [...new Set(traits.map(({ words }) => words))].map((words) => {
    const titles = traits.flatMap((trait) => (trait.words === words && trait.of) || []);
    return titles.length > 0 ? `${words} ${fullListOf(titles)}` : words;
  });
  const text = clauses.join('; ');
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

/**
 * Such as "Much higher Petal.Length and Petal.Width; lower Sepal.Width; 98% virginica." Columns are
 * judged by ranks, on a sample of each group. A lone or empty group has an empty sentence.
 */
export function describeGroups(grouped: GroupedRows): string[] {
  const { titles, columns, texts = [], cluster, count } = grouped;
  const { sizes, rows } = rowsByCluster(cluster, count, ROWS_PER_GROUP);
  if (sizes.filter(Boolean).length < 2) return sizes.map(() => '');

  const categories = categoriesIn(texts);
  const ofTexts = categories.map(({ name, levels, codes }) => {
    const names = levels.map((level) => levelName(name, level));
    return levelTraits(name, names, codes, grouped);
  });
  const ofColumns = columns.map((values, j) => {
    // The text column says it better than its indicators do.
    if (categories.some(({ name }) => titles[j].startsWith(`${name} = `))) return [];
    const samples = rows.map((own) =>
      new Float64Array(own.map((row) => values[row]).filter((x) => !Number.isNaN(x))).sort(),
    );
    const isBinary = samples.every((sample) => sample.every((x) => x === 0 || x === 1));
    return isBinary
      ? binaryTraits(titles[j], values, grouped)
      : gradedTraits(titles[j], samples, sizes);
  });

  return sizes.map((size, g) => {
    const own = (traits: (Trait | undefined)[][]) => traits.map((byGroup) => byGroup[g]);
    const told = [
      ...strongest(own(ofColumns), MOST_COLUMNS),
      ...strongest(own(ofTexts), MOST_TEXTS),
    ];
    return size > 0 ? sentenceOf(told) : '';
  });
}

/** For the clusters of a table's prepared columns. A channel goes by its marker, where no other has the same. */
export function describeClusters(
  table: Table,
  { names, columns }: Dataset,
  { cluster, sizes }: { cluster: Uint16Array; sizes: number[] },
): string[] {
  const numeric = table.columns.filter((column) => column.kind === 'number');
  const markerOf = new Map(numeric.map(({ name, marker }) => [name, marker]));
  const markers = names.map((name) => markerOf.get(name));
  const titles = markers.map((marker, j) =>
    marker && markers.indexOf(marker) === markers.lastIndexOf(marker) ? marker : names[j],
  );
  const texts = table.columns.filter((column) => column.kind === 'text');
  return describeGroups({ titles, columns, texts, cluster, count: sizes.length });
}
