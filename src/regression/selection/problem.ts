/** The rows of a selected sample. Those that were not selected have no response, and still count. */
import { countOf, formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Job } from '../../inference/job.ts';
import { given, type Setting } from '../../inference/settings.ts';
import { columnsIn, completeFrame, type Frame, frameOf, wholeRows } from '../formula/frame.ts';
import { indicatorOf } from '../formula/indicator.ts';
import { type Formula, FormulaError, parseFormula, textOf } from '../formula/parse.ts';
import { type Interval, intervalOf } from '../limits/interval.ts';
import { TRUNCATE_LEFT, TRUNCATE_RIGHT } from '../limits/settings.ts';
import { linearPredictor, type Predictor } from '../predictors/predictor.ts';
import { mainFormula, type Problem, problemOf } from '../problem.ts';
import { SECOND_SELECTION, SELECTION } from './settings.ts';

interface Hurdle {
  formula: Formula;
  predictor: Predictor;
  variables: string[];
  /** By row of `everyone`. Undefined where an earlier hurdle hides it. */
  passed: (boolean | undefined)[];
}

/** As a `Problem`, it has the selected rows only. */
export interface SelectedProblem extends Problem {
  /** All rows, the selected ones first and in the same order. */
  everyone: Frame;
  hurdles: Hurdle[];
  /** The range to which the response's law is cut. */
  window: Interval;
}

function equationOf({ table, specification }: Job, setting: Setting<string>) {
  const text = given(specification, setting);
  if (text === undefined) return [];
  const formula = parseFormula(text);
  const { response } = formula;
  if (!response)
    throw new FormulaError(
      text,
      0,
      'the column that marks the selected rows is missing before the "~".',
    );
  const marks = columnsIn(table, formula, response);
  const known = wholeRows(table, marks);
  const values = indicatorOf(response, formula, frameOf(table, marks, known));
  if (values.every((value) => value === values[0]))
    throw new InputError(
      `${quote(textOf(formula, response))} is the same in every row, so there is no selection to model.`,
    );
  return [
    {
      formula,
      variables: columnsIn(table, formula, formula.right),
      passed: new Map(known.map((row, i) => [row, values[i]])),
    },
  ];
}

export function selectedProblem(job: Job): SelectedProblem {
  const { table, specification } = job;
  if (!given(specification, SELECTION))
    throw new InputError(
      'Say how the rows were selected, in a selection formula (--selection) such as s ~ x + z.',
    );
  const equations = [SELECTION, SECOND_SELECTION].flatMap((setting) => equationOf(job, setting));
  const variables = equations.flatMap((own) => own.variables);
  const [first] = equations;
  const usable = completeFrame(table, variables).frame.source.filter(
    (row) => first.passed.get(row) === false || equations.every(({ passed }) => passed.has(row)),
  );
  const isSelected = (row: number) => equations.every(({ passed }) => passed.get(row));
  if (usable.every(isSelected) || !usable.some(isSelected))
    throw new InputError(
      'Both selected and unselected rows must have all that the selection formula needs. Leave out a predictor with missing cells.',
    );

  const problem = problemOf(job, [], { rows: usable.filter(isSelected) });
  const everyone = frameOf(table, variables, [
    ...problem.frame.source,
    ...usable.filter((row) => !isSelected(row)),
  ]);
  const window = intervalOf(specification, TRUNCATE_LEFT, TRUNCATE_RIGHT);
  const outside = problem.y.findIndex((value) => value <= window[0] || value >= window[1]);
  if (outside >= 0)
    throw new InputError(
      `Row ${formatCount(problem.frame.source[outside] + 1)} has the response ${problem.y[outside]}, which is not strictly within the limits. Widen them.`,
    );

  const { responseColumns } = mainFormula(job);
  const ignored = wholeRows(table, responseColumns, everyone.source.slice(problem.y.length)).length;
  const lost = table.rows - usable.length;
  return {
    ...problem,
    everyone,
    window,
    notes: [
      ...(lost > 0
        ? [`Left out ${countOf(lost, 'row')} with a missing value in the selection formula.`]
        : []),
      ...(ignored > 0 ? [`Ignored the response in ${countOf(ignored, 'unselected row')}.`] : []),
      ...problem.notes,
    ],
    hurdles: equations.map(({ formula, passed, variables: own }, k) => ({
      formula,
      predictor:
        k === 0
          ? linearPredictor(formula, everyone, 'Selection', 'selection.')
          : linearPredictor(formula, everyone, 'Second selection', 'selection2.'),
      variables: own,
      passed: everyone.source.map((row) => passed.get(row)),
    })),
  };
}
