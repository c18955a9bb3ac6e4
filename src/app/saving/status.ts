export type AutosaveStatus = 'saving' | 'saved' | 'failed' | 'off';

export function storeFailure(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError')
    return 'This browser’s storage is full, so autosave has stopped.';
  if (name === 'VersionError')
    return 'This browser’s autosaves belong to a newer Skewmix, and are left as they are.';
  return 'This browser’s storage is not available, so autosave is off.';
}
