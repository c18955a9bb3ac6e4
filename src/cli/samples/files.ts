/** The files of a study, from the paths and folders that were named. */
import { readdir, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { byName } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { SizedFile } from '../../study/samples/find-sheet.ts';
import { isDataFile } from '../../study/samples/names.ts';
import { passedOverNotes, resultsAmong, someOf } from '../../study/samples/results.ts';
import { fileHead } from '../file-head.ts';

async function filesUnder(folder: string, out: string | undefined) {
  const entries = await readdir(folder, { recursive: true }).catch(() => {
    throw new InputError(`Cannot list the folder "${folder}". Name one that you can read.`);
  });
  const isInOut = (path: string) => {
    const way = out === undefined ? '..' : relative(resolve(out), resolve(path));
    return way.split(sep)[0] !== '..' && !isAbsolute(way);
  };
  if (isInOut(folder)) {
    throw new InputError(
      `The folder "${folder}" is also where the results go, and they would be taken for data. Choose another folder with --out.`,
    );
  }
  const visible = entries
    .map((entry) => entry.replaceAll(sep, '/'))
    .filter((entry) => !/(^|\/)\./.test(entry))
    .sort(byName);
  const results = await resultsAmong(visible, (entry) => fileHead(join(folder, entry)));
  const pathsOf = (areResults: boolean, areInOut: boolean) =>
    visible
      .filter((entry) => isDataFile(entry) && results.has(entry) === areResults)
      .map((entry) => join(folder, entry))
      .filter((path) => isInOut(path) === areInOut);

  const [paths, passedOver, inOut] = [
    pathsOf(false, false),
    pathsOf(true, false),
    pathsOf(false, true),
  ];
  if (paths.length === 0) {
    throw new InputError(
      passedOver.length > 0
        ? `The folder "${folder}" holds only results of Skewmix. Name the folder of the data, or each file that is meant.`
        : `The folder "${folder}" has no CSV, Excel or FCS file. Name one that has.`,
    );
  }
  const notes = passedOverNotes(passedOver);
  if (inOut.length > 0)
    notes.push(`Passed over what lies in the folder of --out: ${someOf(inOut)}.`);
  return { paths, notes };
}

export async function findFiles(named: string[], { sheet, out }: { sheet?: string; out?: string }) {
  const listed: string[] = [];
  const folderNotes: string[] = [];
  for (const path of named) {
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    const under = isFolder ? await filesUnder(path, out) : { paths: [path], notes: [] };
    listed.push(...under.paths);
    folderNotes.push(...under.notes);
  }
  const all = [...new Map(listed.map((path) => [resolve(path), path])).values()];
  const paths = all.filter((path) => sheet === undefined || resolve(path) !== resolve(sheet));
  if (all.length < listed.length) folderNotes.push('A file that was named twice is read once.');
  return { files: await Promise.all(paths.map(withSize)), notes: folderNotes };
}

/** A file that is not there has no size. It is reported when it is read. */
async function withSize(path: string): Promise<SizedFile> {
  const found = await stat(path).catch(() => undefined);
  return { path, size: found?.size ?? 0 };
}
