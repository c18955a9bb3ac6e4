/** How far a particle filter can be trusted. */
import { formatCount } from '../../data/format.ts';
import type { OnProgress } from '../../inference/job.ts';
import type { Section } from '../../inference/report.ts';
import { given, type Specification } from '../../inference/settings.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { clamp, tabulate } from '../../numerics/vector.ts';
import {
  type Particle,
  type ParticleModel,
  particleLogLik,
  particleRun,
} from '../filters/particles.ts';
import type { Series } from '../input/series.ts';
import { PARTICLES } from '../settings.ts';
import { courseSection, timesOf } from './course.ts';

const SEEDS = 8;
const USUAL_COUNT = 2000;
const LEAST_COUNT = 200;
/** Steps times particles, by default. */
const USUAL_WORK = 2e6;
/** With fewer effective particles than this, a step's result is mostly chance. */
const TOO_FEW = 5;

export interface Particles<Own extends Particle = Particle> {
  model: ParticleModel<Own>;
  count: number;
}

export function particleCount(specification: Specification, { y }: Series): number {
  return (
    given(specification, PARTICLES) ??
    clamp(Math.round(USUAL_WORK / y.length), LEAST_COUNT, USUAL_COUNT)
  );
}

/** A run, with what must be said of it. */
export function runParticles<Own extends Particle>(
  series: Series,
  { model, count }: Particles<Own>,
  onProgress: OnProgress,
  shown?: number,
) {
  const run = particleRun(model, series.y, { count, seed: series.seed, onProgress }, shown);
  const starved = model.branches
    ? -1
    : run.effectiveCounts.findIndex((effective) => effective < TOO_FEW);
  const chart = courseSection(
    series,
    {
      tab: 'Particles',
      title: 'Effective particles',
      caption: 'A deep dip marks a value that few particles foresaw.',
    },
    'Effective sample size',
    [{ kind: 'line', thin: true, x: timesOf(series), y: run.effectiveCounts }],
  );
  return {
    run,
    chart,
    notes: [
      `The filter and the log-likelihood come from ${formatCount(count)} particles, and so vary a little with the seed. The smoothed band is a normal approximation.`,
    ],
    warnings:
      starved < 0
        ? []
        : [`Very few particles survived ${series.labelAt(starved)}. Use more (--particles).`],
  };
}

export function particleSections(
  { y, seed }: Series,
  { model, count }: Particles,
  onProgress: OnProgress,
): Section[] {
  const values = tabulate(SEEDS, (i) =>
    particleLogLik(model, y, {
      count,
      seed: seed + i,
      onProgress: (share) => onProgress((i + share) / SEEDS),
    }),
  );
  return [
    {
      tab: 'Particles',
      title: 'Other seeds',
      caption: 'Two models differ only if their gap is well above this spread.',
      content: {
        kind: 'table',
        columns: [{ name: 'Seed' }, { name: 'Log-likelihood', decimals: 2 }],
        rows: [
          ...values.map((value, i) => ({ cells: [String(seed + i), value], marked: i === 0 })),
          { cells: ['Mean', meanOf(values)] },
          { cells: ['Standard deviation', deviationOf(values)] },
        ],
      },
    },
  ];
}
