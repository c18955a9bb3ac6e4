/** A gate applies to all samples, but may have another shape in some, or be absent from them. */
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { type Adjustment, type Gate, type Gating, shapeOf, withoutGates } from './gates.ts';
import type { Shape } from './shapes.ts';

export function adjustmentOf({ adjustments }: Gate, sample: string | undefined) {
  return adjustments?.find(({ samples }) => samples.some((name) => name === sample));
}

/**
 * One sample's plain gates and matrices; without a name, the usual ones. An absent gate takes with
 * it all that depend on it, so `active` may name a gate that is gone, which holds no rows.
 */
export function forSample<Whole extends Gating>(gating: Whole, sample: string | undefined): Whole {
  const absent: number[] = [];
  const gates = gating.gates.map((gate): Gate => {
    if (!gate.adjustments) return gate;
    const own = adjustmentOf(gate, sample);
    if (own && !own.shape) absent.push(gate.id);
    return { id: gate.id, name: gate.name, parent: gate.parent, ...(own?.shape ?? shapeOf(gate)) };
  });
  const all = gating.matrices ?? [];
  const own = all.filter(({ samples }) => samples?.some((name) => name === sample));
  const usual = all.filter(
    ({ name, samples }) => !samples && !own.some((one) => one.name === name),
  );
  const matrices = [...usual, ...own.map(({ samples, ...matrix }) => matrix)];
  return { ...gating, gates: withoutGates(gates, absent), ...(gating.matrices && { matrices }) };
}

/** The samples that have a gate or a matrix of their own. */
export function adjustedSamples({ gates, matrices = [] }: Gating): string[] {
  const own = [...gates.flatMap(({ adjustments = [] }) => adjustments), ...matrices];
  return [...new Set(own.flatMap(({ samples = [] }) => samples))];
}

export const differsBySample = (gating: Gating) => adjustedSamples(gating).length > 0;

/** Refuses a file none of whose samples has the active gate. */
export function checkHasActiveGate(gating: Gating, samples: string[]): void {
  const gate = gating.gates.find(({ id }) => id === gating.active);
  const has = (sample: string) => forSample(gating, sample).gates.some(({ id }) => id === gate?.id);
  if (!gate || samples.length === 0 || samples.some(has)) return;
  throw new InputError(
    `The gate ${quote(gate.name)} is absent from this sample. Leave out the file, or choose another gate.`,
  );
}

/** The gate with what one sample has of it: a shape of its own, none, or the usual one again. */
export function adjusted(gate: Gate, sample: string, own: Shape | 'absent' | 'usual'): Gate {
  const { adjustments: before = [], ...plain } = gate;
  const adjustments: Adjustment[] = before
    .map((other) => ({ ...other, samples: other.samples.filter((name) => name !== sample) }))
    .filter(({ samples }) => samples.length > 0);
  if (own !== 'usual')
    adjustments.push({ samples: [sample], ...(own !== 'absent' && { shape: own }) });
  return adjustments.length > 0 ? { ...plain, adjustments } : plain;
}

/** Gives a gate a new shape, as its usual one or in one sample. A quadrant's other parts follow. */
export function reshaped(gates: Gate[], id: number, shape: Shape, sample?: string): Gate[] {
  return gates.map((gate) => {
    const next = gate.id === id ? shape : following(gate, shape, sample);
    if (!next) return gate;
    if (sample !== undefined) return adjusted(gate, sample, next);
    const { name, parent, adjustments } = gate;
    return { ...next, id: gate.id, name, parent, ...(adjustments && { adjustments }) };
  });
}

function following(gate: Gate, moved: Shape, sample: string | undefined): Shape | undefined {
  const own = (adjustmentOf(gate, sample) ?? { shape: gate }).shape;
  if (moved.kind !== 'quadrant' || own?.kind !== 'quadrant' || own.group !== moved.group) return;
  const { kind, group, dimensions, dividers } = moved;
  return { kind, group, dimensions, dividers, part: own.part };
}
