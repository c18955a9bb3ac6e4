import { useMemo } from 'react';
import { formatCount } from '../../../data/format.ts';
import type { Dataset } from '../../../data/table.ts';
import { useTheme } from '../../plot/use-theme.ts';
import { classifyRows, sampleClusters, sampleRows, sampleSize } from '../figures/sample.ts';
import type { Scene } from '../figures/scene.ts';
import { useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';

/** While EM runs, the page itself assigns the drawn rows for each frame, so it draws fewer. */
const MOST_LIVE_ROWS = 4000;

/** The run's latest state, drawn with about `limit` rows, and a sentence if those are not all. */
export function useScene(dataset: Dataset, limit: number): { scene: Scene; sampling: string } {
  const assignments = useRun((run) => run.result?.assignments);
  const model = useRun((run) => run.result?.fit.model ?? run.climb?.model);
  const { contours, wholeRange, focus } = useInteraction();
  const theme = useTheme();
  const rows = dataset.columns[0].length;

  const sample = useMemo(() => {
    if (assignments) return sampleClusters(assignments, limit);
    const drawn = sampleRows(rows, Math.min(limit, MOST_LIVE_ROWS));
    return model ? classifyRows(dataset, drawn, model) : [drawn];
  }, [assignments, model, dataset, rows, limit]);

  const scene = useMemo(
    () => ({ dataset, sample, model, contours, wholeRange, focus, theme }),
    [dataset, sample, model, contours, wholeRange, focus, theme],
  );

  const size = sampleSize(sample);
  const drawn = `A random ${formatCount(size)} of ${formatCount(rows)} rows are drawn`;
  const sampling = assignments ? `${drawn}; small clusters are thinned less.` : `${drawn}.`;
  return { scene, sampling: size < rows ? sampling : '' };
}
