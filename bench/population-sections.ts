/** The automatic method on manually gated samples. Samples of one study are averaged first. */
import { createEngine } from '../src/mixture/engine.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import {
  byStudy,
  countsOf,
  type GatedSample,
  gatedSamples,
  meanScores,
  pair,
  RARE_CLUSTERS,
  scoresOf,
} from './gated.ts';
import { runPeer, SCIKIT_LEARN } from './peers.ts';
import { heading, line, ratio, targetAgainst, time } from './report.ts';

const SEEDS = [1, 2, 3];
/** FlowSOM takes as long as so many iterations of scikit-learn's 20 full Gaussians. */
const FLOWSOM_ITERATIONS = 14;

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
