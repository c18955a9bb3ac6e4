import { InputError } from '../data/input-error.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file has that name',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your quota on the disk is used up',
  EFBIG: 'a file is larger than the system allows',
  EXDEV: 'a folder in it lies on another disk',
};

/** In plain words, why the operating system refused. Any other error is thrown on. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
  return CAUSES[String(error.code)] ?? `the system reports ${error.code}`;
}

export const cannotOpen = (path: string, error: unknown) =>
  new InputError(`Cannot open "${path}": ${causeOf(error)}. Name a file that you can read.`);
