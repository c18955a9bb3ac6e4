/** Several files at once, which go to the Samples workspace. */
import { create } from 'zustand';
import { byName } from '../../data/format.ts';
import type { Reading } from '../../data/read/reading.ts';
import { isDataFile } from '../../study/samples/names.ts';
import { HEAD_BYTES, resultsAmong } from '../../study/samples/results.ts';
import { showFailure } from '../message.ts';
import { modellingInView, openWorkspace, useWorkspace } from '../workspaces.ts';
import { isProjectFile, openFile } from './source.ts';

export interface Offered {
  /** With any folders that were dropped. */
  path: string;
  content: Blob;
  reading?: Reading;
}

interface Batch {
  files: Offered[];
  /** The paths of earlier results that lay among them. */
  passedOver: string[];
  replace: boolean;
}

/** Files that wait for the workspace's code to load and take them. */
export const useBatch = create<{ waiting?: Batch }>(() => ({}));

/** They join the open study if it is in view, and replace it otherwise. */
export function openBatch(files: Offered[], passedOver: string[] = []): void {
  useBatch.setState({
    waiting: { files, passedOver, replace: useWorkspace.getState().open !== 'samples' },
  });
  openWorkspace('samples');
}

export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  const offered = files.map((file) => ({
    path: file.webkitRelativePath || file.name,
    content: file,
  }));
  const isProject = files.length === 1 && isProjectFile(files[0]);
  const toStudy = files.length > 1 || useWorkspace.getState().open === 'samples';
  if (files.some((file) => file.webkitRelativePath)) void openFolder(offered);
  else if (toStudy && !isProject) openBatch(offered);
  else openFile(files[0], modellingInView());
}

async function openFolder(files: Offered[]): Promise<void> {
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
  if (data.length > 0) openBatch(data, passedOver);
  else if (passedOver.length > 0)
    showFailure('The folder holds only results of Skewmix. Choose the folder of the data.');
  else showFailure('The folder has no CSV, Excel or FCS file.');
}

async function filesUnder(entry: FileSystemEntry): Promise<Offered[]> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), content }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Offered[] = [];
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
    (found) => openFolder(found.flat()),
    () => showFailure('The folder could not be listed. Choose its files instead.'),
  );
}
