/** Several files at once, or folders of them. */
import { byName } from '../../data/format.ts';
import { isDataFile } from '../../study/samples/names.ts';
import { HEAD_BYTES, resultsAmong } from '../../study/samples/results.ts';
import type { GivenFile } from '../../workers/file-tasks.ts';
import { showFailure } from '../message.ts';
import { modellingInView } from '../workspaces.ts';
import { gateFilesIn, isGateFile, offerGates } from './gate-files.ts';
import { openStudy } from './open-study.ts';
import { isProjectFile, openFile, useSource } from './source.ts';

/** `passedOver` are the paths of earlier results that lay among the files. */
type Receiver = (files: GivenFile[], passedOver?: string[]) => unknown;

let standIn: Receiver | undefined;

/** Until the returned function is called, files go to `receiver`, and open nothing. */
export function receiveFiles(receiver: Receiver): () => void {
  standIn = receiver;
  return () => {
    standIn = undefined;
  };
}

export function openFiles(files: File[], receiver = standIn): void {
  const given = files.map((file) => ({
    path: file.webkitRelativePath || file.name,
    content: file,
  }));
  const data = given.filter((file) => !isGateFile(file));
  const gates = given.filter(isGateFile);
  const isAlone = data.length === 1 && (!receiver || isProjectFile(data[0].content));
  if (files.some((file) => file.webkitRelativePath)) void openFolder(given, receiver);
  else if (data.length === 0) offerGates(gates);
  else if (isAlone) void withGates(gates, () => openFile(data[0].content, modellingInView()));
  else void withGates(gates, () => (receiver ?? openStudy)(data), receiver);
}

/** The gates follow their data. If that does not open, the earlier work is not given them. */
async function withGates(gates: GivenFile[], open: () => unknown, receiver?: Receiver) {
  const before = useSource.getState().source;
  await open();
  if (receiver || useSource.getState().source !== before) offerGates(gates);
}

async function openFolder(files: GivenFile[], receiver?: Receiver): Promise<void> {
  const visible = files.filter(({ path }) => !path.includes('/.'));
  const contents = new Map(visible.map(({ path, content }) => [path, content]));
  // A file that cannot be read is reported when its turn comes.
  const headOf = async (path: string) =>
    (await contents
      .get(path)
      ?.slice(0, HEAD_BYTES)
      .text()
      .catch(() => '')) ?? '';
  const results = await resultsAmong([...contents.keys()], headOf);
  const data = visible.filter(({ path }) => isDataFile(path) && !results.has(path));
  const passedOver = [...results].filter(isDataFile).sort(byName);
  const gates = await gateFilesIn(visible);
  if (data.length > 0)
    await withGates(gates, () => (receiver ?? openStudy)(data, passedOver), receiver);
  else if (gates.length > 0) offerGates(gates);
  else if (passedOver.length > 0)
    showFailure('The folder holds only results of Skewmix. Choose the folder of the data.');
  else showFailure('The folder has no CSV, Excel or FCS file.');
}

async function filesUnder(entry: FileSystemEntry): Promise<GivenFile[]> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), content }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: GivenFile[] = [];
  // A folder is listed a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.map(filesUnder))).flat());
  }
}

export function openDropped({ items, files }: DataTransfer): void {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) {
    openFiles([...files]);
    return;
  }
  Promise.all(entries.map(filesUnder)).then(
    (found) => openFolder(found.flat(), standIn),
    () => showFailure('The folder could not be listed. Choose its files instead.'),
  );
}
