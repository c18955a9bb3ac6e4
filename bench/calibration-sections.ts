/** Whether calibration harms real studies, and whether it undoes shifts and gains that we put in. */
import { scoreOf } from '../src/data/labels/agreement.ts';
import { bestPairing } from '../src/data/labels/pairing.ts';
import { picked } from '../src/data/pick-rows.ts';
import { calibrateRows } from '../src/mixture/calibration/apply.ts';
import { findDisplacements } from '../src/mixture/calibration/chain.ts';
import { SHIFT_RULE, withCredibleShifts } from '../src/mixture/calibration/credible.ts';
import { type Calibration, DEFAULT_CHAIN } from '../src/mixture/calibration/types.ts';
import { createEngine } from '../src/mixture/engine.ts';
import { pooledColumns, type Subsample } from '../src/mixture/rows/samples.ts';
import { cloudOf } from '../src/mixture/search/partitions.ts';
import {
  diagonalMatrix,
  logDeterminant,
  positiveCholesky,
  solveLower,
} from '../src/numerics/matrix.ts';
import { createRandom, drawIndex, sampleIndices } from '../src/numerics/random.ts';
import { deviationOf, meanOf } from '../src/numerics/statistics.ts';
import { dot, indexOfMax, plus, sum, tabulate, zeros } from '../src/numerics/vector.ts';
import { type GatedSample, gatedSamples } from './gated.ts';
import { chosenWithout } from './labelled.ts';
import { heading, line } from './report.ts';

/** Each draws its own rows and runs its own chain, and is then clustered from several seeds. */
const DRAWS = [1, 2, 3];
const FITS_EACH = 8;
const STUDY_ROWS = 20_000;
const SPLIT_ROWS = 9000;
/** In the other studies, a gate's name means another population in each sample. */
const NAMED_ALIKE = ['hipc', 'gvhd'];

interface Study {
  columns: string[];
  samples: Subsample[];
  /** For the pooled rows: each one's gate, or −1. */
  truth: number[];
}

const rowsOf = (columns: Float64Array[]) =>
  tabulate(columns[0].length, (i) => columns.map((column) => column[i]));

const gateMeans = ({ gates, data, truth }: GatedSample) =>
  gates.map((_, gate) =>
    data.columns.map((own) => meanOf(own.filter((_, i) => truth[i] === gate))),
  );

/** Each of a sample's gates as one of the fullest sample's: by name, or else by the nearest means. */
function gatesAmong(sample: GatedSample, fullest: GatedSample): number[] {
  if (NAMED_ALIKE.includes(sample.study))
    return sample.gates.map((name) => fullest.gates.indexOf(name));
  const [own, wanted] = [sample, fullest].map(gateMeans);
  return bestPairing(
    wanted.map((_, gate) =>
      wanted.map((mean) => (own[gate] ? 1 / Math.hypot(1, ...plus(own[gate], mean, -1)) : 0)),
    ),
  );
}

function drawStudy(members: GatedSample[], draw: number): Study {
  const fullest = members[indexOfMax(members.map(({ gates }) => gates.length))];
  const each = Math.min(STUDY_ROWS / members.length, ...members.map(({ truth }) => truth.length));
  const drawn = members.map((member, j) => {
    const rows = sampleIndices(member.truth.length, each, createRandom(draw, j));
    const gates = gatesAmong(member, fullest);
    return {
      name: `${j}`,
      columns: member.data.columns.map((column) => picked(column, rows)),
      truth: Array.from(rows, (row) => gates[member.truth[row]] ?? -1),
    };
  });
  return { columns: fullest.columns, samples: drawn, truth: drawn.flatMap(({ truth }) => truth) };
}

const remembered = <Value>(make: () => Promise<Value>) => {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
};

const withChain = <Own extends Study>(study: Own, seed: number) => ({
  ...study,
  found: findDisplacements({ ...study, options: { ...DEFAULT_CHAIN, seed } }),
});

const realStudies = remembered(async () => {
  const samples = await gatedSamples();
  return [...new Set(samples.map(({ study }) => study))]
    .map((name) => samples.filter(({ study }) => study === name))
    .filter((members) => members.length > 1)
    .map((members) => ({
      name: members[0].study,
      members,
      draws: DRAWS.map((draw) => withChain(drawStudy(members, draw), draw)),
    }));
});

