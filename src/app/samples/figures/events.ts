/** A scatter plot of each sample, on axes that all share. */
import type { Vertex } from '../../../data/polygon.ts';
import { medianOf } from '../../../numerics/statistics.ts';
import { tabulate } from '../../../numerics/vector.ts';
import type { SamplePreview } from '../../../workers/file-tasks.ts';
import { dataAxis } from '../../plot/axis.ts';
import { badge } from '../../plot/badge.ts';
import type { Figure } from '../../plot/figure.ts';
import { type Panel, panelsFigure } from '../../plot/panels.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Result } from '../state.ts';
import { dotsFor, rangesOf, stagesOf } from './framing.ts';

/** A cluster with fewer rows in a panel gets no number there. */
const FEWEST_NUMBERED = 5;

function byCluster(columns: Float64Array[], cluster: Uint16Array, pair: Vertex, clusters: number) {
  const groups = tabulate(clusters, () => ({ x: [] as number[], y: [] as number[] }));
  for (const [i, k] of cluster.entries()) {
    groups[k - 1]?.x.push(columns[pair[0]][i]);
    groups[k - 1]?.y.push(columns[pair[1]][i]);
  }
  return groups;
}

/** Calibrated samples have two panels each, before above after. */
export function eventsFigure(
  result: Result,
  shown: SamplePreview[],
  pair: Vertex,
  theme: Theme,
): Figure {
  const ranges = rangesOf(result);
  const stages = stagesOf(result);
  const across =
    stages.length === 2 || shown.length < 4 ? shown.length : Math.ceil(shown.length / 2);
  const { radius, opacity } = dotsFor(result);
  const count = stages.length * shown.length;
  const panels = tabulate(count, (index): Panel => {
    const preview = shown[index % shown.length];
    const stage = stages[Math.floor(index / shown.length)];
    const groups = byCluster(
      preview[stage] ?? preview.before,
      preview.cluster,
      pair,
      result.clusters,
    );
    const sideAxis = (j: number, outer: boolean) =>
      dataAxis(theme, { ...result.axes[j], ...(!outer && { title: '' }) }, ranges[j], {
        showticklabels: outer,
        nticks: 5,
      });
    return {
      title: stages.length === 2 ? `${preview.name}, ${stage}` : preview.name,
      xaxis: sideAxis(pair[0], index >= count - across),
      yaxis: sideAxis(pair[1], index % across === 0),
      cloud: {
        radius,
        groups: groups.map((group, k) => ({
          ...group,
          colour: theme.cluster(k + 1),
          opacity,
        })),
      },
      annotations: groups.flatMap(({ x, y }, k) =>
        x.length < FEWEST_NUMBERED ? [] : badge(k + 1, [medianOf(x), medianOf(y)], theme),
      ),
    };
  });
  return panelsFigure(panels, { across, gaps: [0.08, 0.14], shared: 'xy' }, theme);
}
