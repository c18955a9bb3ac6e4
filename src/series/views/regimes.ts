/** The probability of each rare regime through time. */
import type { Section } from '../../inference/report.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Series } from '../input/series.ts';
import { courseSection, timesOf } from './course.ts';

const MOST_LISTED = 30;

interface Chances {
  kind: 'outlier' | 'shift';
  filtered: Vector;
  lagged: Vector;
}

export function chanceSections(series: Series, chances: Chances[]): Section[] {
  const { y, source, labelAt, axis } = series;
  const x = timesOf(series);
  const caption =
    'A later value shows whether the level stayed away, so hindsight is surer. It looks ten to twenty steps on.';
  const charts = chances.map(({ kind, filtered, lagged }) =>
    courseSection(
      series,
      { tab: 'Regimes', title: `Probability of ${kind === 'shift' ? 'a' : 'an'} ${kind}`, caption },
      'Probability',
      [
        { kind: 'line', name: 'At the time', colour: 2, thin: true, dash: 'dot', x, y: filtered },
        { kind: 'line', name: 'With hindsight', x, y: lagged },
      ],
    ),
  );
  const likely = chances
    .flatMap(({ kind, lagged }) =>
      lagged.flatMap((chance, step) =>
        chance > 0.25 && source[step] >= 0 ? { kind, chance, step } : [],
      ),
    )
    .sort((a, b) => b.chance - a.chance)
    .slice(0, MOST_LISTED);
  const table: Section = {
    tab: 'Regimes',
    title: 'Likeliest times',
    caption: likely.length > 0 ? undefined : 'No time has a probability over 0.25.',
    content: {
      kind: 'table',
      columns: [
        { name: axis.title },
        { name: 'Value' },
        { name: 'Regime' },
        { name: 'Probability', decimals: 2 },
      ],
      rows: likely.map(({ kind, chance, step }) => ({
        cells: [labelAt(step), y[step], kind, chance],
        source: source[step],
      })),
    },
  };
  return [...charts, table];
}
