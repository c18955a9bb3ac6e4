/** What projects hold of a calibration: the user's choices, and what the chain found. */
import * as v from 'valibot';
import { Finite, Ordinal, Positive } from '../../data/stored.ts';
import { type Calibration, MOST_CLUSTERS } from '../../mixture/calibration/types.ts';

export const CalibrationChoicesSchema = v.object({
  zeta: v.pipe(Positive, v.maxValue(1)),
  maxClusters: v.pipe(Ordinal, v.maxValue(MOST_CLUSTERS)),
  /** The sample that the others are shifted onto. Without it, their average. */
  reference: v.optional(v.string()),
});

export type CalibrationChoices = v.InferOutput<typeof CalibrationChoicesSchema>;

const Vector = v.array(Finite);

const FieldsSchema = v.object({
  options: v.object({
    zeta: Positive,
    maxClusters: Ordinal,
    burnIn: Finite,
    sweeps: Ordinal,
    seed: Finite,
  }),
  clusters: v.array(v.object({ mean: Vector, skewness: Vector })),
  /** By draw, then cluster. All samples share them, and they are most of the numbers. */
  shapes: v.array(v.array(v.object({ scale: v.array(Vector), skewness: v.optional(Vector) }))),
  samples: v.array(
    v.object({
      name: v.string(),
      weights: Vector,
      intervals: v.array(v.tuple([Finite, Finite])),
      absent: v.array(v.boolean()),
      shifts: v.array(Vector),
      draws: v.array(v.array(v.object({ weight: Positive, location: Vector }))),
      limits: v.optional(v.array(v.partial(v.object({ lowest: Finite, highest: Finite })))),
    }),
  ),
  trace: v.object({ logLik: Vector, clusters: Vector }),
  warnings: v.array(v.string()),
});

export type StoredCalibration = v.InferOutput<typeof FieldsSchema>;

function listsAgree({ clusters, shapes, samples }: StoredCalibration): boolean {
  const byCluster = samples.flatMap((own) => [own.weights, own.intervals, own.absent, own.shifts]);
  const drawn = [shapes, ...samples.map(({ draws }) => draws)];
  const byColumn = [
    ...clusters.map(({ mean }) => mean),
    ...shapes.flat().flatMap(({ scale, skewness = [] }) => [scale, ...scale, skewness]),
    ...samples.flatMap((own) => [...own.shifts, ...own.draws.flat().map((one) => one.location)]),
  ];
  const areAlike = (lists: unknown[][]) =>
    lists.every(({ length }) => length > 0 && length === lists[0].length);
  return [[clusters, ...byCluster, ...drawn.flat()], drawn, byColumn].every(areAlike);
}

export const StoredCalibrationSchema = v.pipe(FieldsSchema, v.check(listsAgree));

export function storedCalibration(calibration: Calibration): StoredCalibration {
  const { samples } = calibration;
  return {
    ...calibration,
    shapes: samples[0].draws.map((draw) =>
      draw.map(({ scale, skewness }) => ({ scale, skewness })),
    ),
    samples: samples.map((sample) => ({
      ...sample,
      draws: sample.draws.map((draw) => draw.map(({ weight, location }) => ({ weight, location }))),
    })),
  };
}

export function calibrationFrom({ shapes, samples, ...rest }: StoredCalibration): Calibration {
  return {
    ...rest,
    samples: samples.map((sample) => ({
      ...sample,
      draws: sample.draws.map((draw, d) => draw.map((own, k) => ({ ...own, ...shapes[d][k] }))),
    })),
  };
}
