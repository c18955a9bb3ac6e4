/** The same model under each law, ranked by BIC. */
import { InputError } from '../../data/input-error.ts';
import { criteriaOf, highestPeak } from '../fit.ts';
import type { OnProgress } from '../job.ts';
import { freeCount, hasCollapsed } from '../likelihood.ts';
import type { Section, TableContent } from '../report.ts';
import { byRank } from './parts.ts';
import type { State, Subject } from './subject.ts';

/** The table shows two decimals. */
const TOLERANCE = 5e-5;

/** With `only`, the row of the law that has this id. */
export function lawsSection(
  { model: shown, laws = [], law: own, under = () => shown, size, seed }: Subject,
  state: State,
  only: string | undefined,
  onProgress: OnProgress,
): Section {
  const tried = laws.filter(({ id }) => id === (only ?? id));
  const fits = tried.map((law, i) => {
    onProgress(i / tried.length);
    try {
      const model = under(law);
      const { point, value, converged } =
        law === own
          ? { point: state.theta, value: state.logLik, converged: true }
          : highestPeak(model, model.starts(seed), undefined, TOLERANCE);
      if (hasCollapsed(model, point))
        throw new InputError('It shrinks onto tied responses, so its likelihood has no maximum.');
      return {
        law,
        ...criteriaOf(value, freeCount(model), size),
        remark: converged ? '' : 'not converged',
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { law, ...criteriaOf(Number.NaN, Number.NaN, size), remark: error.message };
    }
  });
  const content: TableContent = {
    kind: 'table',
    columns: [
      { name: 'Law' },
      { name: 'Log-likelihood', decimals: 2 },
      { name: 'Parameters', decimals: 0 },
      { name: 'AIC', decimals: 1, meaning: 'Misfit, plus 2 for each parameter.' },
      { name: 'BIC', decimals: 1, meaning: 'Misfit, plus log(rows) for each parameter.' },
      { name: 'EDC', decimals: 1, meaning: 'Misfit, plus 0.2 √rows for each parameter.' },
      { name: 'Remark' },
    ],
    rows: fits
      .map(({ law, logLik, parameters, aic, bic, remark }) => ({
        cells: [
          law.name,
          logLik,
          parameters,
          aic,
          bic,
          0.2 * parameters * Math.sqrt(size) - 2 * logLik,
          remark,
        ],
        marked: law === own,
        rank: bic || Infinity,
        ...(law !== own &&
          Number.isFinite(logLik) && { use: { errors: law.id, fix: '', power: '' } }),
      }))
      .sort(byRank),
  };
  return {
    tab: 'Laws',
    title: 'Laws, best first by BIC',
    caption:
      'Lower is better for all three criteria. A gap under 2 is slight, and one over 10 is strong.',
    content,
  };
}
