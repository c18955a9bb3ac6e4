import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { withStretches } from '../../cytometry/preparation/stretches.ts';
import { flaggedStretches, judgeRun } from '../../cytometry/quality/judge.ts';
import type { Table } from '../../data/table.ts';

/** The preparation, leaving out what is flagged in this whole file. Its notes tell of the clock. */
export function cleanedOverTime(table: Table, preparation: Preparation) {
  const quality = judgeRun(table);
  const { flags, course, note } = quality;
  const notes = note ? [note] : [];
  if (course && flags.length === 0) notes.push('The run was steady, so no stretch is left out.');
  return {
    preparation: course ? withStretches(preparation, [flaggedStretches(quality)]) : preparation,
    notes,
  };
}