/** What is done to a value, given its column's deviation and a standard normal draw. */
const DISTORTIONS: Record<string, (value: number, unit: number, draw: number) => number> = {
  Nothing: (value) => value,
  Shift: (value, unit, draw) => value + 0.3 * unit * draw,
  'Large shift': (value, unit, draw) => value + unit * draw,
  Gain: (value, _, draw) => value * (1 + 0.1 * draw),
};

/** One real sample dealt into three with unequal shares of each gate, which are then distorted. */
function splitStudies({ columns, data, truth, gates }: GatedSample) {
  const random = createRandom(1);
  const odds = tabulate(gates.length + 1, () => tabulate(3, () => Math.exp(0.6 * random.normal())));
  const dealt = tabulate<number[]>(3, () => []);
  for (const row of sampleIndices(truth.length, Math.min(SPLIT_ROWS, truth.length), random))
    dealt[drawIndex(odds[truth[row] + 1], random)].push(row);
  const whole = data.columns.map((column) => picked(column, Uint32Array.from(dealt.flat())));
  const draws = dealt.map(() => columns.map(() => random.normal()));
  return Object.values(DISTORTIONS).map((distort) => {
    const samples = dealt.map((rows, j) => ({
      name: `${j}`,
      columns: data.columns.map((column, m) => {
        const unit = deviationOf(column);
        return Float64Array.from(rows, (row) => distort(column[row], unit, draws[j][m]));
      }),
    }));
    return withChain({ columns, samples, truth: dealt.flat().map((row) => truth[row]), whole }, 1);
  });
}

const splits = remembered(async () =>
  (await realStudies()).map(({ members }) => splitStudies(members[0])),
);

const shifted = ({ columns: names, samples }: Study, calibration?: Calibration) =>
  pooledColumns(
    samples.map(({ name, columns }, j) => ({
      name,
      columns: calibration
        ? calibrateRows({ names, columns }, calibration.samples[j]).columns
        : columns,
    })),
  );

/** As measured, with every displacement removed, and as `calibrate` leaves it. */
const stagesOf = (study: Study & { found: Calibration }) =>
  [undefined, study.found, withCredibleShifts(study.found, study)].map((own) =>
    shifted(study, own),
  );

function scored(truth: number[], clusters: ArrayLike<number>) {
  const counts = tabulate(Math.max(...truth) + 1, () =>
    zeros(Math.max(...new Set(Array.from(clusters))) + 1),
  );
  for (const [i, gate] of truth.entries()) if (gate >= 0) counts[gate][clusters[i]]++;
  return scoreOf({ labels: counts.map((_, gate) => `${gate}`), counts });
}

/** The ARI of one Gaussian for each gate, fitted to all samples together. */
function classified({ truth }: Study, columns: Float64Array[]): number {
  const rows = rowsOf(columns);
  const ridge = diagonalMatrix(columns.map((column) => deviationOf(column) ** 2));
  const densities = tabulate(Math.max(...truth) + 1, (gate) => {
    const own = rows.filter((_, i) => truth[i] === gate);
    const { mean, covariance } = cloudOf(own, ridge);
    const lower = positiveCholesky(covariance);
    const constant = 2 * Math.log(own.length) - logDeterminant(lower);
    return (row: number[]) => {
      const whitened = solveLower(lower, plus(row, mean, -1));
      return constant - dot(whitened, whitened);
    };
  });
  const gates = rows.map((row) => 1 + indexOfMax(densities.map((density) => density(row))));
  return scored(truth, gates).ari;
}

async function clustered(study: Study, columns: Float64Array[], draw: number, isGiven: boolean) {
  const engine = createEngine();
  await engine.load({ names: study.columns, columns });
  const clusters = isGiven ? Math.max(...study.truth) + 1 : undefined;
  const scores = [];
  for (let seed = draw * FITS_EACH; scores.length < FITS_EACH; seed++) {
    const { model, found } = (await engine.cluster({ clusters, seed, events: true })).best;
    const { cluster } = await engine.assign(model, { groups: found?.groups });
    scores.push(scored(study.truth, cluster));
  }
  return scores;
}

