/** More responses on the predictors of the main formula. */

import { quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Job } from '../inference/job.ts';
import { textSetting } from '../inference/settings.ts';
import { formulaName, summandsOf, textOf } from './formula/parse.ts';
import { mainFormula, sideFormula } from './problem.ts';

export const FURTHER_RESPONSES = textSetting('formula', {
  flag: 'further-responses',
  label: 'Further responses',
  help: 'More responses, joined by "+". Each has its own coefficients for the predictors of the formula.',
  example: '~ z + log(w)',
});

/** The text of a whole formula for each. */
export function furtherFormulas(job: Job): string[] {
  const further = sideFormula(job, FURTHER_RESPONSES);
  if (!further) return [];
  const { formula, response } = mainFormula(job);
  const predictors = formula.text.slice(formula.text.indexOf('~', response.end));
  return summandsOf(further.right).map(
    (node) =>
      `${node.kind === 'name' ? formulaName(node.name) : textOf(further, node)} ${predictors}`,
  );
}

/** All the columns that these jobs' formulas use. It refuses a response that is in another's formula. */
export function columnsOfAll(jobs: Job[]): string[] {
  const formulas = jobs.map(mainFormula);
  const used = formulas.map((own) => [...own.responseColumns, ...own.variables]);
  const [shared] = formulas.flatMap(({ responseColumns }, k) =>
    responseColumns.filter((name) => used.some((other, j) => j !== k && other.includes(name))),
  );
  if (shared !== undefined)
    throw new InputError(
      `${quote(shared)} is the response of one formula, so it cannot be in another. The law itself ties them together.`,
    );
  return used.flat();
}
