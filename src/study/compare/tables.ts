/** The tables that answer a study's question: what each sample holds, and what differs. */
import { type Cell, csvChunks, sixDigits, unusedName } from '../../data/write/csv.ts';
import type { Tally } from '../counts/tally.ts';
import type { Grouping } from '../samples/sheet.ts';
import type { Comparison, Contrast, Difference } from './compare.ts';
import { markersOf, mediansOf, WHOLES } from './measures.ts';

interface Counted {
  tallies: Tally[];
  groupings: Grouping[];
  /** By cluster, where any is named. */
  names?: string[];
}

type Field<Line> = [name: string, cell: (line: Line) => Cell | null | undefined];

function csvOf<Line>(lines: Line[], fields: Field<Line>[]): Iterable<string> {
  const columns = fields.map(([name, cell]) => ({
    name,
    cell: (row: number) => cell(lines[row]) ?? '',
  }));
  return csvChunks(columns, lines.length);
}

/** The sample and the sheet's columns go before `fields`, whose names they never take. */
function bySample<Line extends { j: number }>(
  { tallies, groupings }: Counted,
  lines: Line[],
  fields: Field<Line>[],
) {
  const taken = ['sample', ...fields.map(([name]) => name)];
  const sheet = groupings.map(({ name, groups }): Field<Line> => {
    taken.push(unusedName(name, taken));
    return [taken[taken.length - 1], ({ j }) => groups[j]];
  });
  return csvOf(lines, [['sample', ({ j }) => tallies[j].name], ...sheet, ...fields]);
}

/** A line for each sample and cluster. Medians are in original units. */
export function populationsCsv(counted: Counted): Iterable<string> {
  const { tallies, names = [] } = counted;
  const lines = tallies.flatMap((tally, j) =>
    tally.sizes.map((size, k) => ({ tally, size, j, k })),
  );
  type Own = Field<(typeof lines)[number]>;
  return bySample(counted, lines, [
    ['cluster', ({ k }) => k + 1],
    ['name', ({ k }) => names[k]],
    ['count', ({ size }) => size],
    ...Object.entries(WHOLES).map(
      ([whole, rowsOf]): Own => [
        `percent_of_${whole}`,
        ({ tally, size }) => sixDigits((100 * size) / rowsOf(tally)),
      ],
    ),
    ...markersOf(tallies).map(
      (column): Own => [
        `median ${column}`,
        ({ tally, k }) => sixDigits(mediansOf(tally, column)[k]),
      ],
    ),
  ]);
}

/** A line for each sample, and a column for each cluster and marker. */
export function mediansCsv(counted: Counted): Iterable<string> {
  const { tallies, names = [] } = counted;
  const markers = markersOf(tallies);
  const lines = tallies.map((tally, j) => ({ tally, j }));
  const fields = tallies[0].sizes.flatMap((_, k) =>
    markers.map(
      (column): Field<(typeof lines)[number]> => [
        `median_${k + 1}${names[k] ? `_${names[k]}` : ''} ${column}`,
        ({ tally }) => sixDigits(mediansOf(tally, column)[k]),
      ],
    ),
  );
  return bySample(counted, lines, fields);
}

/** A line for each cluster, or each cluster and marker, and each group after the reference. */
export function differencesCsv(
  comparison: Comparison,
  of: 'abundance' | 'markers',
  names: string[] = [],
): Iterable<string> {
  const { groups } = comparison;
  type Line = { all: Difference; own: Contrast };
  const lines = comparison[of].flatMap((all) => all.contrasts.map((own): Line => ({ all, own })));
  const [mean, effect, unit] =
    of === 'abundance' ? ['percent', 'log2_odds_ratio', 100] : ['median', 'difference', 1];
  const meanAt = ({ means }: Contrast, g: number) => sixDigits(unit * (means[g] ?? Number.NaN));
  const marker: Field<Line>[] = [['marker', ({ all }) => all.column]];
  const overall: Field<Line>[] = [
    ['overall_p', ({ all }) => all.p],
    ['overall_adjusted_p', ({ all }) => all.adjustedP],
  ];
  return csvOf(lines, [
    ['cluster', ({ all }) => all.cluster],
    ['name', ({ all }) => names[all.cluster - 1]],
    ...(of === 'markers' ? marker : []),
    ['group', ({ own }) => own.group],
    ['reference', () => groups[0]],
    ['samples', ({ own }) => own.samples[1]],
    ['reference_samples', ({ own }) => own.samples[0]],
    [mean, ({ own }) => meanAt(own, 1)],
    [`reference_${mean}`, ({ own }) => meanAt(own, 0)],
    [effect, ({ own }) => own.effect],
    ['lower', ({ own }) => own.lower],
    ['upper', ({ own }) => own.upper],
    ['p', ({ own }) => own.p],
    ['adjusted_p', ({ own }) => own.adjustedP],
    ...(groups.length > 2 ? overall : []),
    ['note', ({ all }) => noteOn(all)],
  ]);
}

function noteOn({ untested, floored, cofactor }: Difference): string {
  const test = untested ?? (floored && 'variance raised to its floor');
  return [test, cofactor && `arcsinh:${cofactor} in place of log`].filter(Boolean).join('; ');
}
