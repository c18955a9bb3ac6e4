/** The probability of each regime but the first through time. */
import type { Section } from '../../inference/report.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Series } from '../input/series.ts';
import { courseSection, timesOf } from './course.ts';

const MOST_LISTED = 30;

interface Chances {
  kind: string;
  filtered: Vector;
  lagged: Vector;
}

const RARE: Record<string, string | undefined> = { outlier: 'an outlier', shift: 'a shift' };

/** From the marks of a run, of which the first is the ordinary regime's. */
export const chancesOf = (
  kinds: string[],
  run: { filteredMarks: Vector[]; laggedMarks: Vector[] },
): Chances[] =>
  kinds.map((kind, k) => ({
    kind,
    filtered: run.filteredMarks[k + 1],
    lagged: run.laggedMarks[k + 1],
  }));

export const chanceColumns = (chances: Chances[]): Record<string, Vector> =>
  Object.fromEntries(
    chances.map(({ kind, lagged }) => [`${kind.replace(' ', '_')}_probability`, lagged]),
  );

export function chanceSections(series: Series, chances: Chances[]): Section[] {
  const { y, source, labelAt, axis } = series;
  const x = timesOf(series);
  const areRare = chances.every(({ kind }) => RARE[kind]);
  const caption = `A later value shows whether ${areRare ? 'the level stayed away' : 'a change lasted'}, so hindsight is surer. It looks ten to twenty steps on.`;
  const charts = chances.map(({ kind, filtered, lagged }) =>
    courseSection(
      series,
      { tab: 'Regimes', title: `Probability of ${RARE[kind] ?? kind}`, caption },
      'Probability',
      [
        { kind: 'line', name: 'At the time', colour: 2, thin: true, dash: 'dot', x, y: filtered },
        { kind: 'line', name: 'With hindsight', x, y: lagged },
      ],
    ),
  );
  if (!areRare) return charts;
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
