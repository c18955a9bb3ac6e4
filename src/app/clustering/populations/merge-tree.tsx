import { useMemo } from 'react';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { Term } from '../../parts/term.tsx';
import { percent } from '../../words.ts';
import { vocabulary } from '../vocabulary.ts';
import { colourValue } from './cluster-mark.tsx';
import { CutSlider } from './cut-slider.tsx';
import { clustersOf, followsTree } from './grouping.ts';
import { layOutTree } from './tree-layout.ts';
import type { TreeEditing } from './use-grouping.ts';

interface MergeTreeProps {
  editing: TreeEditing;
  model: MixtureModel;
  /** The component that is about to be moved. */
  picked?: number;
  onPick: (component: number | undefined) => void;
}

/** The tree on its side under the slider: one population at the left, every component at the right. */
export function MergeTreeDiagram({ editing, model, picked, onPick }: MergeTreeProps) {
  const { tree, grouping } = editing;
  const { leaves, branches } = useMemo(() => layOutTree(tree), [tree]);
  const clusters = clustersOf(grouping);
  const clusterOf = (component: number) => clusters[grouping.groups[component]];
  const count = leaves.length;

  return (
    <div className="merge-tree">
      <CutSlider editing={editing} label="Cut of the merge tree" />
      <span className="hint">
        <Term of="component">Component</Term>
      </span>
      <div className="merge-tree-body">
        <svg
          role="img"
          aria-label="Merge tree"
          viewBox={`1 0 ${count - 1} ${count}`}
          preserveAspectRatio="none"
        >
          {followsTree(grouping, tree) && (
            <path className="merge-tree-cut" d={`M${clusters.length} 0V${count}`} />
          )}
          {branches.map(({ node, components, x, y, parent }) => {
            const cluster = clusterOf(components[0]);
            const whole = components.every((g) => clusterOf(g) === cluster);
            const joint = tree.merges[node - count];
            return (
              <path
                key={node}
                d={`M${x} ${y}H${parent.x}V${parent.y}`}
                stroke={whole ? colourValue(cluster) : 'var(--line-strong)'}
              >
                {joint && (
                  <title>{`Its two branches have separation ${joint.separation.toFixed(2)}`}</title>
                )}
              </path>
            );
          })}
        </svg>
        <ol>
          {leaves.map((g) => (
            <li key={g}>
              <button
                type="button"
                aria-label={`Component ${g + 1}, in ${vocabulary().group} ${clusterOf(g).number}`}
                aria-pressed={g === picked}
                title="Move this component"
                onClick={() => onPick(g === picked ? undefined : g)}
              >
                <span className="swatch" style={{ background: colourValue(clusterOf(g)) }} />
                {g + 1}
                <span className="faint">{percent(model.components[g].weight)}</span>
              </button>
            </li>
          ))}
        </ol>
      </div>
    </div>
  );
}
