/** FCS files of one study, each with a spillover of its own, margin events, and its channels in its own order. */
import { simulateStudy } from '../study/simulate.ts';
import { fcsFile } from './fcs.ts';

const DETECTORS = ['FITC-A', 'PE-A', 'APC-A'];
const MARKERS = ['CD3', 'CD4', 'CD8'];
const RANGE = 10_240;

export function fcsStudy(sizes: number[]): { name: string; buffer: Buffer }[] {
  const texts = simulateStudy(sizes.length, Math.max(...sizes));
  return sizes.map((size, j) => {
    const lines = texts[j].text
      .trim()
      .split('\n')
      .slice(1, size + 1);
    const dyes = lines.map((line) => line.split(',', 3).map((cell) => 150 * Math.sinh(+cell)));
    const spill = 0.05 * (j + 1);
    const seen = (m: number) =>
      dyes.map((dye) => Math.min(RANGE, dye[m] + (m === 1 ? spill * dye[0] : 0)));
    const order = [0, 1, 2].map((m) => (m + j) % 3);
    const keywords = order.flatMap((m, place) => [
      [`$P${place + 1}S`, MARKERS[m]],
      [`$P${place + 1}R`, RANGE],
    ]);
    const buffer = fcsFile({
      columns: Object.fromEntries(order.map((m) => [DETECTORS[m], seen(m)])),
      keywords: { ...Object.fromEntries(keywords), $SPILLOVER: `2,FITC-A,PE-A,1,${spill},0,1` },
    });
    return { name: `tube-${j + 1}.fcs`, buffer };
  });
}
