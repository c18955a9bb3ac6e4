/** The comparison's part of the report. */
import { compareSamples } from '../../../study/compare/compare.ts';
import { type Design, fittingDesign } from '../../../study/compare/design.ts';
import * as words from '../../../study/compare/words.ts';
import { figureToSvg } from '../../plot/image/image.ts';
import type { Theme } from '../../plot/theme.ts';
import type { StudyCounts } from '../samples/use-counts.tsx';
import { vocabulary } from '../vocabulary.ts';
import { dotsFigure, dotsSize } from './dots-figure.ts';
import { effectsFigure, effectsSize } from './effects-figure.ts';
import { differenceTitle } from './titles.ts';

const MOST_MARKERS = 20;
const MOST_DOT_PLOTS = 4;

/** All of it is plain text, and may hold the user's names. */
export interface ComparisonReport {
  headline: string;
  notes: string[];
  headings: string[];
  rows: string[][];
  figures: { caption: string; svg: string }[];
  dotPlots: ComparisonReport['figures'];
  method: string;
}

/** Nothing, if the study has no groups to compare. */
export async function comparisonReport(
  counts: StudyCounts,
  design: Design | undefined,
  theme: Theme,
): Promise<ComparisonReport | undefined> {
  const fitting = fittingDesign(counts.groupings, design);
  const comparison = fitting && compareSamples(counts, fitting);
  if (!comparison || comparison.groups.length < 2) return undefined;
  const { group, Group } = vocabulary();
  const shown = {
    abundance: words.ranked(comparison.abundance),
    markers: words.ranked(comparison.markers).filter(words.isClear).slice(0, MOST_MARKERS),
  };
  const captions = {
    abundance: `Differences in abundance, with 95% intervals. A filled dot has an adjusted p below 0.05. ${words.COMPOSITIONAL}`,
    markers: `${words.headlineOf(comparison, 'markers')}. These are the surest, with 95% intervals.`,
  };

  const figures: ComparisonReport['figures'] = [];
  for (const subject of ['abundance', 'markers'] as const) {
    if (shown[subject].length === 0) continue;
    const figure = effectsFigure(counts, comparison, subject, shown[subject], theme);
    figures.push({
      caption: captions[subject],
      svg: await figureToSvg(figure, effectsSize(shown[subject])),
    });
  }
  const dotPlots: typeof figures = [];
  for (const difference of shown.abundance.filter(words.isClear).slice(0, MOST_DOT_PLOTS)) {
    const figure = dotsFigure(counts, comparison, difference, theme);
    dotPlots.push({
      caption: `${differenceTitle(counts.clusters, difference)} in each sample.`,
      svg: await figureToSvg(figure, dotsSize(comparison)),
    });
  }
  return {
    headline: `By ${fitting.by}: ${words.describeDesign(comparison)}. ${words.headlineOf(comparison, 'abundance', group)}. ${words.headlineOf(comparison, 'markers')}.`,
    notes: words.notesOn(comparison),
    headings: [Group, ...comparison.groups, 'Adjusted p', 'Finding'],
    rows: shown.abundance.map((difference) => [
      differenceTitle(counts.clusters, difference),
      ...difference.means.map((mean) => words.formatMean(mean, 'abundance')),
      words.formatP(difference.adjustedP),
      words.verdictOf(difference, comparison, 'abundance'),
    ]),
    figures,
    dotPlots,
    method: words.methodOf(comparison),
  };
}
