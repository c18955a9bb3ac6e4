/** From the formula to the instruments' readings. */
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Job } from '../../inference/job.ts';
import { decompose } from '../../numerics/least-squares.ts';
import { finiteValues } from '../formula/evaluate.ts';
import { completeFrame } from '../formula/frame.ts';
import { FormulaError, textOf } from '../formula/parse.ts';
import { termsOf } from '../formula/terms.ts';
import { type StoredPredictor, storedFormula } from '../predictors/stored-predictor.ts';
import { mainFormula } from '../problem.ts';
import type { Readings } from './model.ts';

export interface Measured extends Readings {
  source: number[];
  notes: string[];
  /** How the readings other than the reference's are computed. */
  others: StoredPredictor[];
}

export function readingsOf(job: Job): Measured {
  const { formula, response, responseColumns, variables } = mainFormula(job);
  const { terms, offsets } = termsOf(formula);
  if (offsets.length > 0)
    throw new FormulaError(formula.text, offsets[0].at, 'an instrument cannot be an offset.');
  const crossed = terms.find(({ length }) => length > 1);
  if (crossed)
    throw new FormulaError(
      formula.text,
      crossed[1].at,
      'instruments cannot be multiplied. Join them with "+".',
    );
  if (terms.length < 2)
    throw new InputError(
      'Biases and errors can be told apart only with three instruments or more. Write the reference first, as in A ~ B + C.',
    );
  const { frame, notes } = completeFrame(job.table, [...responseColumns, ...variables]);
  const nodes = [response, ...terms.flat()];
  const names = nodes.map((node) => textOf(formula, node));
  const columns = nodes.map((node) => finiteValues(node, formula, frame));
  const flat = columns.findIndex((column) => column.every((value) => value === column[0]));
  if (flat >= 0) throw new InputError(`${quote(names[flat])} always reads the same. Leave it out.`);
  for (const [j, column] of columns.entries()) {
    const twin = columns
      .slice(0, j)
      .findIndex((other) => decompose([other.map(() => 1), other, column]).kept.length < 3);
    if (twin >= 0)
      throw new InputError(
        `${quote(names[j])} only repeats ${quote(names[twin])}, with no error of its own. Leave it out.`,
      );
  }
  const others = terms.flat().map((right) => storedFormula({ ...formula, right }, frame));
  return { names, columns, others, source: frame.source, notes };
}
