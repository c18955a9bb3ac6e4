import { formatNumber } from '../../../data/format.ts';
import type { Moments } from '../../../mixture/model/moments.ts';
import type { ComponentErrors } from '../../../mixture/types.ts';
import type { TermId } from '../../glossary.ts';
import { Notice } from '../../parts/notice.tsx';
import { Sideways } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { Term } from '../../parts/term.tsx';
import { useSeen } from '../../parts/use-seen.ts';
import { ComponentMark } from '../populations/cluster-mark.tsx';
import type { Result } from '../state/run.ts';

const SCALARS = [
  ['weight', 'weight'],
  ['nu', 'ν'],
  ['gamma', 'γ'],
] as const;

type Vectors = { name: string; term?: TermId; values?: number[]; errors?: number[] }[];

interface ComponentTablesProps {
  result: Result;
  /** Their titles. */
  columns: string[];
  index: number;
  moments: Moments;
  errors?: ComponentErrors;
}

/** What a component implies in ordinary terms, and then its parameters as they were fitted. */
export function ComponentTables({ result, columns, index, moments, errors }: ComponentTablesProps) {
  // Forty components in fifty columns have 200,000 numbers, too many to lay out at once.
  const { ref, seen } = useSeen();
  const { components } = result.fit.model;
  const component = components[index];
  const { location, skewness, scale, directions = [] } = component;
  const [mu, delta, sigma] = result.fit.model.factors ? 'ξζΩ' : 'μδΣ';
  const { mean, covariance } = moments;
  const implied: Vectors = [
    { name: 'Mean', values: mean },
    { name: 'SD', term: 'deviation', values: covariance?.map((row, j) => Math.sqrt(row[j])) },
    ...columns.map((name, j) => ({
      name: `Cov ${name}`,
      term: 'covariance' as const,
      values: covariance?.[j],
    })),
  ];
  const fitted: Vectors = [
    { name: `Location ${mu}`, term: 'location', values: location, errors: errors?.location },
    ...(skewness
      ? [
          {
            name: `Skewness ${delta}`,
            term: 'skewness' as const,
            values: skewness,
            errors: errors?.skewness,
          },
        ]
      : []),
    ...directions.map((values, k) => ({
      name: `Skewness Δ${k + 1}`,
      term: 'skewness' as const,
      values,
    })),
    ...columns.map((name, j) => ({
      name: `${sigma} ${name}`,
      term: 'scale' as const,
      values: scale[j],
      errors: errors?.scale?.[j],
    })),
  ];
  return (
    <section ref={ref} style={seen ? undefined : { minHeight: `${3.2 * (columns.length + 2)}rem` }}>
      <header>
        <ComponentMark component={index} clusters={result.clusters} />
        {SCALARS.map(
          ([key, name]) =>
            component[key] !== undefined && (
              <span key={key}>
                <span className="faint">
                  <Term of={key === 'nu' && component.gamma !== undefined ? 'contamination' : key}>
                    {name}
                  </Term>
                </span>{' '}
                <Estimate value={component[key]} error={errors?.[key]} digits={3} />
              </span>
            ),
        )}
      </header>
      {errors?.withheld && <Notice tone="note">{errors.withheld}</Notice>}
      {seen && (
        <>
          <VectorTable title="Moments" index={index} columns={columns} vectors={implied} />
          <VectorTable title="Parameters" index={index} columns={columns} vectors={fitted} />
        </>
      )}
    </section>
  );
}

function Estimate({
  value,
  error,
  digits = 4,
}: {
  value: number;
  error?: number;
  digits?: number;
}) {
  return (
    <>
      {formatNumber(value, digits)}
      {error !== undefined && error > 0 && (
        <span className="hint"> ± {formatNumber(error, 2)}</span>
      )}
    </>
  );
}

interface VectorTableProps {
  title: string;
  index: number;
  columns: string[];
  vectors: Vectors;
}

function VectorTable({ title, index, columns, vectors }: VectorTableProps) {
  return (
    <Sideways>
      <table className="numbers" aria-label={`${title} of component ${index + 1}`}>
        <TableHead
          of={[title, ...vectors.map(({ name, term }) => ({ name, term, title: name }))]}
        />
        <tbody>
          {columns.map((column, row) => (
            <tr key={column}>
              <th scope="row">{column}</th>
              {vectors.map(({ name, values, errors }) => (
                <td key={name}>
                  {values ? <Estimate value={values[row]} error={errors?.[row]} /> : '–'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Sideways>
  );
}
