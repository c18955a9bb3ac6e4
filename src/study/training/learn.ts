/** From the examples of all files to a trained model. */
import { byName } from '../../data/format.ts';
import { pooledColumns } from '../../mixture/rows/samples.ts';
import { train } from '../../mixture/training/train.ts';
import type { TrainedFit } from '../../mixture/types.ts';
import { sum } from '../../numerics/vector.ts';
import type { Examples } from './examples.ts';
import type { Teacher } from './teacher.ts';

export interface LearnRequest {
  examples: Examples[];
  teacher: Teacher;
  columns: string[];
  /** Samples that take no part. */
  leftOut?: string[];
  seed: number;
}

/** Gates and populations keep their order. Neither labels nor samples depend on that of the files. */
export function learn(
  { examples, teacher, columns, leftOut = [], seed }: LearnRequest,
  onProgress?: (share: number) => void,
): Promise<TrainedFit> {
  const names = [...new Set(examples.flatMap((own) => own.names))];
  if (teacher.kind === 'column') names.sort(byName);
  const batches = examples
    .flatMap((own) => own.batches)
    .filter(({ sample }) => !leftOut.includes(sample))
    .sort((a, b) => byName(a.sample, b.sample));
  const samples = [...new Set(batches.map(({ sample }) => sample))];
  const forEachRow = (values: number[]) =>
    Int32Array.from(
      batches.flatMap(({ columns }, i) => new Array(columns[0].length).fill(values[i])),
    );
  const lesson = {
    data: {
      names: columns,
      columns: pooledColumns(batches.map(({ sample, columns }) => ({ name: sample, columns }))),
    },
    classes: {
      names,
      classOf: forEachRow(
        batches.map(({ label }) => (label === undefined ? -1 : names.indexOf(label))),
      ),
      totals: names.map((name) =>
        sum(batches.filter(({ label }) => label === name).map(({ total }) => total)),
      ),
    },
    sampleOf: forEachRow(batches.map(({ sample }) => samples.indexOf(sample))),
    seed,
  };
  return train(lesson, onProgress);
}
