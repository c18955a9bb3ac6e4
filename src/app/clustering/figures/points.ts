import { sum, tabulate } from '../../../numerics/vector.ts';
import type { Figure } from '../../plot/figure.ts';
import type { Colouring } from '../../plot/raster/rasterise.ts';
import { maskOf } from '../samples/shown/subsets.ts';
import { cloudLayer } from './layers.ts';
import { colourOf, isRastered, levelColour, prominence, type Scene } from './scene.ts';
import { isScore, SCORES } from './shading.ts';

/** A cluster with less than this share of the rows is drawn over the others. */
const RARE_SHARE = 0.01;
/** With fewer rows than this, it also has larger dots. */
const FEW_ROWS = 2000;

function colouringOf(scene: Scene): Colouring {
  const { assignments, shading, levels, focus, theme } = scene;
  if (levels) {
    const classes = tabulate(levels.names.length + 1, (code) => ({
      colour: levelColour(scene, code),
      rank: 0,
    }));
    return { by: 'code', codes: levels.codes, classes };
  }
  if (shading === 'density') return { by: 'density', ramp: theme.density };
  if (!assignments) return { by: 'density', ramp: [theme.axis, theme.cluster(0)] };
  if (isScore(shading)) {
    const { field, steps } = SCORES[shading];
    const classes = [0, 1, 2, 3].map((level) => ({
      colour: theme.shade(level),
      // In a crowd every pixel holds a row of a middling score, which must not speak for the rest.
      rank: Number(level === 3 && shading === 'outliers'),
      bold: level === 3 && shading === 'outliers',
    }));
    return { by: 'score', scores: assignments[field], steps, classes };
  }
  const total = sum(assignments.sizes);
  const classes = [total, ...assignments.sizes].map((size, cluster) => {
    const rare = size < RARE_SHARE * total;
    return {
      colour: colourOf(scene, cluster),
      rank: cluster === focus ? 2 : rare ? 1 - size / total : 0,
      bold: rare && size < FEW_ROWS,
      prominence: prominence(scene, cluster),
    };
  });
  return { by: 'code', codes: assignments.cluster, classes };
}

/** A panel's rows, as dots or as a raster. While EM runs, the dots of its sample lie on a grey raster. */
export function pointLayers(
  scene: Scene,
  pair: [number, number],
  axes = '',
  scale = 1,
): Required<Pick<Figure, 'clouds' | 'rasters'>> {
  const { dataset, shown, selected, assignments, clusters, shading, theme } = scene;
  const cloud = () => cloudLayer(scene, pair, axes, scale);
  if (!isRastered(scene)) return { clouds: [cloud()], rasters: [] };
  const [x, y] = pair.map((column) => dataset.columns[column]);
  const live = !assignments && clusters.length > 0 && shading === 'cluster';
  return {
    clouds: live ? [cloud()] : [],
    rasters: [
      {
        axes,
        x,
        y,
        mask: shown && maskOf(shown),
        selected,
        colouring: colouringOf(scene),
        pale: theme.axis,
      },
    ],
  };
}
