/** The automatic method on manually gated samples. Samples of one study are averaged first. */
import { createEngine } from '../src/mixture/engine.ts';
import { cutTree } from '../src/mixture/groups/cut.ts';
import { COARSE_CUTS, cellTree } from '../src/mixture/groups/events/cell-tree.ts';
import { Populations } from '../src/mixture/groups/events/populations.ts';
import { MERGE_RULE, type MergeRule, mergeTreeFrom } from '../src/mixture/groups/merge.ts';
import type { MergeTree } from '../src/mixture/types.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import { addTo, tabulate, zeros } from '../src/numerics/vector.ts';
import {
  countsOf,
  type GatedSample,
  gatedSamples,
  meanScores,
  type Scores,
  scoresOf,
  smallGateScores,
} from './gated.ts';
import { chosenWithout } from './labelled.ts';
import { runPeer, SCIKIT_LEARN } from './peers.ts';
import { heading, line, ratio, targetAgainst, time } from './report.ts';

const SEEDS = [1, 2, 3];
/** As Weber and Robinson (2016) asked of a search for a rare population. */
const RARE_CLUSTERS = 40;
/** FlowSOM takes as long as so many iterations of scikit-learn's 20 full Gaussians. */
const FLOWSOM_ITERATIONS = 14;

const pair = (scores?: Scores) =>
  [scores?.fMeasure, scores?.meanF1]
    .map((own) => (own && own > 0 ? own.toFixed(3) : '–'))
    .join(' / ');

function byStudy<Item extends { sample: GatedSample }>(items: Item[]): Item[][] {
  const studies = [...new Set(items.map(({ sample }) => sample.study))];
  return studies.map((study) => items.filter(({ sample }) => sample.study === study));
}

async function run(sample: GatedSample, seed: number) {
  const engine = createEngine();
  async function scored(clusters?: number) {
    const { model, found } = (await engine.cluster({ clusters, seed, events: true })).best;
    const { cluster, sizes, outlierScore } = await engine.assign(model, { groups: found?.groups });
    const counts = countsOf(
      sample,
      cluster.map((k) => k - 1),
      sizes.length,
    );
    const inner = outlierScore.filter((score) => score < 0.5).length / cluster.length;
    return { ...scoresOf(sample, counts), count: sizes.length, inner };
  }
  const began = performance.now();
  await engine.load(sample.data);
  const auto = await scored();
  const seconds = (performance.now() - began) / 1000;
  return { sample, auto, given: await scored(sample.rare ? RARE_CLUSTERS : sample.G), seconds };
}

export async function populations(): Promise<void> {
  const samples = await gatedSamples();
  heading(`Manual gates: F-measure / mean F1 over ${SEEDS.length} seeds, and time on one thread`, [
    'Study',
    'Found',
    'Nothing given',
    'Count given',
    'FlowSOM, count given',
    'Inner half',
    'Time',
    'Against FlowSOM’s stand-in',
  ]);
  let slowest: { seconds: number; peer: number } | undefined;
  for (const study of byStudy(samples.map((sample) => ({ sample })))) {
    const runs: Awaited<ReturnType<typeof run>>[] = [];
    for (const { sample } of study) for (const seed of SEEDS) runs.push(await run(sample, seed));
    const mean = (of: (one: (typeof runs)[number]) => number) => meanOf(runs.map(of));
    const peers = study.map(
      ({ sample }) => runPeer(SCIKIT_LEARN, 'iteration', sample.data, 20)?.seconds ?? 0,
    );
    const flowSom = study.flatMap(({ sample }) =>
      sample.rare ? [] : (sample.peers?.flowSOM ?? []),
    );
    const seconds = mean((one) => one.seconds);
    const peer = FLOWSOM_ITERATIONS * meanOf(peers) || undefined;
    if (peer && (!slowest || seconds / peer > slowest.seconds / slowest.peer))
      slowest = { seconds, peer };
    line(
      study[0].sample.study,
      `${Math.round(mean(({ auto }) => auto.count))} of ${Math.round(mean(({ sample }) => sample.G))}`,
      pair(meanScores(runs.map(({ auto }) => auto))),
      pair(meanScores(runs.map(({ given }) => given))),
      pair(meanScores(flowSom)),
      mean(({ auto }) => auto.inner).toFixed(2),
      time(seconds),
      ratio(seconds, peer),
    );
  }
  if (slowest)
    targetAgainst(
      '`cluster` on the slowest study, in the time of FlowSOM’s stand-in',
      slowest.seconds,
      slowest.peer,
      { most: 2 },
    );
}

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
    sizePower: [0.25, 0.33, 0.4],
    spreadPower: [0, 0.3, 0.6],
    overlapPower: [0.15, 0.22, 0.3],
    gatePower: [0, 0.2],
  }),
  'Nothing given': gridOf({ evenContrast: [1.6, 1.8, 2, 2.2, 2.4], contrastPower: [2, 4, 6, 8] }),
};

