/** Several files at once, or folders of them. */
import { byName } from '../../data/format.ts';
import { isDataFile } from '../../study/samples/names.ts';
import { HEAD_BYTES, resultsAmong } from '../../study/samples/results.ts';
import type { GivenFile } from '../../workers/file-tasks.ts';
import { showFailure } from '../message.ts';
import { modellingInView } from '../workspaces.ts';
import { openStudy } from './open-study.ts';
import { isProjectFile, openFile } from './source.ts';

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
  if (files.length === 0) return;
  const given = files.map((file) => ({
    path: file.webkitRelativePath || file.name,
    content: file,
  }));
  const isAlone = files.length === 1 && (!receiver || isProjectFile(files[0]));
  if (files.some((file) => file.webkitRelativePath)) void openFolder(given, receiver);
  else if (isAlone) openFile(files[0], modellingInView());
  else void (receiver ?? openStudy)(given);
}

async function openFolder(files: GivenFile[], receiver: Receiver = openStudy): Promise<void> {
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
  if (data.length > 0) await receiver(data, passedOver);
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
