/** All that is decided about a study before its files are worked on, one by one. */
import { quote } from '../data/format.ts';
import type { ReadOptions } from '../data/read/reading.ts';
import type { Table } from '../data/table.ts';
import { choosePanel } from './panel/choose-panel.ts';
import { type PanelWishes, proposePanel } from './panel/panel.ts';
import { usualEvents } from './rows/draw.ts';
import { findSheet, type SizedFile } from './samples/find-sheet.ts';
import { sampleNames } from './samples/names.ts';
import { SHEET_READING, sheetOf } from './samples/sheet.ts';

export interface PlanRequest<File extends SizedFile> {
  /** A sample sheet among them is found, unless `sheet` is given. */
  files: File[];
  sheet?: File;
  /** With `asSheet`, the user's say in how data is read does not apply. */
  read(file: File, asSheet?: ReadOptions): Promise<Table>;
  wishes(table: Table): PanelWishes;
  events?: number;
}

export async function planStudy<File extends SizedFile>(request: PlanRequest<File>) {
  const { read } = request;
  const sheet = request.sheet ?? (await findSheet(request.files, read));
  const data = request.files.filter((file) => file !== sheet);
  const cells = sheet && sheetOf(await read(sheet, SHEET_READING));
  const { file: first, proposal } = await choosePanel(data, async (file, bytes) => {
    const table = await read(file);
    return proposePanel(table, { ...request.wishes(table), findSamples: data.length === 1, bytes });
  });
  const names = sampleNames(data.map(({ path }) => path));
  const isFound = sheet && !request.sheet;
  return {
    ...proposal,
    files: data.map((file, i) => ({ ...file, name: names[i] })),
    /** Which of them set the panel. */
    first: data.indexOf(first),
    events: request.events ?? usualEvents(proposal.samples * data.length),
    sheet: cells,
    sheetFile: sheet,
    sheetNotes: isFound ? [`Took ${quote(sheet.path)} for the sample sheet.`] : [],
  };
}
