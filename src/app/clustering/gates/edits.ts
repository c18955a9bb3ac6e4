/** What the user can do to the gates. Each is one change of the settings, and one step of Undo. */
import { adjusted } from '../../../cytometry/gates/adjustments.ts';
import {
  type Gate,
  inDependencyOrder,
  matricesOf,
  pathTo,
  withoutGates,
} from '../../../cytometry/gates/gates.ts';
import { changePreparation, currentPreparation, nextGateId } from '../prepare/edits.ts';
import { interact } from '../state/interaction.ts';
import { gatesOf, type Sketched } from './drawing/sketched.ts';

export function openGates(): void {
  interact({ view: 'prepare', step: 'gates' });
}

/** `inside` plots the gate's own rows; otherwise it is shown among those of its parent. */
export function selectGate(id: number | undefined, inside: boolean): void {
  interact({ gate: { id, inside } });
}

export function addGates(added: Gate[], inside = false): void {
  changePreparation({ gates: [...currentPreparation().gates, ...added] });
  selectGate(added[0].id, inside);
}

export function addSketched(sketched: Sketched, parent: number | undefined): void {
  const groups = currentPreparation().gates.map((gate) =>
    gate.kind === 'quadrant' ? gate.group : 0,
  );
  addGates(gatesOf(sketched, { id: nextGateId(), parent, group: 1 + Math.max(0, ...groups) }));
}

export function replaceGate(changed: Gate): void {
  const gates = currentPreparation().gates.map((gate) => (gate.id === changed.id ? changed : gate));
  changePreparation({ gates: inDependencyOrder(gates) });
}

/** The gate, and the other quadrants that go wherever it does. */
export function partsOf(gates: Gate[], gate: Gate): number[] {
  if (gate.kind !== 'quadrant') return [gate.id];
  return gates.flatMap((one) =>
    one.kind === 'quadrant' && one.group === gate.group ? one.id : [],
  );
}

/** The gates that depend on it go too. */
export function removeGate(gate: Gate): void {
  const { gates, matrices, active } = currentPreparation();
  const left = withoutGates(gates, partsOf(gates, gate));
  const used = matricesOf({ gates: left, matrices });
  changePreparation({
    gates: left,
    matrices: used.length > 0 ? used : undefined,
    active: pathTo(gates, active).findLast((one) => left.includes(one))?.id,
  });
  selectGate(gate.parent, true);
}

export function returnToCommon(gate: Gate, sample: string): void {
  const { gates } = currentPreparation();
  const parts = partsOf(gates, gate);
  changePreparation({
    gates: gates.map((one) => (parts.includes(one.id) ? adjusted(one, sample, 'usual') : one)),
  });
}
