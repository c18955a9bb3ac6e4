/** The ranked effects with their intervals, as one picture for a slide or a report. */
import type { Annotations } from 'plotly.js';
import { formatNumber } from '../../../data/format.ts';
import { tabulate } from '../../../numerics/vector.ts';
import type { Comparison, Difference } from '../../../study/compare/compare.ts';
import * as words from '../../../study/compare/words.ts';
import { axis, baseLayout, type Figure, line, plainText, type Trace } from '../../plot/figure.ts';
import type { Size } from '../../plot/image/image.ts';
import { shortened } from '../../plot/panels.ts';
import type { Theme } from '../../plot/theme.ts';
import type { StudyCounts } from '../samples/use-counts.tsx';
import { differenceTitle } from './titles.ts';

const MARGIN = { l: 220, r: 260, t: 56, b: 52 };
const LINE_HEIGHT = 26;

/** How far an axis about zero must go. A bound or a very wide interval must not flatten the rest. */
export function reachOf(differences: Difference[], subject: words.Subject): number {
  const contrasts = differences
    .flatMap((difference) => difference.contrasts)
    .filter((contrast) => !words.isBound(contrast, subject));
  const most = (values: (number | null)[]) =>
    Math.max(0, ...values.map((value) => Math.abs(value ?? 0)));
  const effect = most(contrasts.map(({ effect }) => effect));
  const end = most(contrasts.flatMap(({ lower, upper }) => [lower, upper]));
  return 1.06 * Math.max(effect, Math.min(end, 3 * effect)) || 1;
}

export function effectsSize(differences: Difference[]): Size {
  const lines = differences.flatMap(({ contrasts }) => contrasts).length;
  return { width: 760, height: MARGIN.t + MARGIN.b + LINE_HEIGHT * Math.max(1, lines) };
}

function ratioTicks(reach: number) {
  const step = reach < 1 ? 2 ** Math.floor(Math.log2(reach / 1.5)) : Math.ceil(reach / 3);
  const tickvals = tabulate(7, (i) => (i - 3) * step);
  const text = (at: number) =>
    at <= -1 ? `1/${formatNumber(2 ** -at, 3)}` : formatNumber(2 ** at, 3);
  return { tickvals, ticktext: tickvals.map(text) };
}

export function effectsFigure(
  counts: StudyCounts,
  comparison: Comparison,
  subject: words.Subject,
  differences: Difference[],
  theme: Theme,
): Figure {
  const lines = differences.flatMap((all) => all.contrasts.map((own) => ({ all, own })));
  const reach = reachOf(differences, subject);
  const data = lines.flatMap(({ all, own }, y): Trace[] => {
    const colour = theme.cluster(counts.clusters[all.cluster - 1].colour);
    if (words.isBound(own, subject)) {
      const side = Math.sign(own.effect ?? 0);
      const marker = {
        size: 12,
        color: colour,
        symbol: side > 0 ? 'triangle-right' : 'triangle-left',
      };
      return [
        { type: 'scatter', mode: 'markers', x: [side * reach], y: [y], marker, cliponaxis: false },
      ];
    }
    const fill = words.isClear(own) ? colour : theme.surface;
    const marker = { size: 9, color: fill, line: { color: colour, width: 2 } };
    return [
      line([own.lower, own.upper], [y, y], colour, 2),
      { type: 'scatter', mode: 'markers', x: [own.effect], y: [y], marker },
    ];
  });
  const text = (content: string, place: Partial<Annotations>): Partial<Annotations> => ({
    text: plainText(content),
    xref: 'paper',
    x: 1,
    xanchor: 'right',
    align: 'right',
    width: 170,
    showarrow: false,
    font: { size: 12, color: theme.ink },
    ...place,
  });
  const above = { yref: 'paper', y: 1, yanchor: 'bottom' } as const;
  const name = words.EFFECT_NAMES[subject];
  const annotations = [
    text(`${name} (95% CI)`, { ...above, xshift: 172 }),
    text('Adjusted p', { ...above, xshift: 250 }),
    ...lines.flatMap(({ own }, y) => {
      const [effect, interval] = words.formatEffect(own, subject);
      return [
        text(interval ? `${effect} (${interval})` : effect, { y, xshift: 172, font: { size: 11 } }),
        text(words.formatP(own.adjustedP), { y, xshift: 250 }),
      ];
    }),
  ];
  const labels = lines.map(({ all, own }) => {
    const title = differenceTitle(counts.clusters, all);
    return all.contrasts.length > 1
      ? `${shortened(title, 21)}: ${shortened(own.group, 11)}`
      : shortened(title, 33);
  });
  const scale = subject === 'abundance' ? name : 'Difference in median, transformed';
  return {
    data,
    layout: {
      ...baseLayout(theme, MARGIN),
      annotations,
      title: {
        text: plainText(shortened(words.describeDesign(comparison), 90)),
        x: 0.015,
        xanchor: 'left',
        y: 1,
        yanchor: 'top',
        pad: { t: 12 },
        font: { size: 13, color: theme.ink, weight: 600 },
      },
      xaxis: axis(theme, scale, {
        range: [-reach, reach],
        zeroline: true,
        zerolinecolor: theme.inkSoft,
        ...(subject === 'abundance' && ratioTicks(reach)),
      }),
      yaxis: axis(theme, '', {
        range: [lines.length - 0.5, -0.5],
        tickvals: [...lines.keys()],
        ticktext: labels.map((label) => `${plainText(label)}  `),
        tickfont: { size: 12, color: theme.ink },
        ticks: '',
        showline: false,
      }),
    },
  };
}
