import { join, resolve } from 'node:path';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { storedText } from '../../data/stored.ts';
import { parseModelFile } from '../../mixture/model/model-file.ts';
import { hasFailed } from '../../study/outcomes.ts';
import { fitStep, labelStep, subsampleStep } from '../../study/pooling.ts';
import { withNodeEngine } from '../../workers/node-engine.ts';
import { defineCommand } from '../command.ts';
import { FIT_OPTIONS } from '../fit/options.ts';
import { wholeOption } from '../options.ts';
import { earlierResults } from '../output/earlier.ts';
import { type Write, warnOfLeftovers, withOutput } from '../output/output.ts';
import { inputsOf, type Plan } from '../samples/plan.ts';
import { assignmentsName, gatherStep, poolingHooks } from '../samples/pooling.ts';
import * as work from '../samples/work-files.ts';
import { readStored } from '../stored.ts';
import { eachWithProgress, warn } from '../terminal.ts';

interface Job {
  out: string;
  plan: work.Workflow & Plan;
  file?: number;
  threads?: number;
  write: Write | undefined;
}

function indexOf({ plan, file }: Job): number {
  if (file !== undefined && file <= plan.files.length) return file - 1;
  throw new InputError(`This step is for one file. Add --file N, from 1 to ${plan.files.length}.`);
}

const STEPS: Record<string, (job: Job) => Promise<void>> = {
  async subsample(job) {
    const index = indexOf(job);
    await job.write?.(work.subsampleFile(index, await subsampleStep(job.plan, index)));
  },

  async fit({ out, plan, threads, write }) {
    const subsampled = await eachWithProgress('Reading', plan.files, (i) =>
      work.readSubsample(out, i),
    );
    const { modelFile, warnings } = await withNodeEngine(threads, (engine) =>
      fitStep(engine, plan, plan, subsampled, poolingHooks(plan, write)),
    );
    await write?.({ ...work.fitNotesFile(warnings), 'model.json': storedText(modelFile) });
  },

  async label(job) {
    const { out, plan, threads, write } = job;
    const index = indexOf(job);
    const modelFile = await readStored(join(out, 'model.json'), parseModelFile);
    const tallied = await withNodeEngine(threads, (engine) =>
      labelStep(engine, plan, index, modelFile, poolingHooks(plan, write)),
    );
    await write?.(work.tallyFile(index, tallied));
  },

  // It succeeds in spite of bad files, since a workflow deletes the outputs of a job that fails.
  async gather({ out, plan, write }) {
    const tallied = await eachWithProgress('Reading', plan.files, (i) => work.readTally(out, i));
    const result = await gatherStep(plan, tallied, (await work.readFitNotes(out)).warnings, write);
    const labelled = new Set(
      plan.files.filter((_, i) => !hasFailed(tallied[i])).map(assignmentsName),
    );
    const isLeftOver = (name: string) => name.startsWith('assignments/') && !labelled.has(name);
    warnOfLeftovers(out, (await earlierResults(out)).filter(isLeftOver));
    for (const message of result.warnings) warn(message);
    for (const { file, failure } of result.failures) warn(`${file}: ${failure}`);
  },
};

export const step = defineCommand({
  name: 'step',
  summary:
    'Carries out one step of the plan that "skewmix pool --plan" left in a folder: subsample, fit, label or gather.',
  operands: 'STEP DIR',
  options: {
    file: wholeOption(1, 1_000_000, "For subsample and label: which of the plan's files, from 1."),
    threads: FIT_OPTIONS.threads,
  },
  async run(values, name, folder) {
    if (!Object.hasOwn(STEPS, name)) {
      throw new InputError(
        `There is no step ${quote(name)}. Choose from ${Object.keys(STEPS).join(', ')}.`,
      );
    }
    const out = resolve(folder);
    const plan = await work.readPlan(out);
    try {
      process.chdir(plan.folder);
    } catch {
      // The data may have moved with the results, and any file that has not is named when it fails.
    }
    // The names were checked when the plan was made, and are again before any file is replaced.
    await withOutput({ folder: out, inputs: inputsOf(plan), names: [], isStep: true }, (write) =>
      STEPS[name]({ ...values, out, plan, write }),
    );
  },
});
