import type { Gate } from '../../../../cytometry/gates/gates.ts';
import { formatCount } from '../../../../data/format.ts';
import { sum } from '../../../../numerics/vector.ts';
import type { GateCounts } from '../../../../study/gating/counts.ts';
import { percent } from '../../../words.ts';

export interface Share {
  /** Absent if none of the samples has the gate. */
  count?: number;
  ofParent: number;
  estimated: boolean;
  /** Why some sample could not be counted. */
  fault?: string;
}

/** Over those of the samples that have the gate. Without one, of all rows. */
export function shareIn(samples: GateCounts[], gate: Gate | undefined): Share {
  const having = samples.filter(({ counts }) => !gate || counts.has(gate.id));
  const total = (id: number | undefined) =>
    sum(having.map(({ rows, counts }) => (id === undefined ? rows : (counts.get(id) ?? 0))));
  const faulty = gate && samples.find(({ faults }) => faults.has(gate.id));
  const fault = gate && faulty?.faults.get(gate.id);
  return {
    ...(having.length > 0 && { count: total(gate?.id) }),
    ofParent: gate ? total(gate.id) / total(gate.parent) : Number.NaN,
    estimated: gate !== undefined && having.some(({ estimated }) => estimated),
    fault: fault && faulty?.name ? `${faulty.name}: ${fault}` : fault,
  };
}

export function percentText(share: Share | undefined): string {
  if (share?.count === undefined || Number.isNaN(share.ofParent)) return '';
  return (share.estimated ? '≈ ' : '') + percent(share.ofParent);
}

/** An estimate is marked and rounded, so that it cannot pass for a count. */
export function shareText(share: Share | undefined): string {
  if (!share) return 'Counting…';
  const { count, ofParent, estimated, fault } = share;
  if (count === undefined) return fault ? 'Not counted' : 'Absent';
  const rows = estimated
    ? `≈ ${formatCount(Math.round(Number(count.toPrecision(2))))}`
    : formatCount(count);
  return Number.isNaN(ofParent) ? rows : `${rows} · ${percent(ofParent)}`;
}
