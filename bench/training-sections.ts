/** Learning from labels: trained on the odd rows of each set, and scored on the even ones. */
import { numberColumns } from '../src/data/dataset.ts';
import { picked } from '../src/data/pick-rows.ts';
import type { Dataset } from '../src/data/table.ts';
import { cellText } from '../src/data/written.ts';
import { crossTable } from '../src/mixture/groups/cross-table.ts';
import { pooledSquares, scattersOf } from '../src/mixture/groups/find/scatters.ts';
import { assignRows } from '../src/mixture/model/assign.ts';
import { accuracyOf } from '../src/mixture/training/accuracy.ts';
import type { ShapeRules } from '../src/mixture/training/class-shapes.ts';
import { inThisThread, Learner } from '../src/mixture/training/learner.ts';
import { SHAPE_RULES, train } from '../src/mixture/training/train.ts';
import {
  added,
  applied,
  diagonalMatrix,
  diagonalOf,
  inverted,
  scaled,
  transposed,
} from '../src/numerics/matrix.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import { dot, indexOfMax, sum, tabulate, zeros } from '../src/numerics/vector.ts';
import { gatedSamples } from './gated.ts';
import { chosenWithout, readLabelled, referenceSets } from './labelled.ts';
import { heading, line, time } from './report.ts';

interface Half {
  data: Dataset;
  classOf: Int32Array;
}

interface Case {
  study: string;
  names: string[];
  taught: Half;
  tested: Half;
}

function halved(study: string, data: Dataset, names: string[], truth: number[]): Case {
  const [taught, tested] = [0, 1].map((half) => {
    const rows = Uint32Array.from(truth.keys()).filter((row) => row % 2 === half);
    const columns = data.columns.map((column) => picked(column, rows));
    return { data: { ...data, columns }, classOf: Int32Array.from(rows, (row) => truth[row]) };
  });
  const known = [...names.keys()].filter((k) => taught.classOf.includes(k));
  for (const half of [taught, tested]) half.classOf = half.classOf.map((k) => known.indexOf(k));
  return { study, names: known.map((k) => names[k]), taught, tested };
}

const eventCases = async () =>
  (await gatedSamples()).map(({ study, data, gates, truth }) => halved(study, data, gates, truth));

function tableCases(): Promise<Case[]> {
  const cases = referenceSets<{ id: string; file: string }>('labelled').map(
    async ({ id, file }) => {
      const { table, label } = await readLabelled(file);
      const labels = tabulate(table.rows, (row) => cellText(label, row));
      const classes = [...new Set(labels)];
      const varied = numberColumns(
        table,
        table.columns.map(({ name }) => name),
      ).filter(({ values }) => values.some((value, row) => row % 2 === 0 && value !== values[0]));
      const data = {
        names: varied.map(({ name }) => name),
        columns: varied.map(({ values }) => values),
      };
      return halved(
        id,
        data,
        classes,
        labels.map((name) => classes.indexOf(name)),
      );
    },
  );
  return Promise.all(cases);
}

/** `given` counts from 0. Rows with no class are not scored. */
function meanF1({ names, tested }: Case, given: ArrayLike<number>): number {
  const count = names.length;
  const truth = tested.classOf.map((k) => (k < 0 ? count : k));
  const confusion = crossTable(truth, given, count + 1, count).slice(0, count);
  return accuracyOf({ names, sizes: [], confusion }).meanF1;
}

/** Linear discriminant analysis, with a ridge that only keeps Σ invertible. */
function ldaF1(own: Case): number {
  const labelled = (_: unknown, row: number) => own.taught.classOf[row] >= 0;
  const rows = transposed(own.taught.data.columns).filter(labelled);
  const scatters = scattersOf(rows, [...own.taught.classOf].filter(labelled));
  const within = scaled(pooledSquares(scatters), 1 / rows.length);
  const ridge = diagonalMatrix(diagonalOf(within).map((variance) => 1e-6 * variance || 1));
  const precision = inverted(added(within, ridge));
  const rules = scatters.map(({ size, mean }) => {
    const slope = applied(precision, mean);
    return { slope, level: Math.log(size) - dot(slope, mean) / 2 };
  });
  const given = transposed(own.tested.data.columns).map((row) =>
    indexOfMax(rules.map(({ slope, level }) => dot(slope, row) + level)),
  );
  return meanF1(own, given);
}

async function scored(own: Case, classOf = own.taught.classOf, data = own.taught.data) {
  const began = performance.now();
  const fit = await train({ data, classes: { names: own.names, classOf }, seed: 1 });
  const seconds = (performance.now() - began) / 1000;
  const found = await assignRows(inThisThread(own.tested.data), fit.model, {
    groups: fit.found.groups,
  });
  const truth = own.tested.classOf;
  const [members, others] = [true, false].map((is) =>
    [...truth.keys()].filter((i) => truth[i] >= 0 === is),
  );
  const flagged = (rows: number[]) => meanOf(rows.map((i) => found.unlike?.[i] ?? 0));
  // The expected calibration error: in ten bins of confidence, how far that is from the share right.
  const gaps = zeros(10);
  for (const i of members) {
    const sure = 1 - found.uncertainty[i];
    gaps[Math.min(9, Math.floor(10 * sure))] += sure - Number(found.cluster[i] === truth[i] + 1);
  }
  return {
    f1: meanF1(
      own,
      found.cluster.map((k) => k - 1),
    ),
    stated: accuracyOf(fit.learnt).meanF1,
    calibration: sum(gaps.map(Math.abs)) / members.length,
    meant: fit.model.trained.unlikeShare,
    members: flagged(members),
    others: flagged(others),
    seconds,
  };
}

