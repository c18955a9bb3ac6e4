import { createRandom } from '../src/numerics/random.ts';
import type { Workbench } from './workbench.ts';

const MARKERS = [
  '170Er_CD3',
  '142Nd_CD19',
  '145Nd_CD4',
  '160Gd_CD14',
  '146Nd_CD8',
  '174Yb_HLA-DR',
  '176Yb_CD56',
];
const OTHERS = ['Event_length', '191Ir_DNA1', '193Ir_DNA2', '195Pt', '140Ce', '102Pd', '157Gd'];

/** Events, and the markers that they have. */
const POPULATIONS: [number, RegExp][] = [
  [600, /CD3|CD4/],
  [400, /CD19|HLA/],
  [400, /CD3|CD8/],
  [300, /CD14|HLA/],
  [60, /CD56/],
];

/** A small, seeded mass-cytometry sample of five plain populations from two donors. */
export async function openBlood(workbench: Workbench): Promise<void> {
  const random = createRandom(1);
  const count = (level: number) => (5 * Math.sinh(level + 0.3 * random.normal())).toFixed(2);
  const lines = POPULATIONS.flatMap(([events, has]) =>
    Array.from({ length: events }, (_, event) => [
      ...MARKERS.map((marker) => count(has.test(marker) ? 4 : 0.5)),
      ...OTHERS.map(() => count(2)),
      event % 2 ? 'Ann' : '<b>Bob',
    ]),
  );
  await workbench.drop('blood.csv', [[...MARKERS, ...OTHERS, 'sample'], ...lines].join('\n'));
  await workbench.page.getByRole('radio', { name: 'Automatic' }).check();
  await workbench.result.getByText('Found automatically').waitFor();
  await workbench.fitted(POPULATIONS.length);
}
