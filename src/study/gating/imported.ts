/** One file under the gates that a gate file has for it, with no study around it. */

import type { GateFile } from '../../cytometry/exchange/gate-file.ts';
import type { DataFile } from '../../cytometry/exchange/match-samples.ts';
import { forSample } from '../../cytometry/gates/adjustments.ts';
import { columnsOfGates } from '../../cytometry/gates/gates.ts';
import { compensationSentence, stretchesSentence } from '../../cytometry/preparation/describe.ts';
import { appliedSpillover, PLAIN_PREPARATION } from '../../cytometry/preparation/preparation.ts';
import { withChannels } from '../../data/channels/match-channels.ts';
import { formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Spillover, Table } from '../../data/table.ts';
import { cleanedOverTime } from '../panel/clean-time.ts';
import { treeFor } from './read-gates.ts';
import { type GateCount, GatedFile } from './statistics.ts';

export async function applyGateFile(
  read: Table,
  file: DataFile,
  gateFile: GateFile,
  wishes: { medians: boolean; spillover?: Spillover; cleanTime?: boolean },
) {
  const { medians, spillover, cleanTime } = wishes;
  const tree = treeFor(gateFile, { ...file, keywords: read.keywords });
  const { gates, matrices, notes, counts } = tree;
  const saved = forSample(
    {
      ...PLAIN_PREPARATION,
      ...gateFile.preparation,
      ...(spillover && { spillover, compensation: 'on' as const }),
      gates,
      matrices,
    },
    file.name,
  );
  const cleaned = cleanTime ? cleanedOverTime(read, saved) : undefined;
  const preparation = cleaned?.preparation ?? saved;
  const leftOut = stretchesSentence(read, preparation);
  const others = columnsOfGates(preparation).map((name) => ({ name }));
  const table = withChannels(read, [], { others });
  const gated = new GatedFile(table, preparation);
  const whole = { name: file.name, rows: new Uint32Array(table.rows).map((_, row) => row) };
  const {
    samples: [sample],
    notes: lacking,
  } = await gated.statistics([whole], medians ? table.columns.map(({ name }) => name) : []);
  if (sample.gates.length === 0 && lacking.length > 0) {
    throw new InputError(
      `None of the gates suits it. ${lacking[0]} Use a file with the same channels.`,
    );
  }
  const none = sample.gates.length === 0 ? ['There are no gates for it.'] : [];
  const applied = appliedSpillover(table, preparation);
  const unapplied =
    !applied && preparation.compensation === 'on' && compensationSentence(table, preparation);
  const asApplied = applied ? { spillover: applied } : { compensation: 'off' as const };
  return {
    sample,
    /** With any given matrix as it was applied to this file. */
    preparation: { ...preparation, ...(preparation.spillover && asApplied) },
    rowsIn: (gate: number) => gated.rowsIn(whole, gate),
    notes: [
      ...table.notes,
      ...notes,
      ...lacking,
      ...none,
      ...(unapplied ? [unapplied] : []),
      ...(cleaned?.notes ?? []),
      // The workspace counted every event.
      ...(leftOut ? [leftOut] : disagreements(sample.gates, new Map(counts))),
    ],
  };
}

/** FlowJo gates binned values, so a small difference is usual. A large one shows a scale that was misread. */
export function disagreements(
  gates: Pick<GateCount, 'id' | 'name' | 'count'>[],
  stated: Map<number, number>,
): string[] {
  const differing = gates.flatMap(({ id, name, count }) => {
    const theirs = stated.get(id) ?? count;
    const isFar = Math.abs(count - theirs) > Math.max(10, 0.02 * theirs);
    return isFar ? `${quote(name)} (${formatCount(count)} against ${formatCount(theirs)})` : [];
  });
  if (differing.length === 0) return [];
  return [
    `Counts differ from those in the workspace for ${listOf(differing)}. Check these gates, and that this is the same file.`,
  ];
}
