/** What a summary row may hold, and the words that announce it. */
import { meanOf, medianOf } from '../../../numerics/statistics.ts';
import { sum } from '../../../numerics/vector.ts';

/** Of a sample and of a population, since programs differ. */
function variancesOf(values: Float64Array): number[] {
  const mean = meanOf(values);
  const squares = sum(values.map((value) => (value - mean) ** 2));
  return [squares / (values.length - 1), squares / values.length];
}

const deviationsOf = (values: Float64Array) => variancesOf(values).map(Math.sqrt);

export interface Statistic {
  name: string;
  /** The whole of a label. */
  words: RegExp;
  /** Each value that the cell may have. */
  of(values: Float64Array): number[];
}

const statistic = (name: string, words: string, of: Statistic['of']): Statistic => ({
  name,
  words: new RegExp(`^(?:${words})$`, 'i'),
  of,
});

/** Alone, or beside a group's name: "Total north", "North Total", "Mean (n = 20)". */
const amongWords = (words: string) => `(?:${words})(?:[ (_].*)?|.*[ _](?:${words})`;

export const SUM = statistic(
  'sum',
  amongWords(
    '(?:sub-?)?totals?|sums?|totale|totaal|(?:zwischen)?summe|gesamt|somme|suma|Σ|[合总小]计|[合小]計',
  ),
  (values) => [sum(values)],
);
export const MEAN = statistic(
  'mean',
  amongWords('means?|averages?|avg|mittelwert|moyenne|media|promedio|gemiddelde|平均'),
  (values) => [meanOf(values)],
);
export const DEVIATION = statistic(
  'standard deviation',
  amongWords('s\\.?d|std|st(?:d|andard)?[. _]*dev(?:iation)?'),
  deviationsOf,
);

const STATISTICS = [
  SUM,
  MEAN,
  DEVIATION,
  statistic('standard error', 's\\.?e(?:\\.?m)?|st(?:d|andard)?[. _]*err(?:or)?', (values) =>
    deviationsOf(values).map((deviation) => deviation / Math.sqrt(values.length)),
  ),
  statistic('variance', 'var|variance', variancesOf),
  statistic('coefficient of variation', '(?:% ?)?(?:cv|rsd)(?: ?\\(?%\\)?)?', (values) =>
    deviationsOf(values).flatMap((size) => [1, 100].map((by) => (by * size) / meanOf(values))),
  ),
  statistic('median', amongWords('median'), (values) => [medianOf([...values])]),
  statistic('minimum', 'min|minimum', (values) => [values.reduce((a, b) => Math.min(a, b))]),
  statistic('maximum', 'max|maximum', (values) => [values.reduce((a, b) => Math.max(a, b))]),
  statistic('count', 'n|count', (values) => [values.length]),
];

const LONGEST_LABEL = 60;

export function statisticNamed(label: string): Statistic | undefined {
  if (label.length > LONGEST_LABEL) return undefined;
  const bare = label.replace(/[.:= ]+$/, '');
  return STATISTICS.find(({ words }) => words.test(bare));
}
