import { useState } from 'react';
import { sum } from '../../../numerics/vector.ts';
import { SelectField } from '../../parts/fields.tsx';
import { percent } from '../../words.ts';
import { useSplitting } from '../fitting/recut.ts';
import { vocabulary } from '../vocabulary.ts';
import { ClusterMark } from './cluster-mark.tsx';
import { type Cluster, clustersOf, merged, moved } from './grouping.ts';
import { NameField } from './name-field.tsx';
import type { Editing } from './use-grouping.ts';

interface PopulationListProps {
  editing: Editing;
  /** Rows in each population. */
  sizes: number[];
  canSplit(cluster: Cluster): boolean;
  onSplit(group: number): void;
  onGate?(group: number): void;
}

/** Naming, merging and splitting by hand. */
export function PopulationList({ editing, sizes, canSplit, onSplit, onGate }: PopulationListProps) {
  const { grouping, edit } = editing;
  const clusters = clustersOf(grouping);
  const splitting = useSplitting((state) => state.group);
  // Ticks are void once the populations that they were set on have changed.
  const [ticks, setTicks] = useState({ on: grouping.groups, groups: [] as number[] });
  const ticked = ticks.on === grouping.groups ? ticks.groups : [];

  function tick(group: number, on: boolean) {
    const others = ticked.filter((other) => other !== group);
    setTicks({ on: grouping.groups, groups: on ? [...others, group] : others });
  }

  return (
    <section className="population-list" aria-label={`Edit ${vocabulary().group}s`}>
      <header>
        <span className="hint">Tick two or more to merge them.</span>
        <button
          type="button"
          className="button"
          disabled={ticked.length < 2}
          onClick={() => edit(merged(grouping, ticked))}
        >
          Merge
        </button>
      </header>
      <ul>
        {clusters.map((cluster, group) => (
          <li key={cluster.colour}>
            <label className="check">
              <input
                type="checkbox"
                aria-label={`${vocabulary().Group} ${cluster.number}`}
                checked={ticked.includes(group)}
                onChange={({ target }) => tick(group, target.checked)}
              />
              <ClusterMark cluster={cluster} brief />
            </label>
            <NameField
              editing={editing}
              group={group}
              label={`Name of ${vocabulary().group} ${cluster.number}`}
            />
            <span className="faint">
              {sizes.length === clusters.length && percent(sizes[group] / sum(sizes))}
            </span>
            <button
              type="button"
              className="link-button"
              aria-label={`Split ${vocabulary().group} ${cluster.number}`}
              disabled={!canSplit(cluster)}
              aria-disabled={splitting !== undefined}
              onClick={() => splitting === undefined && onSplit(group)}
            >
              {splitting === group ? 'Splitting…' : 'Split'}
            </button>
            {onGate && (
              <button
                type="button"
                className="link-button"
                aria-label={`Gate it: ${vocabulary().group} ${cluster.number}`}
                onClick={() => onGate(group)}
              >
                Gate it
              </button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function MoveField({ editing, component }: { editing: Editing; component: number }) {
  const { grouping, edit } = editing;
  const names = clustersOf(grouping).map(({ number, name }) =>
    name ? `${number} ${name}` : `${vocabulary().Group} ${number}`,
  );
  return (
    <SelectField
      label={`Component ${component + 1} is in`}
      value={String(grouping.groups[component])}
      choices={[...names, `A new ${vocabulary().group}`].map((name, group) => ({
        value: String(group),
        name,
      }))}
      onChange={(group) => edit(moved(grouping, component, Number(group)))}
    />
  );
}
