import type { GateFile } from '../../cytometry/exchange/gate-file.ts';
import { writeGatingMl } from '../../cytometry/exchange/gating-ml/write.ts';
import type { DataFile } from '../../cytometry/exchange/match-samples.ts';
import { countOf, formatCount, formatNumber, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Spillover } from '../../data/table.ts';
import { fcsOfRows } from '../../data/write/fcs/subsets.ts';
import { applyGateFile } from '../../study/gating/imported.ts';
import { gatesFor } from '../../study/gating/read-gates.ts';
import type { GatedSample } from '../../study/gating/statistics.ts';
import { longGateCsv, percentsOf, wideGateCsv } from '../../study/gating/tables.ts';
import { type FileOutcome, gatherNotes, hasFailed, succeeded } from '../../study/outcomes.ts';
import { distinctNames, safeFileName, sampleNames } from '../../study/samples/names.ts';
import { defineCommand, type Values } from '../command.ts';
import { eachFile } from '../each-file.ts';
import { FIT_OPTIONS } from '../fit/options.ts';
import { READING_OPTIONS, readGates, readInput, spilloverAt } from '../input.ts';
import { JSON_OPTION, switchOption, textOption } from '../options.ts';
import { type Write, withOutput } from '../output/output.ts';
import { findFiles } from '../samples/files.ts';
import { aligned, print, printable, printJson, refuseOnTerminal, warn } from '../terminal.ts';

const OPTIONS = {
  gates: textOption(
    'FILE',
    'A Gating-ML 2.0 file, a FlowJo 10 workspace, or a saved preparation or model.',
  ),
  out: textOption(
    'DIR',
    'Write gate-statistics.csv, gate-statistics-wide.csv and gates.xml into this folder.',
  ),
  fcs: switchOption("Also write each gate's events, as they were read, to gated/SAMPLE.GATE.fcs."),
  spillover: {
    ...FIT_OPTIONS.spillover,
    help: `${FIT_OPTIONS.spillover.help} A gate that brings its own compensation keeps that.`,
  },
  'clean-time': FIT_OPTIONS['clean-time'],
  json: JSON_OPTION,
  ...READING_OPTIONS,
};

const [LONG, WIDE, XML] = ['gate-statistics.csv', 'gate-statistics-wide.csv', 'gates.xml'];

type Gated = Omit<Awaited<ReturnType<typeof gateOne>>, 'writeEvents'>;

export const gate = defineCommand({
  name: 'gate',
  summary: "Counts each file's events in the gates of another program, or of a preparation.",
  operands: 'FILE...',
  options: OPTIONS,
  async run(values, ...named) {
    if (!values.gates) throw new InputError('Name the gates: --gates FILE.');
    if (values.fcs && !values.out) throw new InputError('--fcs needs a folder. Add --out DIR.');
    const gateFile = await readGates(values.gates);
    const spillover = values.spillover ? await spilloverAt(values.spillover) : undefined;
    const found = await findFiles(named, { out: values.out });
    const paths = found.files.map(({ path }) => path);
    const files = sampleNames(paths).map((name, i) => ({ name, path: paths[i] }));
    const stems = distinctNames(files.map(({ name }) => safeFileName(name)));

    const notes = [...found.notes];
    const destination = {
      folder: values.out,
      inputs: [values.gates, values.spillover, ...paths],
      names: [LONG, WIDE, XML],
    };
    const outcomes = await withOutput(destination, async (write) => {
      const outcomes = await eachFile(
        paths,
        (_, i) => gateOne(files[i], gateFile, values, spillover),
        // The events are let go once they are written.
        async ({ writeEvents, ...kept }, i) => {
          if (write && values.fcs) kept.notes.push(...(await writeEvents(write, stems[i])));
          return kept;
        },
      );
      const done = succeeded(outcomes);
      if (!write || done.length === 0) return outcomes;
      const [samples, failures] = [done.map(({ sample }) => sample), outcomes.filter(hasFailed)];
      await write({
        [LONG]: longGateCsv(samples, failures),
        [WIDE]: wideGateCsv(samples, failures),
      });
      const stemOf = (name: string) => stems[files.findIndex((file) => file.name === name)];
      notes.push(...(await writeGates(write, gateFile, done, stemOf)));
      return outcomes;
    });

    const done = succeeded(outcomes);
    if (values.json) printJson({ files: outcomes.map(reportOf), warnings: notes });
    else if (done.length > 0)
      print(done.map(({ file, sample }) => summaryOf(file, sample)).join('\n\n'));
    for (const note of [...gatherNotes(done), ...notes]) warn(note);
    for (const { file, failure } of outcomes.filter(hasFailed))
      refuseOnTerminal(`${file}: ${failure}`);
  },
});

