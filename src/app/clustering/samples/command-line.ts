/** What `skewmix pool` must be told of a study, beyond what it is told of one table. */
import { csvChunks } from '../../../data/write/csv.ts';
import { fittingDesign } from '../../../study/compare/design.ts';
import type { Study } from '../../../study/study.ts';
import type { Flags } from '../../command-words.ts';
import { includedFiles } from './files.ts';
import { currentCounts } from './use-counts.tsx';

const SHEET = 'skewmix-sheet.csv';

/** A cell stays on one line, so that none can end the script's here-document. */
function sheetText(sheet: NonNullable<Study['sheet']>): string {
  const plain = (text: string) => text.replace(/[\r\n]+/g, ' ');
  const columns = sheet.map(({ name, cells }) => ({
    name: plain(name),
    cell: (row: number) => plain(cells[row]),
  }));
  return [...csvChunks(columns, sheet[0].cells.length)].join('');
}

export function studyWords(study: Study) {
  const { sample, events, sheet, files, leftOut, renamed } = study;
  const { by, paired, reference } =
    fittingDesign(currentCounts()?.groupings ?? [], study.design) ?? {};
  const flags: Flags = {
    sample,
    events,
    'sample-sheet': sheet && SHEET,
    compare: by,
    paired,
    reference,
  };
  const lost = [
    sample !== undefined && leftOut.length > 0 && 'samples left out of a file',
    files.some(({ matches }) => matches?.length) && 'channels matched by hand',
    study.calibration &&
      'the calibration (run "skewmix calibrate" first, and pool its calibrated.csv)',
    renamed.length > 0 && 'new names of samples',
  ].filter(Boolean);
  return {
    paths: includedFiles(study).map(({ path }) => path),
    flags,
    files: sheet ? { [SHEET]: sheetText(sheet) } : undefined,
    note:
      lost.length > 0
        ? `The result will differ from the page's, as the script lacks: ${lost.join('; ')}.`
        : undefined,
  };
}
