import { formatCount } from '../../../data/format.ts';
import { fixed } from '../../words.ts';
import type { Result } from '../state/run.ts';
import { type Fact, Facts } from './facts.tsx';

export function FitFacts({ result }: { result: Result }) {
  const { fit, counts, seconds } = result;
  const facts: Fact[] = [
    {
      name: 'Log-likelihood',
      value: fixed(fit.logLik, 2),
      explanation: 'How probable the data are under the model. Higher is better.',
    },
    {
      name: 'BIC',
      value: fixed(fit.bic, 1),
      explanation: 'Misfit, plus a price for each parameter. Lower is better.',
    },
    {
      name: 'ICL',
      value: fixed(fit.icl, 1),
      explanation: 'BIC, plus a price for clusters that overlap. Lower is better.',
    },
    {
      name: 'Free parameters',
      value: formatCount(fit.parameters),
      explanation: 'How many numbers were estimated.',
    },
    {
      name: 'Rows fitted',
      value: formatCount(counts.complete),
      explanation: 'Those with a value in every chosen column.',
    },
    {
      name: 'Iterations',
      value: `${formatCount(fit.iterations)}, ${fit.converged ? 'converged' : 'not converged'}`,
      explanation: 'The steps of EM from the winning start.',
    },
    {
      name: 'Starts that agree',
      value: `${fit.starts.agreed} of ${fit.starts.finished}`,
      explanation: `Of ${fit.starts.tried} tried, the best were run to the end, and this many ended here.`,
    },
  ];
  if (seconds !== undefined) {
    facts.push({ name: 'Time', value: `${fixed(seconds, 1)} s`, explanation: 'For all models.' });
  }
  return (
    <section>
      <h2 className="section-heading">Fit</h2>
      <Facts facts={facts} />
    </section>
  );
}
