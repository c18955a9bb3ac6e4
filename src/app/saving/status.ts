export type AutosaveStatus = 'saving' | 'saved' | 'failed' | 'off';

const nameOf = (error: unknown) => (error instanceof Error ? error.name : '');

export const isFull = (error: unknown) => nameOf(error) === 'QuotaExceededError';

/** Chromium gives the last of these when the file was on its way into the database. */
export const isFileGone = (error: unknown) =>
  ['NotReadableError', 'NotFoundError', 'DataError'].includes(nameOf(error));

export const FILE_GONE = 'A data file has changed or moved since it was opened.';

export function storeFailure(error: unknown): string {
  if (isFileGone(error)) return FILE_GONE;
  if (isFull(error)) return 'This browser’s storage is full.';
  if (nameOf(error) === 'VersionError')
    return 'This browser’s autosaves belong to a newer Skewmix, and are left as they are.';
  return 'This browser’s storage is not available.';
}
