/** What the Export menu offers. Each entry writes the result that is open when it is chosen. */

import { statisticsCsv } from '../../../cytometry/markers/statistics-csv.ts';
import { withHeadings } from '../../../data/channels/marker-names.ts';
import { holdsEvents } from '../../../data/channels/roles.ts';
import { InputError } from '../../../data/input-error.ts';
import { storedText } from '../../../data/stored.ts';
import { assignmentsCsv } from '../../../data/write/assignments.ts';
import { fcsByPopulation } from '../../../data/write/fcs/subsets.ts';
import { fcsChunks } from '../../../data/write/fcs/write-fcs.ts';
import { labelledCsv } from '../../../data/write/labelled.ts';
import { membershipsCsv } from '../../../data/write/memberships.ts';
import { sum } from '../../../numerics/vector.ts';
import { mediansCsv, populationsCsv } from '../../../study/compare/tables.ts';
import { frequenciesCsv } from '../../../study/counts/tables.ts';
import type { RowsFormat } from '../../../workers/file-tasks.ts';
import { fileStem } from '../../download.ts';
import { archiveOf } from '../../export/archive.ts';
import type { ExportEntry } from '../../export/export-menu.tsx';
import { shellScript } from '../../export/script.ts';
import type { Source } from '../../opening/source.ts';
import { currentStatistics } from '../markers/statistics.ts';
import { exportRows, populationFile } from '../samples/exports.ts';
import { awaitedCounts } from '../samples/use-counts.tsx';
import { namedTable } from '../state/named-table.ts';
import { useRun } from '../state/run.ts';
import { currentModelFile } from '../state/session.ts';
import { useSettings } from '../state/settings.ts';
import { vocabulary } from '../vocabulary.ts';
import { currentCommandLine } from './command-line.ts';

function noResult(): never {
  throw new InputError('There are no clusters to export yet. Wait for the fit to finish.');
}

const result = () => useRun.getState().result ?? noResult();
const names = () => result().clusters.map(({ name }) => name);

async function memberships() {
  const [{ assignments, analysis, grouping }, named] = [result(), names()];
  // For a large table they are not kept, and are worked out on request.
  const { posteriors = [] } = assignments.posteriors
    ? assignments
    : await analysis.assign(grouping?.groups, true);
  return membershipsCsv(posteriors, named);
}

function notLoaded(): never {
  throw new Error(
    'The export did not load. Check that Skewmix is still being served, then reload.',
  );
}

async function report(source: Source) {
  const { currentReport } = await import('./current-report.ts').catch(notLoaded);
  return [await currentReport(source)];
}

/** As many rows as have a cluster. */
async function simulated() {
  const file = currentModelFile() ?? noResult();
  const rows = sum(result().assignments.sizes);
  const { simulatedCsv } = await import('../../../mixture/model/simulate.ts').catch(notLoaded);
  return simulatedCsv(file, { rows, seed: useSettings.getState().seed });
}

interface RowsEntry extends ExportEntry {
  format: RowsFormat | 'populations';
}

const ofEvents = ({ table, name }: Source): RowsEntry[] => [
  {
    name: 'FCS file',
    line: 'The events, with a cluster channel',
    ending: '-clustered.fcs',
    format: 'fcs',
    write: () => fcsChunks(namedTable(table), result().assignments.cluster),
  },
  {
    name: 'FCS for each population',
    line: 'Its events, as they were read (ZIP)',
    ending: '-populations.zip',
    format: 'populations',
    write(onProgress) {
      const files = [...fcsByPopulation(namedTable(table), result().assignments.cluster, names())];
      return archiveOf(files, async (one) => [populationFile(fileStem(name), one)], onProgress);
    },
  },
  {
    name: 'Probabilities for FlowJo',
    line: 'A column for each cluster (CSV)',
    ending: '-probabilities.csv',
    format: 'memberships',
    write: memberships,
  },
];

const ofRows = (source: Source): RowsEntry[] => [
  {
    name: 'Labelled table',
    line: 'Your columns, with cluster and name (CSV)',
    ending: '-labelled.csv',
    format: 'labelled',
    write: () =>
      labelledCsv(
        withHeadings(source.table, useSettings.getState().markers),
        result().assignments.cluster,
        names(),
      ),
  },
  {
    name: 'Assignments',
    line: 'Each row’s cluster and uncertainty (CSV)',
    ending: '-assignments.csv',
    format: 'assignments',
    write: () => assignmentsCsv(result().assignments, names()),
  },
  ...(holdsEvents(source.table) ? ofEvents(source) : []),
];

const forEachFile = ({ name, line, ending, format }: RowsEntry): ExportEntry => ({
  name,
  line: `${line.replace(/ \((CSV|ZIP)\)/, '')}, by file (ZIP)`,
  ending: ending.replace(/\.\w+$/, '.zip'),
  async write(onProgress) {
    // The model must be that of the present settings.
    await awaitedCounts();
    return exportRows(format, ending, currentModelFile() ?? noResult(), onProgress);
  },
});

const ofStatistics = (): ExportEntry => ({
  name: `${vocabulary().Group} statistics`,
  line: 'Counts, shares and medians (CSV)',
  ending: '-statistics.csv',
  write: async () => statisticsCsv(await currentStatistics()),
});

const ofSamples = (): ExportEntry[] => [
  {
    name: `${vocabulary().Group} statistics`,
    line: `Counts, shares and medians by sample and ${vocabulary().group} (CSV)`,
    ending: '-populations.csv',
    write: async () => populationsCsv({ ...(await awaitedCounts()), names: names() }),
  },
  {
    name: 'Frequencies',
    line: 'A line for each sample, with its groups (CSV)',
    ending: '-frequencies.csv',
    write: async () => frequenciesCsv({ ...(await awaitedCounts()), names: names() }),
  },
  {
    name: 'Medians',
    line: 'A line for each sample, with every median (CSV)',
    ending: '-medians.csv',
    write: async () => mediansCsv({ ...(await awaitedCounts()), names: names() }),
  },
];

const ofReport = (source: Source): ExportEntry => ({
  name: 'Report',
  line: 'Figures, tables and methods in one page (HTML)',
  ending: '-report.html',
  write: () => report(source),
});

const ofAnalysis = (source: Source): ExportEntry[] => [
  {
    name: 'Command line',
    line: 'A script that repeats this analysis',
    ending: '.sh',
    write: () => [shellScript(currentCommandLine(source.name))],
  },
  {
    name: 'Model',
    line: 'To label other files in the same way (JSON)',
    ending: '-model.json',
    write: () => [storedText(currentModelFile() ?? noResult())],
  },
  {
    name: 'Simulated rows',
    line: 'New rows drawn from the model (CSV)',
    ending: '-simulated.csv',
    write: simulated,
  },
];

export function exportEntries(source: Source, isStudy: boolean): ExportEntry[][] {
  if (isStudy)
    return [
      [ofReport(source), ...ofSamples()],
      ofRows(source).map(forEachFile),
      ofAnalysis(source),
    ];
  return [[ofReport(source), ofStatistics()], ofRows(source), ofAnalysis(source)];
}
