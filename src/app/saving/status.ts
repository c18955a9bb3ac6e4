export type AutosaveStatus = 'saving' | 'saved' | 'failed' | 'off';

const nameOf = (error: unknown) => (error instanceof Error ? error.name : '');

export const isFull = (error: unknown) => nameOf(error) === 'QuotaExceededError';

export function storeFailure(error: unknown): string {
  if (isFull(error)) return 'This browser’s storage is full.';
  if (nameOf(error) === 'VersionError')
    return 'This browser’s autosaves belong to a newer Skewmix, and are left as they are.';
  return 'This browser’s storage is not available.';
}
