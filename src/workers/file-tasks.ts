/** What the page has a worker do with the files of a study. Only small results come back. */

import { judgeRun } from '../cytometry/quality/judge.ts';
import {
  headingOf,
  type MarkerNames,
  withHeadings,
  withMarkers,
} from '../data/channels/marker-names.ts';
import { matchesOf } from '../data/channels/match-channels.ts';
import { groupsOf } from '../data/model-schema.ts';
import { savedReading } from '../data/read/edition.ts';
import { readTable } from '../data/read/read-table.ts';
import type { Table } from '../data/table.ts';
import { assignmentsCsv } from '../data/write/assignments.ts';
import { fcsByPopulation } from '../data/write/fcs/subsets.ts';
import { fcsChunks } from '../data/write/fcs/write-fcs.ts';
import { labelledCsv } from '../data/write/labelled.ts';
import { membershipsCsv } from '../data/write/memberships.ts';
import type { CalibratedSample } from '../mixture/calibration/types.ts';
import { createEngine } from '../mixture/engine.ts';
import type { ModelFile } from '../mixture/model/model-file.ts';
import { shiftedFile } from '../study/calibration/shift-file.ts';
import { calibratedCsv } from '../study/calibration/tables.ts';
import { countFile } from '../study/counts/count-file.ts';
import type { Panel } from '../study/panel/panel.ts';
import { planStudy } from '../study/plan.ts';
import { drawRows } from '../study/rows/draw.ts';
import { prepareFile } from '../study/rows/prepared-file.ts';
import { findSheet } from '../study/samples/find-sheet.ts';
import { SHEET_READING, sheetOf } from '../study/samples/sheet.ts';
import type { StudyFile } from '../study/study.ts';
import { type ExamplesRequest, examplesOf } from '../study/training/examples.ts';
import { moved } from './buffers.ts';

export interface GivenFile {
  /** With any folders that were dropped. */
  path: string;
  content: Blob;
}

export interface Job {
  file: StudyFile;
  content: Blob;
  panel: Panel;
}

type Labelling = Job & { modelFile: ModelFile; calibrated?: CalibratedSample[] };

const sized = (files: GivenFile[]) => files.map((file) => ({ ...file, size: file.content.size }));

export const read = ({ file, content }: Omit<Job, 'panel'>) =>
  readTable(content, file.path, file.reading && savedReading(file.reading));

export function planFiles(files: GivenFile[]) {
  return planStudy({
    files: sized(files),
    read: ({ content, path }, asSheet) => readTable(content, path, asSheet),
    wishes: () => ({ automatic: true }),
  });
}

/** The sheet that has come with more files for a study, if one has. */
export async function sheetAmong({ files, known }: { files: GivenFile[]; known: string[] }) {
  const found = await findSheet(
    sized(files),
    ({ content, path }, asSheet) => readTable(content, path, asSheet),
    known,
  );
  if (!found) return undefined;
  const { path, content } = found;
  return { path, sheet: sheetOf(await readTable(content, path, SHEET_READING)) };
}

export async function drawFile(job: Job & { events: number }) {
  return moved({ drawn: await drawRows(await read(job), job.file, job.panel, job.events) });
}

export const tableExamples = (job: ExamplesRequest & { table: Table }) =>
  examplesOf(job.table, job);

export const fileExamples = async (job: Job & ExamplesRequest) => examplesOf(await read(job), job);

export async function judgeFile(job: Omit<Job, 'panel'>) {
  return { quality: judgeRun(await read(job)) };
}

async function prepared(table: Table, { file, panel, calibrated }: Labelling) {
  const measured = await prepareFile(table, file, panel);
  return calibrated ? shiftedFile(measured, calibrated, panel) : measured;
}

export async function tallyFile(job: Labelling) {
  const file = await prepared(await read(job), job);
  const { tallies, notes } = await countFile(createEngine(), file, job.panel, job.modelFile);
  return { tallies, notes };
}

export type RowsFormat =
  'labelled' | 'assignments' | 'fcs' | 'memberships' | 'calibrated-csv' | 'calibrated-fcs';

/** The names, by this file's own columns for the panel's channels. */
export function ownMarkers(table: Table, { file, panel }: Job, markers: MarkerNames): MarkerNames {
  const wanted = [...panel.channels, ...(panel.others ?? [])];
  const found = matchesOf(wanted, table, file.matches);
  return markers.flatMap(({ channel, marker }) => {
    const column = found[wanted.findIndex(({ name }) => name === channel)];
    return typeof column === 'object' ? { channel: column.name, marker } : [];
  });
}

async function labelled(job: Labelling, posteriors: boolean) {
  const { modelFile } = job;
  const table = await read(job);
  const engine = createEngine();
  const file = await prepared(table, job);
  await engine.load(file.dataset);
  const assignments = await engine.assign(modelFile.model, {
    groups: groupsOf(modelFile),
    posteriors,
  });
  return { table, file, assignments, names: modelFile.names ?? [] };
}

export async function populationFiles(job: Labelling & { markers?: MarkerNames }) {
  const { table, assignments, names } = await labelled(job, false);
  const named = withMarkers(table, ownMarkers(table, job, job.markers ?? []));
  return [...fcsByPopulation(named, assignments.cluster, names)];
}

export async function exportFile(
  job: Labelling & { format: RowsFormat; markers?: MarkerNames },
): Promise<Blob> {
  const { format, markers = [] } = job;
  const { table, file, assignments, names } = await labelled(job, format === 'memberships');
  const own = ownMarkers(table, job, markers);
  const writers = {
    labelled: () => labelledCsv(withHeadings(table, own), assignments.cluster, names),
    assignments: () => assignmentsCsv(assignments, names),
    fcs: () => fcsChunks(withMarkers(table, own), assignments.cluster),
    memberships: () => membershipsCsv(assignments.posteriors ?? [], names),
    'calibrated-csv': () =>
      calibratedCsv(
        { ...file, table: withHeadings(file.table, markers), cluster: assignments.cluster },
        { ...job.panel, columns: job.panel.columns.map((name) => headingOf(markers, name)) },
      ),
    'calibrated-fcs': () => fcsChunks(withMarkers(file.table, markers), assignments.cluster),
  };
  return new Blob([...writers[format]()] as BlobPart[]);
}
