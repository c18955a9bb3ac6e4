import { useMemo } from 'react';
import type { Grid } from '../../../data/table.ts';
import { componentMoments } from '../../../mixture/model/moments.ts';
import { usePage } from '../../parts/pager.tsx';
import { ComponentMark } from '../populations/cluster-mark.tsx';
import type { Result } from '../state/run.ts';
import { columnCovariance, correlations, rowCovariance, unvec } from './matrices.ts';
import { ShadedTable } from './shaded-table.tsx';

const COMPONENTS_PER_PAGE = 6;
const CORRELATIONS = { fullShade: 1, format: (value: number) => value.toFixed(2) };

/** Each component's mean, skewness and correlations, in the shape of the units' tables. */
export function ComponentMaps({ result, grid }: { result: Result; grid: Grid }) {
  const { model } = result.fit;
  const moments = useMemo(() => componentMoments(model), [model]);
  const { first, end, pager } = usePage(moments, COMPONENTS_PER_PAGE, 'components');
  return (
    <>
      {pager}
      {[...moments.keys()].slice(first, end).map((index) => {
        const { mean, covariance } = moments[index];
        const { skewness } = model.components[index];
        const shared = { ...grid, owner: `component ${index + 1}` };
        return (
          <section key={index}>
            <h3>
              {moments.length === 1 ? (
                'The fitted table'
              ) : (
                <ComponentMark component={index} clusters={result.clusters} />
              )}
            </h3>
            <div className="tables-row">
              {mean && (
                <ShadedTable
                  {...shared}
                  title="Mean"
                  explanation="The average table. Under skew it is not the location M, but lies from there towards A."
                  values={unvec(mean, grid)}
                />
              )}
              {skewness && (
                <ShadedTable
                  {...shared}
                  title="Skewness A"
                  explanation="How far each cell moves for each unit of the table's hidden shift W. Its sign is the side of the long tail."
                  values={unvec(skewness, grid)}
                />
              )}
              {covariance && (
                <>
                  <ShadedTable
                    {...shared}
                    {...CORRELATIONS}
                    title="Row correlations"
                    explanation="How two rows of a table vary together, summed over its columns, skew included."
                    columns={grid.rows}
                    values={correlations(rowCovariance(covariance, grid))}
                  />
                  <ShadedTable
                    {...shared}
                    {...CORRELATIONS}
                    title="Column correlations"
                    explanation="How two columns of a table vary together, summed over its rows, skew included."
                    rows={grid.columns}
                    values={correlations(columnCovariance(covariance, grid))}
                  />
                </>
              )}
            </div>
            {!covariance && (
              <p className="hint">Its tails are too heavy for it to have correlations.</p>
            )}
          </section>
        );
      })}
    </>
  );
}
