/** The flags that ask for a comparison of groups, and what is printed of it. */
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Comparison, Difference } from '../../study/compare/compare.ts';
import type { Design } from '../../study/compare/design.ts';
import * as words from '../../study/compare/words.ts';
import type { Values } from '../command.ts';
import { textOption } from '../options.ts';
import { aligned, printable } from '../terminal.ts';

const MOST_MARKERS = 20;

export const COMPARE_OPTIONS = {
  compare: textOption(
    'COLUMN',
    'Test which clusters differ between the groups in this column of the sample sheet.',
  ),
  paired: textOption('COLUMN', 'The column of the sheet that says which samples share a donor.'),
  reference: textOption(
    'GROUP',
    'The group that the others are set against. Default: one named like a control, or else the first in the sheet.',
  ),
};

export function designOf(values: Values<typeof COMPARE_OPTIONS>): Design | undefined {
  const { compare, paired, reference } = values;
  if (compare !== undefined) return { by: compare, paired, reference };
  if (paired === undefined && reference === undefined) return undefined;
  throw new InputError(
    `--${paired === undefined ? 'reference' : 'paired'} belongs to a comparison. Add --compare COLUMN.`,
  );
}

/** Scripts rely on every field. */
export function comparisonReport(comparison: Comparison) {
  const { design, groups, isPaired, offset, abundance, markers } = comparison;
  const method = `${words.methodOf(comparison)} ${words.COMPOSITIONAL}`;
  return {
    design: { ...design, groups, isPaired, offset, method },
    comparison: abundance,
    markerComparison: markers,
  };
}

/** A line for each contrast. What holds for all the groups is on the first of them. */
function tableOf(
  comparison: Comparison,
  subject: words.Subject,
  differences: Difference[],
): string {
  const { groups } = comparison;
  const ifMany = (cell: string) => (groups.length > 2 ? [cell] : []);
  const ifMarkers = (cell = '') => (subject === 'markers' ? [cell] : []);
  const names = ['cluster', ...ifMarkers('marker'), ...ifMany('group')];
  const header = [
    ...names,
    groups[0],
    groups.length > 2 ? 'that group' : groups[1],
    words.EFFECT_NAMES[subject].toLowerCase(),
    '95% interval',
    'p',
    'adjusted p',
    ...ifMany('all groups'),
    '',
  ];
  const lines = differences.flatMap((difference) =>
    difference.contrasts.map((contrast, i) => [
      String(difference.cluster),
      ...ifMarkers(difference.column),
      ...ifMany(contrast.group),
      ...contrast.means.map((mean) => words.formatMean(mean, subject)),
      ...words.formatEffect(contrast, subject),
      ...[contrast.p, contrast.adjustedP].map(words.formatP),
      ...ifMany(i === 0 ? words.formatP(difference.adjustedP) : ''),
      i === 0 ? words.verdictOf(difference, comparison, subject) : '',
    ]),
  );
  return aligned(
    [header, ...lines],
    header.map((_, j) => j < names.length || j === header.length - 1),
  );
}

export function comparisonSummary(comparison: Comparison): string[] {
  const { design, groups, abundance, markers } = comparison;
  if (groups.length < 2) return [];
  const clear = words.ranked(markers).filter(words.isClear);
  const rest = clear.length - MOST_MARKERS;
  return [
    printable(`By ${design.by}: ${words.describeDesign(comparison)}.`),
    `${words.headlineOf(comparison, 'abundance')} (adjusted p < 0.05):`,
    tableOf(comparison, 'abundance', words.ranked(abundance)),
    words.COMPOSITIONAL,
    clear.length === 0
      ? `${words.headlineOf(comparison, 'markers')}.`
      : `${words.headlineOf(comparison, 'markers')}. Differences are on the transformed scale:`,
    clear.length > 0 && tableOf(comparison, 'markers', clear.slice(0, MOST_MARKERS)),
    rest > 0 && `--out and --json also give the other ${countOf(rest, 'median')}.`,
  ].filter((part) => part !== false);
}
