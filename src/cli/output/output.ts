/** The one way to write into the folder of --out. */
import { access, constants, mkdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { someOf } from '../../study/samples/results.ts';
import { causeOf } from '../system-error.ts';
import { warn } from '../terminal.ts';
import { type Content, Draft } from './draft.ts';
import { earlierResults, headsResult, outdatedBy, ownAmong } from './earlier.ts';

export interface Destination {
  /** Nothing is written without it. */
  folder: string | undefined;
  /** The paths of all that the run reads. */
  inputs: (string | undefined)[];
  /** The files that it may write. They are checked before the work, which may be long. */
  names: string[];
  /** For one step of a workflow, whose other steps write into the folder too. */
  isStep?: boolean;
}

/** Takes files by their names, of which none appears in the folder before all are whole. */
export type Write = (files: Record<string, Content>) => Promise<void>;

/** If `work` fails or is interrupted, the folder's files stay as they were. */
export async function withOutput<Result>(
  { folder, inputs, names, isStep }: Destination,
  work: (write: Write | undefined) => Promise<Result>,
): Promise<Result> {
  if (folder === undefined) return work(undefined);
  const read = new Set(await Promise.all(inputs.flatMap((path) => path ?? []).map(identityOf)));
  read.delete(undefined);
  const isInput = async (name: string) => read.has(await identityOf(join(folder, name)));

  await inFolder(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  });
  await checkReplaceable(folder, names, isInput);

  const draft = new Draft(folder);
  try {
    const result = await work(async (files) => {
      for (const [name, content] of Object.entries(files)) {
        await inFolder(folder, () => draft.write(name, content));
      }
    });
    if (draft.names.length === 0) return result;

    // The folder may have changed during the work.
    await checkReplaceable(folder, draft.names, isInput);
    const others =
      isStep && !draft.names.some(headsResult) ? [] : await otherResults(folder, draft, isInput);
    const outdated = await outdatedBy(draft.names, folder, others);
    await inFolder(folder, async () => draft.putInPlace(outdated));
    if (!isStep) warnOfOthers(folder, others, outdated);
    return result;
  } finally {
    draft.discard();
  }
}

/** The same for every path to a file, through links or in another case. */
async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  if (!found) return undefined;
  // Some network disks do not number their files.
  return found.ino === 0n ? `${found.size} ${found.mtimeNs}` : `${found.dev}:${found.ino}`;
}

type IsInput = (name: string) => Promise<boolean>;

async function checkReplaceable(folder: string, names: string[], isInput: IsInput): Promise<void> {
  const own = await ownAmong(folder, names);
  for (const name of names) {
    const path = join(folder, name);
    if (await isInput(name)) {
      throw new InputError(
        `The output would replace the input "${path}". Choose another folder with --out.`,
      );
    }
    const found = await stat(path).catch(() => undefined);
    if (!found || own.has(name) || (found.isFile() && found.size === 0)) continue;
    throw new InputError(
      `The output would replace "${path}", which is not a result of Skewmix. Move it, or choose another folder with --out.`,
    );
  }
}

/** The earlier results that this run neither replaces nor reads. */
async function otherResults(folder: string, draft: Draft, isInput: IsInput): Promise<string[]> {
  const replaced = new Set(
    await Promise.all(draft.names.map((name) => identityOf(join(folder, name)))),
  );
  const others: string[] = [];
  for (const name of await earlierResults(folder)) {
    const isReplaced = replaced.has(await identityOf(join(folder, name)));
    if (!isReplaced && !(await isInput(name))) others.push(name);
  }
  return others;
}

function warnOfOthers(folder: string, others: string[], removed: string[]): void {
  if (removed.length > 0) {
    warn(`Removed the rest of the result that was replaced in "${folder}": ${someOf(removed)}.`);
  }
  const gone = new Set(removed);
  warnOfLeftovers(
    folder,
    others.filter((name) => !gone.has(name)),
  );
}

export function warnOfLeftovers(folder: string, left: string[]): void {
  if (left.length === 0) return;
  warn(
    `"${folder}" also holds ${countOf(left.length, 'file')} from another run: ${someOf(left)}. Give each run its own --out to keep them apart.`,
  );
}

async function inFolder(folder: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    // The contents may be made as they are written, and `causeOf` throws their faults on.
    throw new InputError(
      `Cannot write into "${folder}": ${causeOf(error)}. Choose another folder with --out.`,
    );
  }
}
