/** Predictions for a table's rows, from the model file of any kind of regression. */
import { countOf, formatCount } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import type { Predictions } from '../../inference/predictions.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expertsHook } from '../experts/forecast.ts';
import { drawnGroupsHook } from '../grouped/bayes/forecast.ts';
import { groupedHook } from '../grouped/forecast.ts';
import { instrumentHook } from '../instruments/forecast.ts';
import { twoPartHook } from '../limits/forecast.ts';
import { pairedHook } from '../paired/forecast.ts';
import { countHook } from '../recurrent/forecast.ts';
import { curveHook } from './curve.ts';
import type { Forecaster, Hook } from './forecaster.ts';
import { intervalsOf, type Predicted } from './interval.ts';
import { CURE, parseRegressionFile } from './model-file.ts';
import { NOT_FINITE, newRowsOf } from './new-rows.ts';
import { serialHook } from './serial.ts';

const HOOKS: Hook[] = [
  curveHook,
  twoPartHook,
  serialHook,
  expertsHook,
  groupedHook,
  drawnGroupsHook,
  countHook,
  instrumentHook,
  pairedHook,
];
const MOST_WARNINGS = 5;

function responseOf(forecaster: Forecaster, table: Table) {
  const hook = HOOKS.find(({ kind }) => kind === forecaster.law.kind);
  if (!hook) throw new InputError('This Skewmix does not know that kind of regression. Update it.');
  const { rows, faults, notes } = newRowsOf(forecaster, table);
  const { source } = rows.frame;
  const lines = tabulate<Predicted | undefined>(table.rows, () => undefined);
  const remarks = [...faults];
  if (source.length === 0) return { lines, faults, remarks, notes };
  const forecast = hook.on(forecaster.law, rows);
  for (const [i, line] of intervalsOf(forecaster, forecast, source.length).entries()) {
    if ([line.fitted, line.lower, line.upper].every(Number.isFinite)) lines[source[i]] = line;
    else faults[source[i]] = NOT_FINITE;
    remarks[source[i]] = faults[source[i]] ?? forecast.noteOn?.(i);
  }
  return { lines, faults, remarks, notes };
}

/** One for each cause. */
function faultWarnings(faults: (string | undefined)[]): string[] {
  const causes = new Map<string, { first: number; count: number }>();
  for (const [row, fault] of faults.entries()) {
    if (!fault) continue;
    const { first, count } = causes.get(fault) ?? { first: row, count: 0 };
    causes.set(fault, { first, count: count + 1 });
  }
  const warnings = [...causes].map(([fault, { first, count }]) => {
    const others = count > 1 ? ` and ${formatCount(count - 1)} more have` : ' has';
    return `Row ${formatCount(first + 1)}${others} no prediction. ${fault}`;
  });
  if (warnings.length <= MOST_WARNINGS) return warnings;
  const further = countOf(warnings.length - MOST_WARNINGS, 'further cause');
  return [...warnings.slice(0, MOST_WARNINGS), `The column of notes names ${further}.`];
}

/** `model` is the text of a model file. It refuses a table of which no row can be predicted. */
export function predictRegression({ model, table }: { model: string; table: Table }): Predictions {
  const { responses } = parseRegressionFile(model);
  const all = responses.map((forecaster) => {
    try {
      return responseOf(forecaster, table);
    } catch (error) {
      // The parts of a file that was edited may each be sound, and not fit together.
      if (error instanceof InputError) throw error;
      throw new InputError(`This regression file is damaged. ${CURE}`);
    }
  });
  const perRow = (of: 'faults' | 'remarks') =>
    tabulate(table.rows, (row) => all.find((own) => own[of][row])?.[of][row]);
  const warnings = faultWarnings(perRow('faults'));
  const predicted = all[0].lines.filter(Boolean).length;
  if (predicted === 0) throw new InputError(warnings[0] ?? 'There are no rows. Give some.');
  if (responses.some(({ theta, steps, draws }) => theta.length > 0 && !steps && !draws))
    warnings.push(
      'The fit has no standard errors, so the intervals take its estimates as known, and are too narrow.',
    );

  const prefixes = responses.map(({ response }, k) => (k === 0 ? '' : `${response}_`));
  return {
    rows: table.rows,
    predicted,
    columns: all.flatMap(({ lines }, k) =>
      (['fitted', 'lower', 'upper', 'variance'] as const)
        .map((name) => ({
          name: prefixes[k] + name,
          values: lines.map((line) => line?.[name] ?? Number.NaN),
        }))
        .filter(({ values }, j) => j < 3 || values.some(Number.isFinite)),
    ),
    remarks: perRow('remarks').map((remark) => remark ?? ''),
    notes: [
      ...responses.map(({ meaning }, k) => `"${prefixes[k]}fitted" is ${meaning}.`),
      ...all.flatMap(({ notes }) => notes),
    ],
    warnings,
  };
}
