import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../data/input-error.ts';
import { cannotOpen } from './system-error.ts';

/** Above the largest model that can be fitted. A larger file is data, named in the wrong place. */
const MOST_BYTES = 400e6;

/** Reads a model or a preparation. A refusal names the file. */
export async function readStored<Content>(
  path: string,
  parse: (text: string) => Content,
): Promise<Content> {
  try {
    if ((await stat(path)).size > MOST_BYTES) {
      throw new InputError('This is too large to be a model or a preparation. Name a JSON file.');
    }
    return parse(await readFile(path, 'utf8'));
  } catch (error) {
    if (!(error instanceof InputError)) throw cannotOpen(path, error);
    throw new InputError(`"${path}": ${error.message}`);
  }
}
