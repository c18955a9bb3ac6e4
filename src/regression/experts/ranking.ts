/** Fits for each law and each number of experts, ranked by BIC, AIC or ICL. */
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import type { OnProgress } from '../../inference/job.ts';
import type { Cell, Section, TableContent } from '../../inference/report.ts';
import type { Specification } from '../../inference/settings.ts';
import { type ExpertsFit, fitAt } from './fit.ts';
import { type ExpertsProblem, withLaw } from './problem.ts';
import { type Search, searcher } from './search.ts';
import { CRITERION } from './settings.ts';

export type Criterion = ReturnType<typeof CRITERION.parse>;

export type Candidate = { law: Law; count: number } & (
  | { fit: ExpertsFit; search: Search; fault?: undefined }
  | { fit?: undefined; fault: InputError }
);

/** The best first, and those that could not be fitted last. */
export function ranked(
  problem: ExpertsProblem,
  laws: Law[],
  counts: number[],
  criterion: Criterion,
  onProgress: OnProgress,
): Candidate[] {
  const candidates = counts.flatMap((count, i) => {
    const searchUnder = searcher(problem, count);
    return laws.map((law, j): Candidate => {
      const report = (done: number) => onProgress((i + (j + done) / laws.length) / counts.length);
      try {
        const search = searchUnder(law, report);
        return { law, count, search, fit: fitAt(search.mixture, search.solutions[0]) };
      } catch (fault) {
        if (fault instanceof InputError) return { law, count, fault };
        throw fault;
      }
    });
  });
  const scoreOf = ({ fit }: Candidate) => fit?.[criterion] ?? Infinity;
  return candidates.sort((a, b) => scoreOf(a) - scoreOf(b) || 0);
}

function settingsOf(problem: ExpertsProblem, { law, count }: Candidate): Specification {
  const fixed = [...(withLaw(problem, law).fixed ?? [])].map((pair) => pair.join(' = '));
  return {
    components: String(count),
    ...(law !== problem.law && { errors: law.id, fix: fixed.join(', ') }),
    // One expert is a plain regression, which refuses these.
    ...(count === 1 && { gate: '', criterion: '', starts: '' }),
  };
}

function figuresOf({ fit, fault }: Candidate): Cell[] {
  if (!fit) return [null, null, null, null, null, fault.message];
  const remarks = [
    !fit.converged && 'not converged',
    fit.onLimit.length > 0 && 'a shape on its limit',
    fit.separated && 'the gate is a step',
  ];
  return [
    fit.logLik,
    fit.parameters,
    fit.aic,
    fit.bic,
    fit.icl,
    remarks.filter(Boolean).join('; '),
  ];
}

/** It marks the best under the problem's own law, which is the fit that is shown. */
function rankingTable(problem: ExpertsProblem, candidates: Candidate[]): TableContent {
  const shown = candidates.find(({ law }) => law === problem.law);
  const criterion = (name: string) => ({
    name,
    decimals: 1,
    meaning: CRITERION.choices?.find((choice) => choice.name === name)?.line,
  });
  return {
    kind: 'table',
    columns: [
      { name: 'Law' },
      { name: 'Experts', decimals: 0 },
      { name: 'Log-likelihood', decimals: 2 },
      { name: 'Parameters', decimals: 0 },
      ...['AIC', 'BIC', 'ICL'].map(criterion),
      { name: 'Remark' },
    ],
    rows: candidates.map((candidate) => ({
      cells: [candidate.law.name, candidate.count, ...figuresOf(candidate)],
      marked: candidate === shown,
      ...(candidate.fit && { use: settingsOf(problem, candidate) }),
    })),
  };
}

export function rankingSection(
  tab: 'Experts' | 'Laws',
  problem: ExpertsProblem,
  candidates: Candidate[],
  criterion: Criterion,
): Section {
  return {
    tab,
    title: `${tab === 'Laws' ? 'Laws' : 'Numbers of experts'}, best first by ${criterion.toUpperCase()}`,
    caption:
      'Lower is better for all three criteria. A gap under 2 is slight, and one over 10 is strong.',
    content: rankingTable(problem, candidates),
  };
}
