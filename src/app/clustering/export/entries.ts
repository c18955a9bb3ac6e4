/** What the Export menu offers. Each entry writes the result that is open when it is chosen. */
import { holdsEvents } from '../../../data/channels.ts';
import { InputError } from '../../../data/input-error.ts';
import { storedText } from '../../../data/stored.ts';
import { assignmentsCsv } from '../../../data/write/assignments.ts';
import { fcsChunks } from '../../../data/write/fcs/write-fcs.ts';
import { labelledCsv } from '../../../data/write/labelled.ts';
import { membershipsCsv } from '../../../data/write/memberships.ts';
import { statisticsCsv } from '../../../data/write/statistics.ts';
import type { ExportEntry } from '../../export/export-menu.tsx';
import { shellScript } from '../../export/script.ts';
import type { Source } from '../../opening/source.ts';
import { currentStatistics } from '../markers/statistics.ts';
import { currentCommandLine } from '../state/command-line.ts';
import { useRun } from '../state/run.ts';
import { currentModelFile } from '../state/session.ts';
import { vocabulary } from '../vocabulary.ts';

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

async function report(source: Source) {
  const { currentReport } = await import('./current-report.ts').catch(() => {
    throw new Error(
      'The export did not load. Check that Skewmix is still being served, then reload.',
    );
  });
  return [await currentReport(source)];
}

const ofEvents = ({ table }: Source): ExportEntry[] => [
  {
    name: 'FCS file',
    line: 'The events, with a cluster channel',
    ending: '-clustered.fcs',
    write: () => fcsChunks(table, result().assignments.cluster),
  },
  {
    name: 'Probabilities for FlowJo',
    line: 'A column for each cluster (CSV)',
    ending: '-probabilities.csv',
    write: memberships,
  },
];

const ofRows = (source: Source): ExportEntry[] => [
  {
    name: 'Labelled table',
    line: 'Your columns, with cluster and name (CSV)',
    ending: '-labelled.csv',
    write: () => labelledCsv(source.table, result().assignments.cluster, names()),
  },
  {
    name: 'Assignments',
    line: 'Each row’s cluster and uncertainty (CSV)',
    ending: '-assignments.csv',
    write: () => assignmentsCsv(result().assignments, names()),
  },
  ...(holdsEvents(source.table) ? ofEvents(source) : []),
  {
    name: `${vocabulary().Group} statistics`,
    line: 'Counts, shares and medians (CSV)',
    ending: '-statistics.csv',
    write: async () => statisticsCsv(await currentStatistics()),
  },
];

const ofAnalysis = (source: Source): ExportEntry[] => [
  {
    name: 'Report',
    line: 'Figures, tables and methods in one page (HTML)',
    ending: '-report.html',
    write: () => report(source),
  },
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
];

export const exportEntries = (source: Source) => [ofRows(source), ofAnalysis(source)];
