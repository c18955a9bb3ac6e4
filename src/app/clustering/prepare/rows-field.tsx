import { inTreeOrder, pathTo } from '../../../cytometry/gates/gates.ts';
import { SelectField } from '../../parts/fields.tsx';
import { useRun } from '../state/run.ts';
import { fitRequest, requestKey, useSettings } from '../state/settings.ts';
import { vocabulary } from '../vocabulary.ts';
import { changePreparation, clusterInside, usePreparation } from './edits.ts';

/** Moves between gates, and into a cluster of the open result. */
export function RowsField() {
  const { gates, active } = usePreparation();
  const wanted = useSettings((settings) => requestKey(fitRequest(settings)));
  // A result outlasts a change of settings by a moment, in which its clusters are not offered.
  const clusters =
    useRun(({ request, result }) =>
      request && requestKey(request) === wanted ? result?.clusters : undefined,
    ) ?? [];
  const choices = [
    { value: 'all', name: 'All rows', choose: () => changePreparation({ active: undefined }) },
    ...inTreeOrder(gates).map(({ id }) => ({
      value: `gate ${id}`,
      name: pathTo(gates, id)
        .map(({ name }) => name)
        .slice(-2)
        .join(' › '),
      choose: () => changePreparation({ active: id }),
    })),
    ...(clusters.length > 1 ? clusters : []).map((cluster) => ({
      value: `cluster ${cluster.number}`,
      name: `Cluster inside ${cluster.name || `${vocabulary().group} ${cluster.number}`}`,
      choose: () => clusterInside(cluster),
    })),
  ];
  return (
    <SelectField
      label="Rows to cluster"
      value={active === undefined ? 'all' : `gate ${active}`}
      choices={choices}
      onChange={(chosen) => choices.find(({ value }) => value === chosen)?.choose()}
    />
  );
}
