import { countOf, formatCount, formatNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { groupsOf } from '../../data/model-schema.ts';
import type { Dataset, Table } from '../../data/table.ts';
import { PRIOR_IDS } from '../../inference/skew-normal/sampling.ts';
import { assessSkewness } from '../../mixture/diagnostics/skewness/assess.ts';
import {
  bayesFactorText,
  caveatsOf,
  PRIOR_NAMES,
  reportOf,
  SYMBOLS,
  subjectOf,
  VERDICTS,
  verdictOf,
} from '../../mixture/diagnostics/skewness/report.ts';
import { type ChosenCluster, chooseRows } from '../../mixture/diagnostics/skewness/rows.ts';
import {
  type Assessment,
  CHECKED_COLUMNS,
  DEFAULT_SKEWNESS,
  FEWEST_PARTICLES,
  MOST_COLUMNS,
  MOST_PARTICLES,
} from '../../mixture/diagnostics/skewness/types.ts';
import { createEngine } from '../../mixture/engine.ts';
import { parseModelFile } from '../../mixture/model/model-file.ts';
import { MOST_COMPONENTS } from '../../mixture/search/options.ts';
import { stemOf } from '../../study/samples/names.ts';
import { defineCommand, type Values } from '../command.ts';
import { splitNames } from '../fit/columns.ts';
import { FIT_OPTIONS, fitOptions } from '../fit/options.ts';
import { prepare, prepareFor, SAMPLE_OF_MODEL } from '../fit/prepare.ts';
import { READING_OPTIONS, readInput } from '../input.ts';
import { choiceOption, JSON_OPTION, textOption, wholeOption } from '../options.ts';
import { readStored } from '../stored.ts';
import { aligned, print, printable, printJson, warn, withProgress, wrap } from '../terminal.ts';

const defaults = DEFAULT_SKEWNESS;

const OPTIONS = {
  columns: textOption(
    'A,B,C',
    `The columns to test: at most ${MOST_COLUMNS}, and untested beyond ${CHECKED_COLUMNS}. Default: the model's, or those that look like measurements.`,
  ),
  model: textOption('FILE', 'Prepare the file as this saved model says.'),
  ...SAMPLE_OF_MODEL,
  cluster: wholeOption(
    1,
    MOST_COMPONENTS,
    "Test only the rows of this one of the model's clusters.",
  ),
  ...fitOptions('transform', 'no-compensate', 'compensate-again', 'margins'),
  particles: wholeOption(
    FEWEST_PARTICLES,
    MOST_PARTICLES,
    `The final draws of the sampler. Default: ${defaults.particles}.`,
  ),
  prior: choiceOption(
    PRIOR_IDS,
    `The prior on the skewness; product is for two columns only. Default: ${defaults.prior}.`,
  ),
  seed: {
    ...FIT_OPTIONS.seed,
    help: `Fixes the draws, and the subsample of a large file. Default: ${defaults.seed}.`,
  },
  json: JSON_OPTION,
  ...READING_OPTIONS,
};

type SkewnessValues = Values<typeof OPTIONS>;

interface Subject {
  dataset: Dataset;
  columns: string[];
  cluster?: ChosenCluster;
  notes: string[];
}

export const skewness = defineCommand({
  name: 'skewness',
  summary: 'Weighs the evidence that the rows of a file, or of one cluster, are skewed.',
  operands: 'FILE',
  options: OPTIONS,
  async run(values, file) {
    checkFlags(values);
    const table = await readInput(file, values);
    const subject = values.model
      ? await asModelSays(table, stemOf(file), values.model, values)
      : await asFlagsSay(table, file, values);
    const { dataset, columns, cluster, notes } = values.columns ? subject : narrowed(subject);
    const { particles = defaults.particles, prior = defaults.prior, seed = defaults.seed } = values;
    const tested = chooseRows(dataset, columns, seed, cluster);
    const assessment = await withProgress('Sampling', (show) =>
      assessSkewness({ tested, options: { particles, prior, seed } }, show),
    );

    const warnings = [...notes, ...assessment.warnings];
    if (values.json) printJson({ ...reportOf(assessment), warnings });
    else print(summaryOf(assessment));
    for (const message of warnings) warn(message);
  },
});

function checkFlags(values: SkewnessValues): void {
  if (values.cluster !== undefined && !values.model) {
    throw new InputError('--cluster names a cluster of a saved model. Add --model.');
  }
  for (const flag of ['transform', 'no-compensate', 'compensate-again', 'margins'] as const) {
    if (values.model && values[flag] !== undefined) {
      throw new InputError(`The model says how the file is prepared. Leave out --${flag}.`);
    }
  }
}

async function asFlagsSay(table: Table, file: string, values: SkewnessValues): Promise<Subject> {
  const { prepared, notes } = await prepare(table, file, values);
  return { dataset: prepared.dataset, columns: prepared.dataset.names, notes };
}

/** Where the user named no columns and there are too many, the first are taken, as in the page. */
function narrowed(subject: Subject): Subject {
  if (subject.columns.length <= MOST_COLUMNS) return subject;
  const note = `Tested the first ${CHECKED_COLUMNS} of ${subject.columns.length} columns. --columns chooses others.`;
  return {
    ...subject,
    columns: subject.columns.slice(0, CHECKED_COLUMNS),
    notes: [...subject.notes, note],
  };
}

async function asModelSays(
  read: Table,
  name: string,
  path: string,
  values: SkewnessValues,
): Promise<Subject> {
  const modelFile = await readStored(path, parseModelFile);
  const { model } = modelFile;
  const groups = groupsOf(modelFile);
  const clusters = new Set(groups).size;
  const number = values.cluster;
  if (number !== undefined && number > clusters) {
    throw new InputError(
      `The model has ${countOf(clusters, 'cluster')}. Give a --cluster of at most ${clusters}.`,
    );
  }

  const { table, prepared, notes } = await prepareFor(modelFile, read, name, values);
  const columns = values.columns ? splitNames(values.columns, table) : model.columns;
  const subject = { dataset: prepared.dataset, columns, notes };
  if (number === undefined) return subject;
  const engine = createEngine();
  await engine.load(prepared.dataset);
  const { cluster: assigned } = await engine.assign(model, { groups });
  return { ...subject, cluster: { number, assigned } };
}

function summaryOf(assessment: Assessment): string {
  const { evidence, options, estimates } = assessment;
  const { logB10, standardError, ess, particles } = evidence;
  const cell = (value?: number) => (value === undefined ? '' : formatNumber(value));
  const lines = estimates.map((one) => [
    SYMBOLS[one.parameter],
    one.columns.join(', '),
    ...[one.mean, one.median, one.interval?.[0], one.interval?.[1]].map(cell),
    ...[one.skewNormalFit, one.normalFit].map(cell),
  ]);
  const header = ['', 'column', 'mean', 'median', '2.5%', '97.5%', 'ML skew-normal', 'ML normal'];
  return [
    printable(`${VERDICTS[verdictOf(logB10)]}: ${subjectOf(assessment)}`),
    `log B₁₀ ${logB10.toFixed(2)} ± ${standardError.toFixed(3)}, so B₁₀ is ${bayesFactorText(logB10)} (${PRIOR_NAMES[options.prior]})`,
    `Effective sample size ${formatCount(Math.floor(ess))} of ${countOf(particles, 'particle')}`,
    '',
    aligned([header, ...lines], 2),
    '',
    ...caveatsOf(assessment).flatMap((caveat) => wrap(caveat, 80)),
  ].join('\n');
}
