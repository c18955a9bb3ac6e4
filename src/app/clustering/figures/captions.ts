/** What a reader must know to trust the contours of a scene. */
import { fullListOf } from '../../../data/format.ts';
import { scaleOf } from '../../../data/transforms/transform.ts';
import { percent } from '../../words.ts';
import { LEAST_PILE } from '../shapes/grid.ts';
import { MOST_OUTLINED, outlinedIn } from '../shapes/outlined.ts';
import { vocabulary } from '../vocabulary.ts';
import { keptRows } from './kept-rows.ts';
import { sampleKept } from './sample.ts';
import { contourLevels, type Scene } from './scene.ts';

const ROWS_TO_MEASURE_A_PILE = 20_000;

function describeChoice(scene: Scene, pair?: [number, number]): string {
  const { clusters, assignments, focus } = scene;
  const { group } = vocabulary();
  if (!assignments || clusters.length <= MOST_OUTLINED) return '';
  if (focus !== undefined) return `Only ${group} ${focus} is outlined.`;
  if (!pair) return `A panel outlines only the ${group}s that differ in it.`;
  return `Outlined: the ${outlinedIn(scene, pair).length} of ${clusters.length} that differ on these axes.`;
}

/** Mass cytometry reads exactly 0 wherever it counted no ion. */
function describePiles({ dataset }: Scene, columns: number[]): string {
  const rows = sampleKept(keptRows(dataset), ROWS_TO_MEASURE_A_PILE);
  const piles = columns.flatMap((column) => {
    const { title, transform } = dataset.axes[column];
    const zero = scaleOf(transform).forward(0);
    const values = dataset.columns[column];
    const share = rows.filter((row) => Math.abs(values[row] - zero) < 1e-6).length / rows.length;
    return share >= LEAST_PILE ? [`${percent(share)} on ${title}`] : [];
  });
  if (piles.length === 0) return '';
  return `Many ${vocabulary().row}s are exactly 0 (${fullListOf(piles)}) and hide each other. A contour there may reach past 0, or hold more than its share.`;
}

/** Without a `pair`, it speaks of several panels. */
export function describeContours(scene: Scene, pair?: [number, number]): string {
  const { contours, shapes } = scene;
  if (!contours) return '';
  const { group, row } = vocabulary();
  const masses = contourLevels(scene)
    .map(({ mass }) => `${100 * mass}%`)
    .join(' and ');
  const held = shapes?.holdRows ? `${row}s, along its fitted density` : 'fitted probability';
  return [
    `Contours enclose ${masses} of each ${group}’s ${held}.`,
    describeChoice(scene, pair),
    pair && shapes?.holdRows && describePiles(scene, pair),
  ]
    .filter(Boolean)
    .join(' ');
}
