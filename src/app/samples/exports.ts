import { storedText } from '../../data/stored.ts';
import { tabulate } from '../../numerics/vector.ts';
import { shiftsCsv } from '../../study/calibration/tables.ts';
import { frequenciesCsv } from '../../study/counts/tables.ts';
import { tasks } from '../../workers/browser-tasks.ts';
import type { ExportFormat } from '../../workers/file-tasks.ts';
import { downloadBlob, downloadText } from '../download.ts';
import { showFailure } from '../message.ts';
import { archiveOf } from './archive.ts';
import { eachFile, labellerFor } from './each-file.ts';
import { groupsOf } from './groups.ts';
import { type Result, useStudy } from './state.ts';

export type ExportId = ExportFormat | 'frequencies' | 'shifts' | 'model';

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
