import { InputError } from '../../../data/input-error.ts';
import { parseModelFile } from '../../../data/model-file.ts';
import { storedText } from '../../../data/stored.ts';
import { assignmentsCsv } from '../../../data/write/assignments.ts';
import { fcsChunks } from '../../../data/write/fcs/write-fcs.ts';
import { labelledCsv } from '../../../data/write/labelled.ts';
import { membershipsCsv } from '../../../data/write/memberships.ts';
import { statisticsCsv } from '../../../data/write/statistics.ts';
import { downloadBlob, fileStem, gather } from '../../download.ts';
import { shellScript } from '../../export/script.ts';
import type { Source } from '../../opening/source.ts';
import { projectData } from '../../saving/project-data.ts';
import { currentStatistics } from '../markers/statistics.ts';
import type { KeptSession } from '../saving/keeping.ts';
import { projectOf } from '../saving/project.ts';
import { writeProjectFile } from '../saving/project-file.ts';
import { currentCommandLine } from '../state/command-line.ts';
import { type Result, useRun } from '../state/run.ts';
import { currentModelFile, type Session } from '../state/session.ts';
import { currentReport } from './current-report.ts';

const LARGEST_MODEL_BYTES = 200e6;

const csv = (chunks: Iterable<string>) => gather(chunks, 'text/csv');
const namesOf = ({ clusters }: Result) => clusters.map(({ name }) => name);

async function memberships(result: Result): Promise<Blob> {
  const { assignments, analysis, grouping } = result;
  // For a large table they are not kept, and are worked out on request.
  const { posteriors = [] } = assignments.posteriors
    ? assignments
    : await analysis.assign(grouping?.groups, true);
  return csv(membershipsCsv(posteriors, namesOf(result)));
}

interface Export {
  ending: string;
  write(result: Result, source: Source): Promise<Blob>;
}

const OF_RESULT = {
  labelled: {
    ending: '-labelled.csv',
    write: (result, { table }) =>
      csv(labelledCsv(table, result.assignments.cluster, namesOf(result))),
  },
  assignments: {
    ending: '-assignments.csv',
    write: (result) => csv(assignmentsCsv(result.assignments, namesOf(result))),
  },
  fcs: {
    ending: '-clustered.fcs',
    write: ({ assignments }, { table }) =>
      gather(fcsChunks(table, assignments.cluster), 'application/octet-stream'),
  },
  memberships: { ending: '-probabilities.csv', write: memberships },
  statistics: {
    ending: '-statistics.csv',
    write: async () => csv(statisticsCsv(await currentStatistics())),
  },
  report: {
    ending: '-report.html',
    write: async (_, source) => gather([await currentReport(source)], 'text/html'),
  },
  command: {
    ending: '.sh',
    write: (_, { name }) => gather([shellScript(currentCommandLine(name))], 'text/x-shellscript'),
  },
  model: {
    ending: '-model.json',
    write: () => gather([storedText(currentModelFile() ?? noResult())], 'application/json'),
  },
} satisfies Record<string, Export>;

export type ExportId = keyof typeof OF_RESULT | 'project';

function noResult(): never {
  throw new InputError('There are no clusters to export yet. Wait for the fit to finish.');
}

async function projectFile({ source, timeline }: KeptSession): Promise<Blob> {
  const project = projectOf(source, timeline.history.getState().present);
  try {
    const { data, reading } = await projectData(source);
    return await writeProjectFile({ project: { ...project, reading }, data });
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    throw new InputError(
      'The data file has changed or moved since it was opened. Reload the page to go on from the autosaved copy, then export again.',
    );
  }
}

export async function runExport(id: ExportId, kept: KeptSession): Promise<void> {
  const stem = fileStem(kept.source.name);
  if (id === 'project')
    return kept.saver.exporting(async () =>
      downloadBlob(`${stem}.skewmix`, await projectFile(kept)),
    );
  const { ending, write }: Export = OF_RESULT[id];
  downloadBlob(stem + ending, await write(useRun.getState().result ?? noResult(), kept.source));
}

export async function applyModelFile(file: File, session: Session): Promise<void> {
  if (file.size > LARGEST_MODEL_BYTES)
    throw new InputError(
      'This file is too large to be a model. Choose one saved by Export, Model.',
    );
  session.applyModel(parseModelFile(await file.text()));
}