async function gateOne(
  file: DataFile,
  gateFile: GateFile,
  values: Values<typeof OPTIONS>,
  spillover?: Spillover,
) {
  const table = await readInput(file.path, values);
  const { sample, notes, preparation, rowsIn } = await applyGateFile(table, file, gateFile, {
    medians: values.out !== undefined,
    spillover,
    cleanTime: values['clean-time'],
  });

  async function writeEvents(write: Write, stem: string): Promise<string[]> {
    const names = distinctNames(
      sample.gates.map(({ name }) => safeFileName(name).replaceAll('.', '_')),
    );
    for (const [k, { id, count }] of sample.gates.entries()) {
      if (count > 0)
        await write({ [`gated/${stem}.${names[k]}.fcs`]: fcsOfRows(table, await rowsIn(id)) });
    }
    const empty = sample.gates.filter(({ count }) => count === 0).map(({ name }) => quote(name));
    return empty.length > 0
      ? [`Wrote no FCS file for what holds no events: ${listOf(empty)}.`]
      : [];
  }
  return { sample, notes, preparation, known: { ...file, keywords: table.keywords }, writeEvents };
}

/** Gating-ML holds one sample's gates, so each sample that differs from the usual ones gets a file. */
async function writeGates(
  write: Write,
  gateFile: GateFile,
  done: Gated[],
  stemOf: (sample: string) => string,
) {
  const { gates, matrices } = gatesFor(
    gateFile,
    done.map(({ known }) => known),
  );
  const stretches = done.map(({ preparation }) => preparation.stretches).find(Boolean);
  const shared = { gates, matrices, stretches };
  const usual = writeGatingMl({ ...done[0].preparation, ...shared });
  await write({ [XML]: usual.text });
  const notes = new Set(usual.notes);
  for (const { sample, preparation } of done) {
    const own = writeGatingMl({ ...preparation, ...shared }, sample.name);
    if (own.text !== usual.text)
      await write({ [`gated/${stemOf(sample.name)}.gates.xml`]: own.text });
    for (const note of own.notes) notes.add(note);
  }
  return [...notes].map((note) => `${XML}: ${note}`);
}

function reportOf(outcome: FileOutcome<Gated>) {
  if (hasFailed(outcome)) return outcome;
  const { file, sample, notes } = outcome;
  const gates = sample.gates.map((gate) => {
    const { ofParent, ofAll } = percentsOf(gate, sample.rows);
    return {
      name: gate.name,
      path: gate.path,
      count: gate.count,
      percentOfParent: ofParent,
      percentOfAll: ofAll,
    };
  });
  return { file, sample: sample.name, rows: sample.rows, gates, warnings: notes };
}

function summaryOf(file: string, { rows, gates }: GatedSample): string {
  const lines = gates.map((gate) => [
    `${'  '.repeat(gate.path.length - 1)}${gate.name}`,
    formatCount(gate.count),
    ...Object.values(percentsOf(gate, rows)).map((percent) => formatNumber(percent, 3)),
  ]);
  const table = aligned([['gate', 'events', '% of parent', '% of all'], ...lines]);
  return `${printable(file)}: ${countOf(rows, 'event')}\n${table}`;
}
