import type { Preparation } from '../../../../cytometry/preparation/preparation.ts';
import {
  rowsIn,
  type Stretch,
  withStretches,
} from '../../../../cytometry/preparation/stretches.ts';
import { flaggedStretches, type Quality } from '../../../../cytometry/quality/judge.ts';
import { useSettings } from '../../state/settings.ts';
import { changePreparation } from '../edits.ts';

export const flaggedRows = (quality: Quality) => rowsIn(flaggedStretches(quality).rows);

export function leftOutOf({ fingerprint }: Quality, { stretches }: Preparation): Stretch[] {
  return stretches?.find((own) => own.fingerprint === fingerprint)?.rows ?? [];
}

/** Whether it has flagged stretches, and those are not the ones that are left out. */
export function isPending(quality: Quality, preparation: Preparation): boolean {
  const { rows } = flaggedStretches(quality);
  return rows.length > 0 && rows.join() !== leftOutOf(quality, preparation).join();
}

export function leaveOut(qualities: Quality[]): void {
  changePreparation(
    withStretches(useSettings.getState().preparation, qualities.map(flaggedStretches)),
  );
}

export function takeBack(qualities: Quality[]): void {
  const none = qualities.map(({ fingerprint }) => ({ fingerprint, rows: [] }));
  changePreparation(withStretches(useSettings.getState().preparation, none));
}
