/** Several files at once, which go to the Samples workspace. */
import { create } from 'zustand';
import type { Reading } from '../../data/read/reading.ts';
import { isDataFile } from '../../data/samples/names.ts';
import { showFailure } from '../message.ts';
import { modellingInView, openWorkspace, useWorkspace } from '../workspaces.ts';
import { isProjectFile, openFile } from './source.ts';

export interface Offered {
  /** With any folders that were dropped. */
  path: string;
  content: Blob;
  reading?: Reading;
}

/** Files that wait for the workspace's code to load and take them. */
export const useBatch = create<{ waiting?: { files: Offered[]; replace: boolean } }>(() => ({}));

/** They join the open study if it is in view, and replace it otherwise. */
export function openBatch(files: Offered[]): void {
  useBatch.setState({ waiting: { files, replace: useWorkspace.getState().open !== 'samples' } });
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
  if (files.some((file) => file.webkitRelativePath)) openFolder(offered);
  else if (toStudy && !isProject) openBatch(offered);
  else openFile(files[0], modellingInView());
}

function openFolder(files: Offered[]): void {
  const data = files.filter(({ path }) => isDataFile(path) && !path.includes('/.'));
  if (data.length > 0) openBatch(data);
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
