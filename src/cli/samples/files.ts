/** The files of a study, from the paths and folders that were named. */
import { readdir, stat } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { byName, isDataFile, isSheetName } from '../../data/samples/names.ts';

export interface FoundFiles {
  paths: string[];
  sheet: string | undefined;
  notes: string[];
}

async function filesUnder(folder: string, out: string | undefined): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true }).catch(() => {
    throw new InputError(`Cannot list the folder "${folder}". Name one that you can read.`);
  });
  const isResult = (path: string) =>
    out !== undefined && relative(resolve(out), resolve(path)).split(sep)[0] !== '..';
  if (isResult(folder)) {
    throw new InputError(
      `The folder "${folder}" is also where the results go, and they would be taken for data. Choose another folder with --out.`,
    );
  }
  const found = entries
    .filter((entry) => isDataFile(entry) && !entry.split(sep).some((part) => part.startsWith('.')))
    .map((entry) => join(folder, entry))
    .filter((path) => !isResult(path));
  if (found.length > 0) return found.sort(byName);
  throw new InputError(`The folder "${folder}" has no CSV, Excel or FCS file. Name one that has.`);
}

/** Among several files, one that is named like a sample sheet is taken for that. */
export async function findFiles(
  named: string[],
  { sheet, out }: { sheet?: string; out?: string },
): Promise<FoundFiles> {
  const listed: string[] = [];
  for (const path of named) {
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    listed.push(...(isFolder ? await filesUnder(path, out) : [path]));
  }
  const all = [...new Map(listed.map((path) => [resolve(path), path])).values()];
  const found = sheet ?? (all.length > 1 ? all.find(isSheetName) : undefined);
  const paths = all.filter((path) => found === undefined || resolve(path) !== resolve(found));
  const notes = [
    all.length < listed.length && 'A file that was named twice is read once.',
    found !== sheet && found && `Took ${quote(found)} for the sample sheet.`,
  ];
  return { paths, sheet: found, notes: notes.filter((note): note is string => Boolean(note)) };
}

/** A file that is not there has no size. It is reported when it is read. */
export async function withSize(name: string): Promise<{ name: string; size: number }> {
  const found = await stat(name).catch(() => undefined);
  return { name, size: found?.size ?? 0 };
}
