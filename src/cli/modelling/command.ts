/** `regress` and `series` are one command, made from a model's declared settings. */
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { estimatesCsv, type ModelCommand, reportJson, rowsCsv } from '../../inference/export.ts';
import { inParts } from '../../inference/follow-ups/parts.ts';
import { type Analyst, type Job, notesOn } from '../../inference/job.ts';
import type { Report, Section } from '../../inference/report.ts';
import type { Setting } from '../../inference/settings.ts';
import { withNodeTasks } from '../../workers/node-tasks.ts';
import { type Command, defineCommand } from '../command.ts';
import { FIT_OPTIONS } from '../fit/options.ts';
import { READING_OPTIONS, readInput } from '../input.ts';
import { JSON_OPTION, type Option, textOption } from '../options.ts';
import { withOutput } from '../output/output.ts';
import { print, printJson, warn, withProgress } from '../terminal.ts';
import { summaryOf } from './summary.ts';

interface Declaration {
  name: ModelCommand;
  summary: string;
  settings: Setting[];
  analyst: Analyst;
  /** The same follow-up as a worker's task, for work that comes in parts. */
  task: 'followUpRegression' | 'followUpSeries';
}

const PLACEHOLDERS = {
  formula: 'FORMULA',
  text: 'TEXT',
  number: 'NUMBER',
  choice: 'ID',
  column: 'COLUMN',
  switch: undefined,
};

const { tables: _, ...READING } = READING_OPTIONS;

const COMMON = {
  also: textOption(
    'WORK[,WORK]',
    'Further tables, as the page offers them: such as tests, influence, laws or profile:NAME.',
  ),
  out: textOption('DIR', 'Write result.json, estimates.csv and rows.csv into this folder.'),
  json: JSON_OPTION,
  threads: FIT_OPTIONS.threads,
  ...READING,
};

function optionOf({ control, help, example, choices, parse }: Setting): Option<string> {
  const listed = choices && `One of ${choices.map(({ value }) => value).join(', ')}.`;
  const usual = choices
    ? `Default: ${example ?? choices[0].value}.`
    : example && `Such as: ${example}`;
  return {
    placeholder: PLACEHOLDERS[control],
    help: [help, listed, usual].filter(Boolean).join(' '),
    parse(text) {
      if (control === 'switch') return 'yes';
      // A mistake is named before the file is read.
      parse(text);
      return text;
    },
  };
}

async function furtherSections(
  { analyst, task }: Declaration,
  job: Job,
  { offers, state }: Report,
  wanted: string,
  threads: number | undefined,
): Promise<Section[]> {
  const sections: Section[] = [];
  for (const word of wanted.split(',')) {
    const [id, ...rest] = word.trim().split(':');
    const offer = offers.find((candidate) => candidate.id === id);
    if (!offer) {
      const ids = listOf(offers.map((own) => own.id));
      const cure =
        offers.length > 0 ? `This model offers ${ids}.` : 'This model offers nothing more.';
      throw new InputError(`--also cannot be ${quote(word)}. ${cure}`);
    }
    const choice = rest.join(':') || offer.choice?.values[0];
    const work = { ...job, offer: id, choice, state };
    const found = await withProgress(offer.tab, async (show) =>
      offer.parts
        ? withNodeTasks(threads, (tasks) =>
            inParts(offer, (part) => tasks.run(task, { ...work, part }), show),
          )
        : analyst.followUp(work, show),
    );
    sections.push(...found);
  }
  return sections;
}

export function modelCommand(declaration: Declaration): Command {
  const { name, summary, settings, analyst } = declaration;
  const own: Record<string, Option<unknown>> = Object.fromEntries(
    settings.map((setting) => [setting.flag, optionOf(setting)]),
  );
  return defineCommand({
    name,
    summary,
    operands: 'FILE',
    options: { ...own, ...COMMON },
    async run(values, path) {
      const specification = Object.fromEntries(
        Object.entries(values).flatMap(([flag, text]) =>
          flag in own ? [[flag, String(text)]] : [],
        ),
      );
      const names = ['result.json', 'estimates.csv', 'rows.csv'];
      const destination = { folder: values.out, inputs: [path], names };
      const { json, report, further } = await withOutput(destination, async (write) => {
        const table = await readInput(path, values);
        const job = { table, specification };

        const fitted = await withProgress('Fitting', async (show) => analyst.analyse(job, show));
        const further = values.also
          ? await furtherSections(declaration, job, fitted, values.also, values.threads)
          : [];
        const report = {
          ...fitted,
          notes: [...notesOn(table), ...fitted.notes],
          sections: [...fitted.sections, ...further],
        };

        const json = reportJson(report, specification, name);
        await write?.({
          'result.json': `${JSON.stringify(json, null, 2)}\n`,
          'estimates.csv': estimatesCsv(report),
          'rows.csv': rowsCsv(table, report),
        });
        return { json, report, further };
      });
      if (values.json) printJson(json);
      else print(summaryOf(report, further));
      for (const message of report.warnings) warn(message);
    },
  });
}