async function cellsOf(sample: GatedSample, seed: number) {
  const events = Uint32Array.from(sample.truth.keys());
  const { cells } = await Populations.find(
    sample.data,
    events,
    { seed, markers: true },
    async () => {},
  );
  return { sample, cells, counts: countsOf(sample, cells.labels, cells.sums.length) };
}

type Found = Awaited<ReturnType<typeof cellsOf>>;

function countsAt({ sample, counts }: Found, tree: MergeTree, count: number) {
  const merged = tabulate(count, () => zeros(sample.gates.length));
  for (const [cell, k] of cutTree(tree, count).entries()) addTo(merged[k], counts[cell]);
  return merged;
}

function scoreRule(found: Found, rule: MergeRule, isGiven: boolean) {
  const tree = mergeTreeFrom(found.cells, undefined, rule);
  return scoresOf(found.sample, countsAt(found, tree, isGiven ? found.sample.G : tree.suggested));
}

/** Where Ward's order begins, by the small gates of the studies that have any. */
function fineCuts(studies: Found[][]): void {
  const grid = [16, 24, 32, Infinity];
  const [inUse, ...scores] = [COARSE_CUTS, ...grid].map((coarse) =>
    studies
      .map((runs) =>
        runs.flatMap((own) =>
          smallGateScores(own.sample, countsAt(own, cellTree(own.cells, coarse), RARE_CLUSTERS)),
        ),
      )
      .filter(({ length }) => length > 0)
      .map((own) => meanOf(own)),
  );
  const chosen = chosenWithout(scores).map((coarse, study) => scores[coarse][study]);
  heading(`F1 of small gates among ${RARE_CLUSTERS} clusters, over ${inUse.length} studies`, [
    'Without Ward’s order',
    'In use',
    'Chosen without the study that is scored',
  ]);
  line(...[scores[grid.length - 1], inUse, chosen].map((own) => meanOf(own).toFixed(3)));
}

/** Scored on the merged cells, before they are described. */
export async function populationRules(): Promise<void> {
  const samples = (await gatedSamples()).filter(({ rare }) => !rare);
  if (samples.length === 0) return;
  const studies = byStudy(
    await Promise.all(samples.flatMap((sample) => SEEDS.map((seed) => cellsOf(sample, seed)))),
  );
  heading(`The merge rule's constants: F-measure / mean F1 over ${studies.length} studies`, [
    'Task',
    'Settings',
    'In use',
    'Chosen without the study that is scored',
  ]);
  for (const [task, grid] of Object.entries(GRIDS)) {
    const [inUse, ...scores] = [MERGE_RULE, ...grid].map((rule) =>
      studies.map((runs) =>
        meanScores(runs.map((own) => scoreRule(own, rule, task === 'Count given'))),
      ),
    );
    const chosen = chosenWithout(
      scores.map((own) => own.map(({ fMeasure, meanF1 }) => fMeasure + meanF1 / 2)),
    );
    line(
      task,
      grid.length,
      pair(meanScores(inUse)),
      pair(meanScores(chosen.map((rule, study) => scores[rule][study]))),
    );
  }
  fineCuts(studies);
}