/** How far a gate's rows lie from where they began, between samples: RMS, in the columns' deviations. */
function leftOver(study: Study & { whole: Float64Array[] }, columns: Float64Array[]): number {
  const sampleOf = study.samples.flatMap((own, j) => tabulate(own.columns[0].length, () => j));
  const squares = [...new Set(study.truth)].map((gate) => {
    const rows = [...study.truth.keys()].filter((i) => study.truth[i] === gate);
    const bySample = study.samples
      .map((_, j) => rows.filter((i) => sampleOf[i] === j))
      .filter(({ length }) => length > 0);
    const variances = columns.map((column, m) => {
      const errors = bySample.map((own) => meanOf(own.map((i) => column[i] - study.whole[m][i])));
      const centre = meanOf(errors);
      return (
        meanOf(errors.map((error) => (error - centre) ** 2)) / deviationOf(study.whole[m]) ** 2
      );
    });
    return rows.length * meanOf(variances);
  });
  return Math.sqrt(sum(squares) / study.truth.length);
}

const fixed = (value: number) => value.toFixed(3);
const STAGES = ['Before', 'Every displacement removed', 'Calibrated'];

export async function calibrationGates(): Promise<void> {
  const studies = await realStudies();
  heading(
    `Calibration and manual gates: ARI ± its standard error / F-measure, over ${DRAWS.length * FITS_EACH} fits`,
    ['Study', 'Measure', ...STAGES],
  );
  for (const { name, draws } of studies) {
    const staged = draws.map(stagesOf);
    const classifier = STAGES.map((_, s) =>
      meanOf(draws.map((own, d) => classified(own, staged[d][s]))),
    );
    line(name, 'Classifier', ...classifier.map(fixed));
    for (const isGiven of [true, false]) {
      const cells = [];
      for (const s of STAGES.keys()) {
        const scores = [];
        for (const [d, own] of draws.entries())
          scores.push(...(await clustered(own, staged[d][s], d, isGiven)));
        const aris = scores.map(({ ari }) => ari);
        const error = deviationOf(aris) / Math.sqrt(aris.length);
        const fMeasure = meanOf(scores.map((score) => score.fMeasure));
        cells.push(`${fixed(meanOf(aris))} ± ${fixed(error)} / ${fixed(fMeasure)}`);
      }
      line(name, isGiven ? 'Count given' : 'Nothing given', ...cells);
    }
  }
}

export async function calibrationRules(): Promise<void> {
  const [studies, split] = [await realStudies(), await splits()];
  heading('One sample dealt into three and distorted: the displacement left, in deviations', [
    'Study',
    'Put in',
    ...STAGES,
  ]);
  for (const [i, { name }] of studies.entries()) {
    for (const [d, distortion] of Object.keys(DISTORTIONS).entries())
      line(
        name,
        distortion,
        ...stagesOf(split[i][d]).map((own) => fixed(leftOver(split[i][d], own))),
      );
  }

  const grid = [0.3, 1, 3, 10].flatMap((overlapNoise) =>
    [3, 6, 10].map((evidence) => ({ overlapNoise, evidence })),
  );
  const before = studies.map(({ draws }) => draws.map((own) => classified(own, shifted(own))));
  const [inUse, ...scores] = [SHIFT_RULE, ...grid].map((rule) => {
    const after = (own: Study & { found: Calibration }) =>
      shifted(own, withCredibleShifts(own.found, own, rule));
    return studies.map(({ draws }, i) => ({
      gain: meanOf(draws.map((own, d) => classified(own, after(own)) - before[i][d])),
      left: meanOf(split[i].map((own) => leftOver(own, after(own)))),
    }));
  });
  const chosen = chosenWithout(scores.map((own) => own.map(({ gain, left }) => gain - left)));
  heading(
    `The rule's constants, of ${grid.length}: the classifier's gain / the displacement left`,
    ['Study', 'In use', 'Chosen without the study', 'Its overlap noise and evidence'],
  );
  for (const [i, { name }] of studies.entries()) {
    const cells = [inUse[i], scores[chosen[i]][i]].map(
      ({ gain, left }) => `${fixed(gain)} / ${fixed(left)}`,
    );
    line(name, ...cells, Object.values(grid[chosen[i]]).join(', '));
  }
}
