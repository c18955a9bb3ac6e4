import { formatCount } from '../../../data/format.ts';
import { fixed } from '../../words.ts';
import { type Result, useRun } from '../state/run.ts';
import { type Fact, Facts } from './facts.tsx';

export function FitFacts({ result }: { result: Result }) {
  const { fit } = result;
  const counts = useRun((run) => run.counts);
  const seconds = useRun((run) => run.seconds);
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
      explanation: 'BIC, plus a price for components that overlap. Lower is better.',
    },
    {
      name: 'Free parameters',
      value: formatCount(fit.parameters),
      explanation: 'How many numbers were estimated.',
    },
    {
      name: 'Rows fitted',
      value: formatCount(counts?.complete ?? 0),
      explanation: 'Those with a value in every chosen column.',
    },
    {
      name: 'Iterations',
      value: `${formatCount(fit.iterations)}, ${fit.converged ? 'converged' : 'not converged'}`,
      explanation: 'The steps of EM from the winning start.',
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
