/** The changes that the user can make to the preparation. */

import type { Gate } from '../../../cytometry/gates/gates.ts';
import { type Preparation, withTransforms } from '../../../cytometry/preparation/preparation.ts';
import type { ColumnTransform } from '../../../cytometry/transforms/transform.ts';
import type { Cluster } from '../populations/grouping.ts';
import { useRun } from '../state/run.ts';
import { changeSettings, useSettings } from '../state/settings.ts';
import { vocabulary } from '../vocabulary.ts';

export const currentPreparation = () => useSettings.getState().preparation;

export function usePreparation(): Preparation {
  return useSettings((settings) => settings.preparation);
}

export function changePreparation(change: Partial<Preparation>): void {
  changeSettings({ preparation: { ...currentPreparation(), ...change } });
}

export function setTransforms(transforms: ColumnTransform[]): void {
  changePreparation(withTransforms(currentPreparation(), transforms));
}

export function nextGateId(): number {
  return 1 + Math.max(0, ...currentPreparation().gates.map(({ id }) => id));
}

/** Adds a gate, and makes it the one that is clustered. */
export function enterGate(gate: Gate): void {
  changePreparation({ gates: [...currentPreparation().gates, gate], active: gate.id });
}

/** Makes a gate of one of the open result's clusters. */
export function clusterInside(cluster: Cluster): void {
  const { result, request } = useRun.getState();
  if (!result || !request) return;
  const { active, margins, transforms } = request.preparation;
  // The result outlasts its gate by a moment, when that is removed.
  if (active !== undefined && !currentPreparation().gates.some(({ id }) => id === active)) return;
  const { model } = result.fit;
  // Inside one class there is nothing left to learn.
  changeSettings({ teacher: undefined });
  const groups = result.grouping?.groups ?? [...model.components.keys()];
  enterGate({
    id: nextGateId(),
    name: cluster.name || `${vocabulary().Group} ${cluster.number}`,
    parent: active,
    kind: 'population',
    margins,
    transforms,
    model,
    populations: groups.map((group) => group + 1),
    population: cluster.number,
  });
}
