/** A study's exports of rows: each file is read, labelled and written in turn. */

import { InputError } from '../../../data/input-error.ts';
import type { ModelFile } from '../../../mixture/model/model-file.ts';
import { safeFileName } from '../../../study/samples/names.ts';
import { shownName } from '../../../study/study.ts';
import type { RowsFormat } from '../../../workers/file-tasks.ts';
import { archiveOf } from '../../export/archive.ts';
import { showFailure } from '../../message.ts';
import { inPageWords } from '../../opening/page-words.ts';
import { tasks } from '../../workers/pool.ts';
import { calibratedSamples } from '../calibration/chains.ts';
import { useSettings } from '../state/settings.ts';
import { includedFiles, studyFiles } from './files.ts';

export function populationFile(
  sample: string,
  { title, content }: { title: string; content: Blob },
) {
  return { name: `${safeFileName(`${sample} ${title}`)}.fcs`, content };
}

/** A file that took no part is named, and the others are written. */
export async function exportRows(
  format: RowsFormat | 'populations',
  ending: string,
  modelFile: ModelFile,
  onProgress: (fraction: number) => void,
): Promise<Blob> {
  const { study, columns, preparation, markers } = useSettings.getState();
  if (!study) throw new Error('No study is open.');
  const files = studyFiles();
  const calibrated = calibratedSamples();
  const panel = await files.panel({ study, columns, preparation });
  const faults: string[] = [];
  const archive = await archiveOf(
    includedFiles(study),
    async (file) => {
      const job = { ...(await files.jobOn(file, panel)), modelFile, calibrated, markers };
      const name = shownName(study, file.name);
      try {
        if (format === 'populations')
          return (await tasks.run('populationFiles', job)).map((one) => populationFile(name, one));
        const content = await tasks.run('exportFile', { ...job, format });
        return [{ name: safeFileName(name) + ending, content }];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(`${file.path}: ${inPageWords(error.message)}`);
        return [];
      }
    },
    onProgress,
  );
  if (faults.length > 0) {
    const others = faults.length > 1 ? ` So are ${faults.length - 1} more.` : '';
    showFailure(`A file is not in the export. ${faults[0]}${others}`);
  }
  return archive;
}
