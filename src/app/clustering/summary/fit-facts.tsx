import { formatCount } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { rowsFitted } from '../../../mixture/rows/completeness.ts';
import type { Fit } from '../../../mixture/types.ts';
import { GLOSSARY } from '../../glossary.ts';
import { type Fact, Facts } from '../../parts/facts.tsx';
import { fixed } from '../../words.ts';
import { STRUCTURE_LINES } from '../models/structure-guide.ts';
import { type Result, useRun } from '../state/run.ts';

const likelihoodOf = ({ logLik }: Fit): Fact => ({
  name: 'Log-likelihood',
  value: fixed(logLik, 2),
  explanation: GLOSSARY.logLik,
});

/** No criterion chose these groups, and their likelihood is no summit, so none is quoted. */
function factsOfFound(fit: Fit, rows: number): Fact[] {
  const { name, summary } = familyOf(fit.model.family);
  return [
    { name: 'Shape', value: name, explanation: summary },
    {
      name: 'Components',
      value: formatCount(fit.model.components.length),
      explanation: GLOSSARY.component,
    },
    ...(fit.learnt ? [] : [likelihoodOf(fit)]),
    {
      name: 'Rows clustered',
      value: formatCount(rows),
      explanation: 'Incomplete rows are among them.',
    },
  ];
}

function factsOfFitted(fit: Fit, rows: number): Fact[] {
  const { structure, factors, missing } = fit.model;
  return [
    ...(factors
      ? []
      : [{ name: 'Structure', value: structure, explanation: `${STRUCTURE_LINES[structure]}.` }]),
    likelihoodOf(fit),
    { name: 'BIC', value: fixed(fit.bic, 1), explanation: GLOSSARY.bic },
    { name: 'ICL', value: fixed(fit.icl, 1), explanation: GLOSSARY.icl },
    {
      name: 'Free parameters',
      value: formatCount(fit.parameters),
      explanation: GLOSSARY.parameters,
    },
    {
      name: 'Rows fitted',
      value: formatCount(rows),
      explanation: missing
        ? 'Incomplete rows are among them.'
        : 'Those with a value in every chosen column.',
    },
    {
      name: 'Iterations',
      value: `${formatCount(fit.iterations)}, ${fit.converged ? 'converged' : 'not converged'}`,
      explanation: GLOSSARY.iterations,
    },
  ];
}

export function FitFacts({ result: { fit } }: { result: Result }) {
  const counts = useRun((run) => run.counts);
  const seconds = useRun((run) => run.seconds);
  const facts = (fit.found ? factsOfFound : factsOfFitted)(
    fit,
    counts ? rowsFitted(fit, counts) : 0,
  );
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
