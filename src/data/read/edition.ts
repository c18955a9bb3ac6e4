/** Saved work refers to rows and columns, so its file must be read by the rules that it was read by then. */
import type { Reading } from './reading.ts';

/** Raise this when a rule changes which rows or names a file gives, and keep the old rule for older editions. */
const EDITION = 2;

export function readingToSave({ edition = EDITION, ...reading }: Reading): Reading {
  return edition === 1 ? reading : { ...reading, edition };
}

/** The first release stored no edition. */
export function savedReading({ edition = 1, ...reading }: Reading): Reading {
  return edition < EDITION ? { ...reading, edition } : reading;
}

/** It skipped only the totals and remarks that end a file, and took names and labels as they stood. */
export const isFirstEdition = ({ edition }: Reading) => edition === 1;
