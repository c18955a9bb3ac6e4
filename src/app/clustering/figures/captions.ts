/** What a reader must know to trust the contours of a scene. */

import { scaleOf } from '../../../cytometry/transforms/transform.ts';
import { isCytometry } from '../../../data/channels/roles.ts';
import { fullListOf } from '../../../data/format.ts';
import { percent } from '../../words.ts';
import { LEAST_PILE } from '../shapes/grid.ts';
import { areMany, outlinedIn } from '../shapes/outlined.ts';
import { vocabulary } from '../vocabulary.ts';
import { keptRows } from './kept-rows.ts';
import { sampleKept } from './sample.ts';
import { contourLevels, type Scene } from './scene.ts';

/** Below −1, since normalising by beads stretches the scatter. */
const SCATTERED_FLOOR = -2;
const ROUNDING = 1e-5;
const ROWS_TO_MEASURE_A_PILE = 20_000;

function describeChoice(scene: Scene, pair?: [number, number]): string {
  const { clusters, focus } = scene;
  const { group } = vocabulary();
  if (!areMany(scene)) return '';
  if (focus !== undefined) return `Only ${group} ${focus} is outlined.`;
  if (!pair) return `A panel outlines only the ${group}s that differ in it.`;
  const outlined = outlinedIn(scene, pair).length;
  if (outlined === clusters.length) return '';
  return `Outlined: the ${outlined} of ${clusters.length} that differ on these axes.`;
}

/** Mass cytometry reads 0 wherever it counted no ion, and some files scatter those between −1 and 0. */
function describePiles({ dataset }: Scene, columns: number[]): string {
  const rows = sampleKept(keptRows(dataset), ROWS_TO_MEASURE_A_PILE);
  const floor = isCytometry(dataset.names) ? SCATTERED_FLOOR : 0;
  const piles = columns.flatMap((column) => {
    const { title, transform } = dataset.axes[column];
    const { inverse } = scaleOf(transform);
    const values = rows.map((row) => inverse(dataset.columns[column][row]));
    const lowest = values.some((value) => value < floor - ROUNDING) ? 0 : floor;
    const piled = values.filter((value) => value > lowest - ROUNDING && value < ROUNDING);
    const share = piled.length / rows.length;
    return share >= LEAST_PILE ? [`${percent(share)} on ${title}`] : [];
  });
  if (piles.length === 0) return '';
  return `Many ${vocabulary().row}s pile up at 0 (${fullListOf(piles)}) and hide each other. A contour there may reach past them, or hold more than its share.`;
}

/** Without a `pair`, it speaks of several panels. */
export function describeContours(scene: Scene, pair?: [number, number]): string {
  const { contours, isCut } = scene;
  if (!contours) return '';
  const { group, row } = vocabulary();
  const masses = contourLevels(scene)
    .map(({ mass }) => `${100 * mass}%`)
    .join(' and ');
  const held = isCut ? `${row}s, along its fitted density` : 'fitted probability';
  return [
    `Contours enclose ${masses} of each ${group}’s ${held}.`,
    describeChoice(scene, pair),
    pair && isCut && describePiles(scene, pair),
  ]
    .filter(Boolean)
    .join(' ');
}
