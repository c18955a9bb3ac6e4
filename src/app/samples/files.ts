/** Adding files to the study, and taking them out. */
import { byName, quote } from '../../data/format.ts';
import { parsePreparationFile } from '../../data/preparation/preparation-file.ts';
import { isSheetName, sampleNames } from '../../study/samples/names.ts';
import { SHEET_READING, sheetOf } from '../../study/samples/sheet.ts';
import { showFailure } from '../message.ts';
import { type Offered, useBatch } from '../opening/batch.ts';
import { inPageWords } from '../opening/page-words.ts';
import { messageOf } from '../words.ts';
import { readInWorker } from '../workers/reader.ts';
import { changeSettings, EMPTY_STUDY, useStudy } from './state.ts';

function setFiles(offered: Offered[]): void {
  const sorted = offered.toSorted((a, b) => byName(a.path, b.path));
  const names = sampleNames(sorted.map(({ path }) => path));
  const files = sorted.map((file, i) => ({ ...file, name: names[i], alone: sorted.length === 1 }));
  useStudy.setState({ files });
}

export async function setSheet({ path, content }: Offered): Promise<void> {
  try {
    const cells = sheetOf(await readInWorker(content, path, SHEET_READING));
    useStudy.setState({ sheet: { name: path, cells }, grouping: undefined });
  } catch (error) {
    showFailure(inPageWords(messageOf(error)));
  }
}

export async function setPreparation({ path, content }: Offered): Promise<void> {
  try {
    changeSettings({
      prepared: { from: path, preparation: parsePreparationFile(await content.text()) },
    });
  } catch (error) {
    showFailure(`${quote(path)}: ${messageOf(error)}`);
  }
}

/** A file replaces one of the same path. Sample sheets and saved preparations are known by their names. */
export function addFiles(offered: Offered[]): void {
  const { files } = useStudy.getState();
  const sheet =
    offered.length + files.length > 1 ? offered.find(({ path }) => isSheetName(path)) : undefined;
  const saved = offered.find(({ path }) => /\.json$/i.test(path));
  if (sheet) void setSheet(sheet);
  if (saved) void setPreparation(saved);
  const data = offered.filter((file) => file !== sheet && file !== saved);
  const paths = new Set(data.map(({ path }) => path));
  if (data.length > 0) setFiles([...files.filter(({ path }) => !paths.has(path)), ...data]);
}

export function removeFile(path: string): void {
  const left = useStudy.getState().files.filter((file) => file.path !== path);
  if (left.length > 0) setFiles(left);
  else closeStudy();
}

export function closeStudy(): void {
  useStudy.setState(EMPTY_STUDY, true);
}

/** Takes the files that the page has been given, now and from now on. */
export function receiveBatches(): void {
  function receive() {
    const { waiting } = useBatch.getState();
    if (!waiting) return;
    useBatch.setState({ waiting: undefined });
    if (waiting.replace) closeStudy();
    addFiles(waiting.files);
    useStudy.setState(({ passedOver = [] }) => ({
      passedOver: [...new Set([...passedOver, ...waiting.passedOver])],
    }));
  }
  useBatch.subscribe(receive);
  receive();
}
