import { access, constants, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../data/input-error.ts';
import { causeOf } from './system-error.ts';

/** Called before the work, so that a long fit is not lost to a mistyped folder. */
export async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}

/** No file takes its name until all are whole, so a failure leaves no half-written results. */
export async function writeFiles(
  folder: string,
  files: Record<string, string | Iterable<string | Uint8Array> | AsyncIterable<string>>,
): Promise<void> {
  const names = Object.keys(files);
  const draftOf = (name: string) => join(folder, `.${name}.${process.pid}.tmp`);
  try {
    for (const name of names) await writeFile(draftOf(name), files[name], { flush: true });
    for (const name of names) await rename(draftOf(name), join(folder, name));
  } catch (error) {
    await Promise.allSettled(names.map((name) => rm(draftOf(name))));
    // The contents may be made as they are written, and their faults are not the folder's.
    throw error instanceof Error && 'syscall' in error ? cannotWrite(folder, error) : error;
  }
}

function cannotWrite(folder: string, error: unknown): InputError {
  return new InputError(
    `Cannot write into "${folder}": ${causeOf(error)}. Choose another folder with --out.`,
  );
}
