/** The first use of Plotly and of each worker is by far the slowest, so each is used once beforehand. */
import type { Transform } from '../../cytometry/transforms/transform.ts';
import { describeClusters } from '../../data/statistics/group-sentences.ts';
import type { NumberColumn } from '../../data/table.ts';
import { csvChunks } from '../../data/write/csv.ts';
import { fcsChunks } from '../../data/write/fcs/write-fcs.ts';
import { drawnRows } from '../../mixture/groups/standard-rows.ts';
import { once } from '../../numerics/once.ts';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { useSource } from '../opening/source.ts';
import { dataAxis } from '../plot/axis.ts';
import { baseLayout, line, type Trace } from '../plot/figure.ts';
import { drawRaster, summarised } from '../plot/raster/rasteriser.ts';
import { inTurn } from '../plot/turns.ts';
import { paperTheme } from '../plot/use-theme.ts';
import { tasks } from '../workers/pool.ts';
import { clusterLabel } from './figures/numbers.ts';
import { practise } from './fitting/spare-engine.ts';
import { askGeometer } from './shapes/geometer.ts';

/** Enough to be searched as events are. */
const EVENTS = 1000;
/** Sooner than the pool ends an idle worker. */
const READ_AGAIN_MS = 15_000;

const random = createRandom(0);
const names = ['FL1-A', 'FL2-A', 'FL3-A', 'FL4-A'];
const columns = names.map(() =>
  new Float32Array(EVENTS).map((_, row) => random.gamma(4) + 8 * (row % 2)),
);
const dataset = { names, columns };
const table = {
  rows: EVENTS,
  columns: names.map((name, j): NumberColumn => ({ kind: 'number', name, values: columns[j] })),
  notes: [],
};

const isWaiting = () => !useSource.getState().source && !useSource.getState().reading;

/** As a scatter plot is drawn: on plain and on transformed axes, with markers, contours and numbers. */
async function drawUnseen(): Promise<void> {
  const plotly = await import('../plot/plotly.ts');
  const element = document.createElement('div');
  element.style.cssText = 'position: fixed; top: 0; visibility: hidden; font-variant: tabular-nums';
  document.body.append(element);
  const theme = paperTheme();
  for (const [step, title] of names.entries()) {
    const transform: Transform = step % 2 ? { kind: 'arcsinh', cofactor: 150 } : { kind: 'none' };
    const [xaxis, yaxis] = [8, 9].map((top) => dataAxis(theme, { title, transform }, [-step, top]));
    const lines = tabulate(3 * step, () => line([0, 1], [0, step], theme.ink, 1));
    const data: Trace[] = [
      ...lines,
      { mode: 'markers', x: [...columns[0].subarray(0, 100)], marker: { opacity: 0 } },
    ];
    const annotations = tabulate(4 * step, (g) =>
      clusterLabel({ number: g + 1, colour: 1, name: '' }, [g / 2, 0], theme),
    );
    const layout = { ...baseLayout(theme), width: 600, height: 600, xaxis, yaxis, annotations };
    await inTurn(async () => isWaiting() && plotly.react(element, data, layout));
  }
  plotly.purge(element);
  element.remove();
}

async function rasterUnseen(): Promise<void> {
  const [x, y] = columns;
  const { density, axis } = paperTheme();
  await summarised(x);
  await drawRaster(
    { x, y, colouring: { by: 'density', ramp: density }, pale: axis },
    {
      width: 200,
      height: 200,
      ranges: [
        [0, 20],
        [0, 20],
      ],
    },
  );
}

async function clusterUnseen(): Promise<void> {
  const { model, assignments } = await practise(dataset);
  describeClusters(table, dataset, assignments);
  const drawn = drawnRows(columns, assignments.cluster, assignments.sizes.length);
  await askGeometer((to) => to.tellingAxes(drawn));
  await askGeometer((to) => to.likeliestComponents(model, [model.components[0].location]));
  await askGeometer((to) => to.clusterContours(model, [0], [0, 1], [0.5], 72));
}

/** Leaves a worker idle for the first file, however long the user takes to find it. */
async function keepReading(): Promise<void> {
  const cells = names.map((name, j) => ({
    name,
    cell: (row: number) => columns[j][row].toFixed(4),
  }));
  const files = [fcsChunks(table), csvChunks(cells, EVENTS)].map((chunks) => new Blob([...chunks]));
  while (isWaiting()) {
    for (const file of files)
      await tasks.runNow('read', { file, name: 'Practice', reading: {}, toCluster: {} });
    await new Promise((resume) => setTimeout(resume, READ_AGAIN_MS));
  }
}

export const warmUp = once(async () => {
  // A service would take the reader's idle worker, so all of them start first.
  const geometer = askGeometer(async () => {});
  await Promise.all([geometer, clusterUnseen(), rasterUnseen(), keepReading(), drawUnseen()]);
});
