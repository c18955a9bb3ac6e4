import { useCallback, useEffect, useMemo, useState } from 'react';
import { type Gate, neededFor } from '../../../../cytometry/gates/gates.ts';
import type { Preparation } from '../../../../cytometry/preparation/preparation.ts';
import type { Table } from '../../../../data/table.ts';
import type { GateCounts } from '../../../../study/gating/counts.ts';
import { useLatest } from '../../../parts/use-latest.ts';
import { messageOf } from '../../../words.ts';
import { useByContent } from '../../prepare/use-prepared.ts';
import { useSettings } from '../../state/settings.ts';
import { gateRowsOf } from './gate-rows.ts';
import { type Share, shareIn } from './shares.ts';
import { contextOf, countWholeFiles, gateKey, type WholeCounts } from './whole-counts.ts';

export interface Counting {
  /** Among these samples, or all. Nothing until the gate has first been counted. */
  shareOf(gate: Gate | undefined, samples?: string[]): Share | undefined;
  failures: string[];
}

/** Of a study, and only once they are of its present files. The gates may have changed since. */
function useWholeCounts(context: Preparation, gates: Gate[]) {
  const { files, sample, events = 0, leftOut } = useSettings(({ study }) => study) ?? {};
  const study = useMemo(
    () => files && leftOut && { files, sample, events, leftOut },
    [files, sample, events, leftOut],
  );
  const asked = useMemo(() => ({ study, context }), [study, context]);
  const [found, setFound] = useState<WholeCounts & { asked: typeof asked; keys: Set<string> }>();
  useEffect(() => {
    if (!asked.study || gates.length === 0) return;
    const stop = new AbortController();
    const keep = (counts: WholeCounts, counted: Gate[]) =>
      stop.signal.aborted || setFound({ ...counts, asked, keys: new Set(counted.map(gateKey)) });
    countWholeFiles(asked.study, { ...asked.context, gates }, stop.signal).then(
      (counts) => keep(counts, gates),
      (error) =>
        keep({ samples: [], failures: [{ file: 'The files', failure: messageOf(error) }] }, []),
    );
    return () => stop.abort();
  }, [asked, gates]);
  return found?.asked === asked ? found : undefined;
}

/**
 * The rows in the page are counted at every move of a drag, whose state is in `gates`. In a study
 * that gives estimates, which stand until the whole files have been counted under the `preparation`.
 */
export function useGateCounts(table: Table, preparation: Preparation, gates: Gate[]): Counting {
  const context = useByContent(contextOf(preparation));
  const whole = useWholeCounts(context, preparation.gates);
  const live = useLatest(
    useCallback(
      async () => ({ gates, samples: await gateRowsOf(table).counts({ ...context, gates }) }),
      [table, context, gates],
    ),
  );
  const isStudy = useSettings(({ study }) => study !== undefined);

  return useMemo(() => {
    const isWhole = (id: number | undefined) =>
      whole?.keys.size && neededFor(gates, id).every((one) => whole.keys.has(gateKey(one)));
    const settled = new Set([undefined, ...gates.map(({ id }) => id)].filter(isWhole));
    // A study that cannot be stacked shows its first file, whose counts are not the study's.
    const drawn = live?.samples.filter(({ name }) => !isStudy || name !== '');
    function countsOf(gate: Gate | undefined): GateCounts[] | undefined {
      if (settled.has(gate?.id)) return whole?.samples;
      const isKnown = !gate || live?.gates.some(({ id }) => id === gate.id);
      return isKnown && drawn?.length ? drawn : undefined;
    }
    return {
      shareOf(gate, samples) {
        const among = countsOf(gate)?.filter(({ name }) => samples?.includes(name) ?? true);
        return among && shareIn(among, gate);
      },
      failures: whole?.failures.map(({ file, failure }) => `${file}: ${failure}`) ?? [],
    };
  }, [whole, live, gates, isStudy]);
}
