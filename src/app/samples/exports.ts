import { Zip, ZipPassThrough } from 'fflate';
import { distinctNames } from '../../data/samples/names.ts';
import { storedText } from '../../data/stored.ts';
import { frequenciesCsv, shiftsCsv } from '../../mixture/samples/tables.ts';
import { tabulate } from '../../numerics/vector.ts';
import { tasks } from '../../workers/browser-tasks.ts';
import type { ExportFormat } from '../../workers/file-tasks.ts';
import { downloadBlob, downloadText } from '../download.ts';
import { showFailure } from '../message.ts';
import { eachFile, labellerFor } from './each-file.ts';
import { groupsOf } from './groups.ts';
import { type Result, useStudy } from './state.ts';

/** A zip file's offsets have 32 bits. */
const LARGEST_ARCHIVE = 4e9;

export type ExportId = ExportFormat | 'frequencies' | 'shifts' | 'model';

/** Stored without compression, piece by piece, so that the page never holds more than a piece. */
async function archiveOf(files: { name: string; content: Blob }[]): Promise<Blob> {
  if (files.reduce((total, { content }) => total + content.size, 0) > LARGEST_ARCHIVE) {
    throw new Error(
      'These files come to over 4 GB, which is too much for one archive. The command line writes any amount.',
    );
  }
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as BlobPart]));
  });
  const names = distinctNames(files.map(({ name }) => name));
  for (const [i, { content }] of files.entries()) {
    const entry = new ZipPassThrough(names[i]);
    zip.add(entry);
    const reader = content.stream().getReader();
    for (let piece = await reader.read(); !piece.done; piece = await reader.read())
      entry.push(piece.value);
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}

async function exportRows(
  format: ExportFormat,
  result: Result,
  names: string[],
  onProgress: (fraction: number) => void,
) {
  const { panel, modelFile, calibration } = result;
  const labeller = { modelFile, calibrated: calibration?.samples };
  const { done, failures } = await eachFile(result.files, onProgress, (file) =>
    tasks.run('exportFile', { file, panel, format, names, ...labellerFor(file, labeller) }),
  );
  const files = done.flatMap(({ value }) => value);
  const kind =
    format === 'assignments' ? format : `${calibration ? 'calibrated' : 'labelled'}-${format}`;
  if (files.length === 1) downloadBlob(files[0].name, files[0].content);
  else downloadBlob(`${kind}.zip`, await archiveOf(files));
  if (failures.length > 0)
    showFailure(
      `The export lacks ${failures.map(({ file }) => file).join(', ')}. ${failures[0].failure}`,
    );
}

export async function runExport(
  id: ExportId,
  result: Result,
  onProgress: (fraction: number) => void,
): Promise<void> {
  const study = useStudy.getState();
  const names = tabulate(result.clusters, (k) => study.names[k]?.trim() ?? '');
  const { calibration, modelFile, panel } = result;
  switch (id) {
    case 'frequencies': {
      const { groupings } = groupsOf(study.sheet, result);
      return downloadText(
        'frequencies.csv',
        'text/csv',
        frequenciesCsv({ ...result, groupings, names }),
      );
    }
    case 'shifts':
      return (
        calibration && downloadText('shifts.csv', 'text/csv', shiftsCsv(calibration, panel.columns))
      );
    case 'model': {
      const named = { ...modelFile, names: names.some(Boolean) ? names : undefined };
      return downloadText('model.json', 'application/json', [storedText(named)]);
    }
    default:
      return exportRows(id, result, names, onProgress);
  }
}
