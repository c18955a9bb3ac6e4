/** What each file of the study holds, whatever becomes of the fit. */
import { useCallback } from 'react';
import { PLAIN_PREPARATION } from '../../../cytometry/preparation/preparation.ts';
import { filesOf, type Study } from '../../../study/study.ts';
import { useLatest } from '../../parts/use-latest.ts';
import { studyFiles } from './files.ts';

export function useDrawn({ files, sample, events }: Study) {
  return useLatest(
    useCallback(() => {
      // Outside any gate, a draw depends on no channel.
      const panel = { columns: [], channels: [], preparation: PLAIN_PREPARATION, sample };
      return Promise.all(
        filesOf({ files }).map(async (file) => ({
          file,
          outcome: await studyFiles().draw(file, panel, events),
        })),
      );
    }, [files, sample, events]),
  );
}
