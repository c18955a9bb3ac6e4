/** Counts every row of every file in the gates, a file at a time. */

import { forSample } from '../../../../cytometry/gates/adjustments.ts';
import type { Gate } from '../../../../cytometry/gates/gates.ts';
import type { Preparation } from '../../../../cytometry/preparation/preparation.ts';
import type { GateCounts } from '../../../../study/gating/counts.ts';
import {
  type Failure,
  type FileOutcome,
  hasFailed,
  outcomeOf,
  succeeded,
} from '../../../../study/outcomes.ts';
import type { StudyRows } from '../../../../study/study.ts';
import { memoWeakly } from '../../../memo.ts';
import { tasks } from '../../../workers/pool.ts';
import { includedFiles, type StudyFiles, studyFiles } from '../../samples/files.ts';

/** Long enough for the next nudge. */
const SETTLING_MS = 400;

export interface WholeCounts {
  samples: GateCounts[];
  failures: Failure[];
}

type Counted = FileOutcome<{ samples: GateCounts[] }>;

/** A name has no bearing on a count. */
export const gateKey = memoWeakly((gate: Gate) => JSON.stringify({ ...gate, name: '' }));

/** All but the gates that has a bearing on their counts. */
export const contextOf = (preparation: Preparation): Preparation => ({
  ...preparation,
  gates: [],
  active: undefined,
  transforms: [],
});

/** Each file's last count, so that adjusting one sample reads no other file. */
const lastCounts = memoWeakly(
  (_: StudyFiles) => new Map<string, { key: string; counted: Counted }>(),
);

/** No channel is required of a file, since each gate says for itself what it lacks. */
export function gatingPanel(study: StudyRows, preparation: Preparation) {
  const ungated = { ...preparation, active: undefined, margins: 'keep' as const };
  return studyFiles().panel({ study, columns: [], preparation: ungated });
}

export async function countWholeFiles(
  study: StudyRows,
  preparation: Preparation,
  signal?: AbortSignal,
): Promise<WholeCounts> {
  const held = studyFiles();
  const known = lastCounts(held);
  const panel = await gatingPanel(study, preparation);
  const outcomes = await Promise.all(
    includedFiles(study).map(async (file) => {
      const own = study.sample === undefined ? forSample(preparation, file.name) : preparation;
      const key = JSON.stringify([file, study.sample, contextOf(own), own.gates.map(gateKey)]);
      const last = known.get(file.path);
      if (last?.key === key) return last.counted;
      await new Promise((resume) => setTimeout(resume, SETTLING_MS));
      signal?.throwIfAborted();
      const counted = await outcomeOf(file.path, async () =>
        tasks.run('countGatesOfFile', await held.jobOn(file, panel), { signal }),
      );
      known.set(file.path, { key, counted });
      return counted;
    }),
  );
  const samples = succeeded(outcomes).flatMap((counted) => counted.samples);
  return {
    samples: samples.filter(({ name }) => !study.leftOut.includes(name)),
    failures: outcomes.filter(hasFailed),
  };
}