const three = (value: number) => (Number.isNaN(value) ? '–' : value.toFixed(3));
const studiesOf = (cases: Case[]) => [...new Set(cases.map(({ study }) => study))];

/** The mean of each study. */
const byStudy = (cases: Case[], values: number[]) =>
  studiesOf(cases).map((study) => meanOf(values.filter((_, i) => cases[i].study === study)));

const KINDS = { 'Gated samples': eventCases, Tables: tableCases };

export async function training(): Promise<void> {
  for (const [kind, read] of Object.entries(KINDS)) {
    const cases = await read();
    if (cases.length === 0) continue;
    // biome-ignore format: a table's header
    heading(`${kind}: learning from labels`, [
      'Study', 'Mean F1', 'As stated', 'LDA', 'Calibration error', 'Meant to flag', 'Members flagged', 'Ungated flagged', 'Time',
    ]);
    const results: number[][] = [];
    for (const own of cases) {
      const { f1, stated, calibration, meant, members, others, seconds } = await scored(own);
      results.push([f1, stated, ldaF1(own), calibration, meant, members, others, seconds]);
    }
    const columns = transposed(results).map((values) => byStudy(cases, values));
    const show = (name: string, values: number[]) =>
      line(name, ...values.slice(0, -1).map(three), time(values.at(-1)));
    for (const [i, values] of transposed(columns).entries()) show(studiesOf(cases)[i], values);
    show(
      'Mean',
      columns.map((values) => meanOf(values.filter(Number.isFinite))),
    );
  }
}

/** Five labels for each class, with the other rows unlabelled or absent. */
export async function trainingFew(): Promise<void> {
  heading('Five labels for each class: mean F1', ['Data', 'Alone', 'With the unlabelled rows']);
  for (const [kind, read] of Object.entries(KINDS)) {
    const cases = await read();
    const results: number[][] = [];
    for (const own of cases) {
      const { data, classOf } = own.taught;
      const seen = zeros(own.names.length);
      const few = classOf.map((k) => (k >= 0 && seen[k]++ < 5 ? k : -1));
      const rows = Uint32Array.from(few.keys());
      const learner = new Learner(data, rows, few, 1);
      results.push([await plainF1(own, learner, SHAPE_RULES), (await scored(own, few)).f1]);
    }
    line(kind, ...transposed(results).map((values) => three(meanOf(byStudy(cases, values)))));
  }
}

/** From the labelled rows alone. */
async function plainF1(own: Case, learner: Learner, rules: ShapeRules): Promise<number> {
  const { model, groups } = await learner.teach([...learner.labels.keys()], rules);
  const { cluster } = await assignRows(inThisThread(own.tested.data), model, { groups });
  return meanF1(
    own,
    cluster.map((k) => k - 1),
  );
}

const RULES: ShapeRules[] = [
  SHAPE_RULES,
  ...[0.25, 4].map((pooledRows) => ({ ...SHAPE_RULES, pooledRows })),
  ...[1, 16].map((smallPooledRows) => ({ ...SHAPE_RULES, smallPooledRows })),
  ...[2, 8].map((mostPieces) => ({ ...SHAPE_RULES, mostPieces })),
  { ...SHAPE_RULES, rowsPerPiece: 10 },
  { ...SHAPE_RULES, borderPieces: 0 },
  { ...SHAPE_RULES, reweights: false },
];

/** Each study is scored by the rule that does best on all the others. */
export async function trainingRules(): Promise<void> {
  for (const [kind, read] of Object.entries(KINDS)) {
    const cases = await read();
    if (cases.length === 0) continue;
    const results: number[][] = [];
    for (const own of cases) {
      const { data, classOf } = own.taught;
      const learner = new Learner(data, Uint32Array.from(classOf.keys()), classOf, 1);
      const row: number[] = [];
      for (const rules of RULES) row.push(await plainF1(own, learner, rules));
      results.push(row);
    }
    const scores = transposed(results).map((values) => byStudy(cases, values));
    heading(`${kind}: mean F1 under each rule`, [
      'Study',
      ...RULES.map((rules) => Object.values(rules).join(', ')),
    ]);
    for (const [i, values] of transposed(scores).entries())
      line(studiesOf(cases)[i], ...values.map(three));
    line('Mean', ...scores.map(meanOf).map(three));
    const honest = meanOf(chosenWithout(scores).map((rule, study) => scores[rule][study]));
    const lda = meanOf(byStudy(cases, cases.map(ldaF1)));
    console.log(
      `\nWith the rule chosen on the other studies: ${three(honest)}. LDA: ${three(lda)}.`,
    );
  }
}
