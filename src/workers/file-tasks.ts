/** What the page has a worker do with one file of a study. Only small results come back. */
import type { ModelFile } from '../data/model-file.ts';
import { groupsOf } from '../data/model-file.ts';
import { readTable } from '../data/read/read-table.ts';
import type { Reading } from '../data/read/reading.ts';
import type { Dataset } from '../data/table.ts';
import { assignmentsCsv } from '../data/write/assignments.ts';
import { calibrateRows } from '../mixture/calibration/apply.ts';
import type { CalibratedSample } from '../mixture/calibration/types.ts';
import { createEngine } from '../mixture/engine.ts';
import type { Subsample } from '../mixture/rows/samples.ts';
import { calibratedTable, calibrateFile } from '../study/calibration/shift-file.ts';
import { calibratedCsv, calibratedFcs } from '../study/calibration/tables.ts';
import { labelFile } from '../study/counts/label-file.ts';
import { talliesOf } from '../study/counts/tally.ts';
import { type Panel, type PanelWishes, proposePanel } from '../study/panel/panel.ts';
import { type FileName, prepareFile } from '../study/rows/prepared-file.ts';
import { subsamplesOf } from '../study/rows/subsample.ts';
import { safeFileName } from '../study/samples/names.ts';

export interface StudyFile extends FileName {
  /** As the user knows it, with any folder. */
  path: string;
  content: Blob;
  reading?: Reading;
}

/** What gives rows their clusters: a calibration, a pooled fit, or a pooled fit to calibrated rows. */
export interface Labeller {
  calibrated?: CalibratedSample[];
  modelFile?: ModelFile;
}

interface Job {
  file: StudyFile;
  panel: Panel;
}

const read = ({ content, path, reading }: StudyFile) => readTable(content, path, reading);
const open = async ({ file, panel }: Job) => prepareFile(await read(file), file, panel);

export async function proposePanelOf({ file, wishes }: { file: StudyFile; wishes: PanelWishes }) {
  return proposePanel(await read(file), wishes);
}

export async function subsampleFile(job: Job & { events: number }) {
  const file = await open(job);
  return { samples: subsamplesOf(file, job.events), notes: file.notes };
}

async function labelled(job: Job & Labeller) {
  const original = await read(job.file);
  const file = await prepareFile(original, job.file, job.panel);
  const shifted = job.calibrated && calibrateFile(file, job.calibrated);
  const dataset = { ...file.dataset, ...(shifted && { columns: shifted.columns }) };
  const assignments =
    job.modelFile && (await labelFile(createEngine(), { dataset }, job.modelFile));
  const cluster = (assignments ?? shifted)?.cluster;
  if (!cluster) throw new Error('Nothing was given to label the rows with.');
  return { original, file, shifted, assignments, cluster };
}

export async function tallyFile(job: Job & Labeller & { clusters: number }) {
  const { file, cluster } = await labelled(job);
  return talliesOf(file, cluster, job.clusters, job.panel);
}

export type ExportFormat = 'assignments' | 'csv' | 'fcs';

const blobOf = (chunks: Iterable<string | Uint8Array>) => new Blob([...chunks] as BlobPart[]);

export async function exportFile(
  job: Job & Labeller & { format: ExportFormat; names: string[] },
): Promise<{ name: string; content: Blob }[]> {
  const { original, file, shifted, assignments, cluster } = await labelled(job);
  const stem = safeFileName(job.file.name);
  if (job.format === 'assignments' && assignments) {
    const content = blobOf(assignmentsCsv(assignments, job.names));
    return [{ name: `${stem}.assignments.csv`, content }];
  }
  const table = shifted ? calibratedTable(file.table, shifted, job.panel) : file.table;
  const whole = { ...file, table, cluster };
  const kind = shifted ? 'calibrated' : 'labelled';
  if (job.format !== 'fcs')
    return [{ name: `${stem}.${kind}.csv`, content: blobOf(calibratedCsv(whole, job.panel)) }];
  return calibratedFcs(shifted ? whole : { ...whole, table: original }).map(({ name, chunks }) => ({
    name: `${safeFileName(name)}.${kind}.fcs`,
    content: blobOf(chunks()),
  }));
}

/** A sample's fitted rows, for the plots. `after` is there if they were calibrated. */
export interface SamplePreview {
  name: string;
  before: Float64Array[];
  after?: Float64Array[];
  cluster: Uint16Array;
}

export async function previewSamples(
  job: Labeller & { columns: string[]; samples: Subsample[] },
): Promise<SamplePreview[]> {
  const engine = createEngine();
  const previews: SamplePreview[] = [];
  for (const { name, columns } of job.samples) {
    const before: Dataset = { names: job.columns, columns };
    const own = job.calibrated?.find((sample) => sample.name === name);
    const shifted = own && calibrateRows(before, own);
    let cluster = shifted?.cluster ?? new Uint16Array(columns[0].length);
    if (job.modelFile) {
      await engine.load({ ...before, columns: shifted?.columns ?? columns });
      ({ cluster } = await engine.assign(job.modelFile.model, { groups: groupsOf(job.modelFile) }));
    }
    previews.push({ name, before: columns, after: shifted?.columns, cluster });
  }
  return previews;
}
