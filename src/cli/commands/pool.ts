import { resolve } from 'node:path';
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { storedText } from '../../data/stored.ts';
import { parseModelFile, preparationOf } from '../../mixture/model/model-file.ts';
import { poolFiles } from '../../study/pooling.ts';
import { withNodeEngine } from '../../workers/node-engine.ts';
import { defineCommand } from '../command.ts';
import { FIT_OPTIONS, fitOptions, searchOptionsOf } from '../fit/options.ts';
import { READING_OPTIONS } from '../input.ts';
import { switchOption, textOption } from '../options.ts';
import { withOutput } from '../output/output.ts';
import { COMPARE_OPTIONS, designOf } from '../samples/comparing.ts';
import { checkSheet, inputsOf, planFromFlags, STUDY_OPTIONS } from '../samples/plan.ts';
import { assignmentsName, gatheredNames, gatherStep, poolingHooks } from '../samples/pooling.ts';
import { printFaults, reportOf, summaryOf } from '../samples/report.ts';
import { planFile } from '../samples/work-files.ts';
import { readStored } from '../stored.ts';
import { print, printJson } from '../terminal.ts';

const { populations, components } = FIT_OPTIONS;

/** Any of these asks for a model by hand, in place of the automatic method. */
const BY_HAND = {
  ...fitOptions('family', 'structure'),
  components: { ...components, help: 'The numbers of components to try.' },
  ...fitOptions('factors', 'no-centre', 'directions', 'missing', 'criterion'),
  ...fitOptions('nu', 'nu-update', 'starts', 'max-iterations'),
};

/** A saved model has settled all of these. */
const OF_FITTING = [
  ...Object.keys(BY_HAND),
  ...[
    'populations',
    'columns',
    'transform',
    'margins',
    'preparation',
    'gate',
    'no-compensate',
    'spillover',
    'plan',
  ],
];

const givenAmong = (flags: string[], values: Record<string, unknown>) =>
  flags.find((flag) => values[flag] !== undefined);

export const pool = defineCommand({
  name: 'pool',
  summary:
    'Finds the groups that many files or folders share, as the page does, counts them in each sample, and compares groups of samples.',
  operands: 'FILE...',
  options: {
    ...STUDY_OPTIONS,
    ...COMPARE_OPTIONS,
    populations: {
      ...populations,
      help: 'The number of populations. Default: auto, unless --components is given.',
    },
    ...BY_HAND,
    model: textOption('FILE', 'Count the populations of this saved model, and fit nothing.'),
    out: textOption(
      'DIR',
      "Write model.json, summary.json, the tables of counts, medians and differences, and each file's assignments into this folder.",
    ),
    plan: switchOption('Only write plan.json, for a workflow to carry out with "skewmix step".'),
    ...READING_OPTIONS,
  },
  async run(values, ...named) {
    const { out } = values;
    if (values.plan && out === undefined)
      throw new InputError('--plan writes a file. Add --out DIR.');
    const clash = values.model !== undefined && givenAmong(OF_FITTING, values);
    if (clash) throw new InputError(`--model fits nothing, so --${clash} has no use. Give one.`);
    const saved =
      values.model === undefined ? undefined : await readStored(values.model, parseModelFile);
    const isAutomatic = !givenAmong(Object.keys(BY_HAND), values);
    const design = designOf(values);
    const planned = await planFromFlags(named, values, {
      automatic: isAutomatic,
      families: values.family,
      ...(saved && { columns: saved.model.columns, preparation: preparationOf(saved) }),
    });
    const plan = { ...planned, design };
    if (design) checkSheet(plan, plan.panel.sample === undefined ? plan.files : undefined);
    const clusters = values.populations === 'auto' ? undefined : values.populations;
    const method = {
      options: searchOptionsOf(values),
      ...(isAutomatic && { automatic: { clusters, seed: values.seed, events: plan.holdsEvents } }),
    };
    const destination = {
      folder: out,
      inputs: [...inputsOf(plan, values), values.model],
      names: ['model.json', ...gatheredNames(plan), ...plan.files.map(assignmentsName)],
    };
    if (values.plan) {
      const names = ['plan.json', ...destination.names];
      await withOutput({ ...destination, names, isStep: true }, async (write) =>
        write?.(planFile({ ...plan, folder: resolve(), ...method })),
      );
      const files = plan.files.map(({ path }) => ({ file: path }));
      if (values.json) return printJson({ files });
      return print(`Planned ${countOf(files.length, 'file')} into ${out}.`);
    }

    const result = await withOutput(destination, (write) =>
      withNodeEngine(values.threads, async (engine) => {
        const hooks = poolingHooks(plan, write);
        const { modelFile, warnings, tallied } = await poolFiles(
          engine,
          plan,
          { ...method, saved },
          hooks,
        );
        await write?.({ 'model.json': storedText(modelFile) });
        return gatherStep(plan, tallied, warnings, write, modelFile.names);
      }),
    );
    if (values.json) printJson(reportOf('pool', result));
    else print(summaryOf(result));
    printFaults(result);
  },
});
