/** What each step of finding populations gains, and its constants chosen without the study that is scored. */
import { cutTree } from '../src/mixture/groups/cut.ts';
import type { Level } from '../src/mixture/groups/events/levels.ts';
import { Populations } from '../src/mixture/groups/events/populations.ts';
import {
  MERGE_RULE,
  type MergeRule,
  mergeTreeFrom,
  pooledVariances,
} from '../src/mixture/groups/merge.ts';
import type { MergeTree } from '../src/mixture/types.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import { addTo, tabulate, zeros } from '../src/numerics/vector.ts';
import {
  byStudy,
  countsOf,
  type GatedSample,
  gatedSamples,
  meanScores,
  pair,
  RARE_CLUSTERS,
  scoresOf,
  smallGateScores,
} from './gated.ts';
import { chosenWithout } from './labelled.ts';
import { heading, line } from './report.ts';

/** With fewer, the best constants are those that suit the seeds. */
const SEEDS = tabulate(10, (i) => i + 1);

/** Every combination of these values, with the other constants as they are. */
function gridOf(values: Partial<Record<keyof MergeRule, number[]>>): MergeRule[] {
  return Object.entries(values).reduce(
    (rules, [name, own]) =>
      rules.flatMap((rule) => own.map((value) => ({ ...rule, [name]: value }))),
    [MERGE_RULE],
  );
}

const GRIDS = {
  'Count given': gridOf({
    sizePower: [0.33, 0.4, 0.47, 0.54],
    spreadPower: [0, 0.3, 0.6],
    overlapPower: [0.22, 0.3, 0.38, 0.46],
    opposition: [0, 1, 2],
  }),
  'Nothing given': gridOf({
    evenContrast: [1.4, 1.5, 1.6, 1.7, 1.8],
    contrastPower: [2, 3, 4],
    tailShare: [0, 0.002, 0.004],
  }),
};

async function leavesOf(sample: GatedSample, seed: number) {
  const events = Uint32Array.from(sample.truth.keys());
  const settings = { seed, markers: true };
  const { levels } = await Populations.find(sample.data, events, settings, async () => {});
  const counted = ({ labels, ...level }: Level) => ({
    ...level,
    sample,
    noise: pooledVariances(levels.cells.sums),
    counts: countsOf(sample, labels, level.sums.length),
  });
  return {
    sample,
    cells: counted(levels.cells),
    branches: counted(levels.branches),
    tiles: counted(levels.tiles()),
  };
}

type Found = Awaited<ReturnType<typeof leavesOf>>;
type Leaves = Found['cells'];

function countsAt({ sample, counts }: Leaves, tree: MergeTree, count: number) {
  const merged = tabulate(count, () => zeros(sample.gates.length));
  for (const [leaf, k] of cutTree(tree, count).entries()) addTo(merged[k], counts[leaf]);
  return merged;
}

const treeBy = (leaves: Leaves, rule = MERGE_RULE) =>
  mergeTreeFrom(leaves, { markers: true, noise: leaves.noise, rule });

function coarseCuts(studies: Found[][]): void {
  heading(
    `The merge rule: F-measure / mean F1 over ${studies.length} studies and ${SEEDS.length} seeds`,
    [
      'Task',
      'Settings',
      'Borders not redrawn',
      'Without opposition',
      'In use',
      'Chosen without the study that is scored',
    ],
  );
  for (const [task, grid] of Object.entries(GRIDS)) {
    function score(leaves: Leaves, rule: MergeRule) {
      const tree = treeBy(leaves, rule);
      const count = task === 'Count given' ? leaves.sample.G : tree.suggested;
      return scoresOf(leaves.sample, countsAt(leaves, tree, count));
    }
    const scored = (rule: MergeRule, level: 'cells' | 'branches' = 'branches') =>
      studies.map((runs) => meanScores(runs.map((own) => score(own[level], rule))));
    const scores = grid.map((rule) => scored(rule));
    const chosen = chosenWithout(
      scores.map((own) => own.map(({ fMeasure, meanF1 }) => fMeasure + meanF1 / 2)),
    );
    const columns = [
      scored(MERGE_RULE, 'cells'),
      scored({ ...MERGE_RULE, opposition: 0 }),
      scored(MERGE_RULE),
      chosen.map((rule, study) => scores[rule][study]),
    ];
    line(task, grid.length, ...columns.map((own) => pair(meanScores(own))));
  }
}

const FINE_CUTS: Record<string, (found: Found) => number[][]> = {
  'Cells, by the coarse rule': ({ cells }) => countsAt(cells, treeBy(cells), RARE_CLUSTERS),
  'Cells, by Ward’s rule': ({ cells }) => countsAt(cells, cells.tree, RARE_CLUSTERS),
  'With redrawn borders': ({ branches }) => countsAt(branches, branches.tree, RARE_CLUSTERS),
  'And settled first, as in use': ({ tiles }) => countsAt(tiles, tiles.tree, RARE_CLUSTERS),
};

function fineCuts(studies: Found[][], rare: Found[]): void {
  heading(`F1 among ${RARE_CLUSTERS} clusters`, [
    'Clusters',
    'Small gates',
    'Stem cells',
    'Their range over the seeds',
  ]);
  for (const [name, cut] of Object.entries(FINE_CUTS)) {
    const small = studies
      .map((runs) => runs.flatMap((own) => smallGateScores(own.sample, cut(own))))
      .filter(({ length }) => length > 0)
      .map((own) => meanOf(own));
    const stem = rare.map((own) => scoresOf(own.sample, cut(own)).meanF1);
    const range = [Math.min(...stem), Math.max(...stem)].map((own) => own.toFixed(2));
    line(name, meanOf(small).toFixed(3), meanOf(stem).toFixed(3), range.join(' to '));
  }
}

/** Scored on the merged leaves, before they are described. */
export async function populationRules(): Promise<void> {
  const found: Found[] = [];
  for (const sample of await gatedSamples())
    for (const seed of SEEDS) found.push(await leavesOf(sample, seed));
  if (found.length === 0) return;
  const studies = byStudy(found.filter(({ sample }) => !sample.rare));
  coarseCuts(studies);
  fineCuts(
    studies,
    found.filter(({ sample }) => sample.rare),
  );
}
