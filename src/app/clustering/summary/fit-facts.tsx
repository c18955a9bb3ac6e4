import { formatCount } from '../../../data/format.ts';
import { rowsFitted } from '../../../mixture/rows/completeness.ts';
import { GLOSSARY } from '../../glossary.ts';
import { type Fact, Facts } from '../../parts/facts.tsx';
import { fixed } from '../../words.ts';
import { STRUCTURE_LINES } from '../models/structure-guide.ts';
import { type Result, useRun } from '../state/run.ts';

export function FitFacts({ result }: { result: Result }) {
  const { fit } = result;
  const counts = useRun((run) => run.counts);
  const seconds = useRun((run) => run.seconds);
  const facts: Fact[] = [
    {
      name: 'Log-likelihood',
      value: fixed(fit.logLik, 2),
      explanation: GLOSSARY.logLik,
    },
    {
      name: 'BIC',
      value: fixed(fit.bic, 1),
      explanation: GLOSSARY.bic,
    },
    {
      name: 'ICL',
      value: fixed(fit.icl, 1),
      explanation: GLOSSARY.icl,
    },
    {
      name: 'Free parameters',
      value: formatCount(fit.parameters),
      explanation: GLOSSARY.parameters,
    },
    {
      name: 'Rows fitted',
      value: formatCount(counts ? rowsFitted(fit, counts) : 0),
      explanation: fit.model.missing
        ? 'Incomplete rows are among them.'
        : 'Those with a value in every chosen column.',
    },
    {
      name: 'Iterations',
      value: `${formatCount(fit.iterations)}, ${fit.converged ? 'converged' : 'not converged'}`,
      explanation: GLOSSARY.iterations,
    },
  ];
  const { structure, factors } = fit.model;
  if (!factors)
    facts.unshift({
      name: 'Structure',
      value: structure,
      explanation: `${STRUCTURE_LINES[structure]}.`,
    });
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
