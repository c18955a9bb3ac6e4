import { expect, test } from 'vitest';
import { readTable } from '../../data/read/read-table.ts';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { choosePanel } from './choose-panel.ts';
import { proposePanel } from './panel.ts';

const CHANNELS = tabulate(8, (j) => `marker${j + 1}`);

function proposalFor(rowsOfFiles: number[]) {
  const { normal } = createRandom(1);
  const files = rowsOfFiles.map((rows, i) => {
    const lines = tabulate(rows, () => CHANNELS.map(() => normal().toFixed(4)).join());
    const content = new Blob([[CHANNELS.join(), ...lines].join('\n')]);
    return { path: `${i}.csv`, size: content.size, content };
  });
  return choosePanel(files, async ({ path, content }, bytes) =>
    proposePanel(await readTable(content, path), { bytes }),
  );
}

// Three skewed components in d columns have 3 (d (d + 1) / 2 + 2 d) parameters, and each needs two rows:
// 72 rows for three columns, 108 for four, and 312 for eight.
test.each([
  ['many small files', tabulate(10, () => 40), 8],
  ['two small files before a large one', [40, 40, 400], 8],
  ['two small files alone', [40, 40], 3],
])('the channels suggested for %s follow the rows of all', async (_, rows, channels) => {
  expect((await proposalFor(rows)).proposal.panel.columns).toEqual(CHANNELS.slice(0, channels));
});
