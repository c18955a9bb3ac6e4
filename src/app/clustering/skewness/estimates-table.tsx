import { formatNumber } from '../../../data/format.ts';
import { SYMBOLS } from '../../../mixture/diagnostics/skewness/report.ts';
import type { Estimate, ParameterName } from '../../../mixture/diagnostics/skewness/types.ts';
import { TableHead } from '../../parts/table-head.tsx';
import { Explained } from '../../parts/term.tsx';

export const MEANINGS: Record<ParameterName, { name: string; line: string }> = {
  delta: {
    name: 'Skewness',
    line: 'ψ/ω: skewness without units, from −1 to 1. At 0 there is none.',
  },
  psi: {
    name: 'Shift',
    line: 'How far the rows trail off, in the column’s units. A mixture calls this its skewness.',
  },
  alpha: {
    name: 'Shape',
    line: 'Skewness on an unbounded scale. Its tails are heavy, so only its median is given.',
  },
  xi: {
    name: 'Location',
    line: 'Where the rows sit before they are skewed. With skew, it is not the mean.',
  },
  omega: { name: 'Scale', line: 'The spread about the location, skew included.' },
  rho: {
    name: 'Correlation',
    line: 'The correlation of two columns about the location, skew included.',
  },
};

const HEADINGS = {
  Mean: 'The average of the posterior, which is what is believed of a parameter after the data.',
  Median: 'The middle of the posterior.',
  '95% interval': 'The parameter lies here with a posterior probability of 95%.',
  'ML skew-normal': 'The value in the maximum-likelihood skew-normal, which uses no prior.',
  'ML normal': 'The value in the maximum-likelihood normal, which has no skewness.',
};

const cell = (value = Number.NaN) => formatNumber(value);

export function EstimatesTable({ estimates }: { estimates: Estimate[] }) {
  return (
    <div className="scroll-sideways skewness-estimates">
      <table className="numbers" aria-label="Posterior and maximum-likelihood estimates">
        <TableHead
          of={['Parameter', ...Object.entries(HEADINGS).map(([name, line]) => ({ name, line }))]}
        />
        <tbody>
          {estimates.map(({ parameter, columns, interval, ...values }) => (
            <tr key={JSON.stringify([parameter, columns])}>
              <th scope="row">
                <Explained line={MEANINGS[parameter].line}>
                  {MEANINGS[parameter].name} {SYMBOLS[parameter]}
                </Explained>{' '}
                {columns.join(', ')}
              </th>
              <td>{cell(values.mean)}</td>
              <td>{cell(values.median)}</td>
              <td>{interval ? interval.map((end) => cell(end)).join(' to ') : cell()}</td>
              <td>{cell(values.skewNormalFit)}</td>
              <td>{cell(values.normalFit)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
