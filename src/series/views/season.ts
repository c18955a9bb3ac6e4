/** The fitted season, or the offer of one that the dates suggest and the residuals bear out. */
import { formatNumber } from '../../data/format.ts';
import type { Report, Section } from '../../inference/report.ts';
import { P_VALUE } from '../../inference/sections.ts';
import { decompose, inner } from '../../numerics/least-squares.ts';
import { fTail } from '../../numerics/special.ts';
import { tabulate } from '../../numerics/vector.ts';
import { periodFromDates, waveColumns, wavesOf } from '../input/season.ts';
import type { Series } from '../input/series.ts';
import { courseSection } from './course.ts';

const CLEAR = 0.01;

type Parts = Pick<Report, 'facts' | 'notes' | 'sections'>;
const NOTHING: Parts = { facts: [], notes: [], sections: [] };

function offered(series: Series, residuals: Float64Array): Parts {
  const period = periodFromDates(series);
  const steps = series.seen.filter((step) => Number.isFinite(residuals[step]));
  if (!period || steps.length < 2 * period + 6) return NOTHING;
  const scores = steps.map((step) => residuals[step]);
  const ones = steps.map(() => 1);
  const [plain, waved] = [[ones], [ones, ...waveColumns(wavesOf(period), steps)]].map((columns) => {
    const design = decompose(columns);
    const left = design.solve(scores).residuals;
    return { squares: inner(left, left), degrees: steps.length - design.kept.length };
  });
  const gained = plain.degrees - waved.degrees;
  const F = ((plain.squares / waved.squares - 1) * waved.degrees) / gained;
  const p = F > 0 ? fTail(F, gained, waved.degrees) : 1;
  if (!(p < CLEAR)) return NOTHING;
  const section: Section = {
    tab: 'Season',
    title: 'A season that the dates suggest',
    caption: 'The residuals are tested for a pattern that repeats after so many steps.',
    content: {
      kind: 'table',
      columns: [{ name: 'Steps' }, { name: 'F', decimals: 2 }, P_VALUE],
      rows: [{ cells: [String(period), F, p], use: { season: String(period) } }],
    },
  };
  const note = `The dates suggest a season of ${period} steps, and the residuals show one. Add it (--season ${period}).`;
  return { facts: [], notes: [note], sections: [section] };
}

/** Of a model that can have a season. */
export function seasonParts(
  series: Series,
  effectAt: (step: number) => number,
  residuals: Float64Array,
): Parts {
  const { season, y, name, axis, timeAt, labelAt } = series;
  if (!season) return offered(series, residuals);
  const length = Math.ceil(season.period);
  const steps = tabulate(length, (place) => y.length - length + place);
  const line = { x: steps.map(timeAt), y: steps.map(effectAt) };
  const caption = `What the season adds to ${name}, over the last ${formatNumber(season.period)} steps. It is the same in every cycle.`;
  return {
    facts: [
      {
        id: 'season',
        name: 'Season',
        value: season.period,
        meaning: 'The steps after which the pattern repeats.',
      },
    ],
    notes: [],
    sections: [
      courseSection(series, { tab: 'Season', title: 'Seasonal pattern', caption }, 'Effect', [
        { kind: 'rule', y: 0, colour: 'faint' },
        { kind: 'line', ...line },
        { kind: 'points', ...line },
      ]),
      {
        tab: 'Season',
        title: 'Seasonal effects',
        content: {
          kind: 'table',
          columns: [{ name: axis.title }, { name: 'Effect' }],
          rows: steps.map((step) => ({ cells: [labelAt(step), effectAt(step)] })),
        },
      },
    ],
  };
}
