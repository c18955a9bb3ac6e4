/** A nonlinear curve with named parameters. */
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { cureForName } from '../../data/labels/spelling.ts';
import { crossProducts, inner } from '../../numerics/least-squares.ts';
import { IDENTITY } from '../../numerics/links.ts';
import { applied, cholesky, inverseFromCholesky } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { plus, tabulate, type Vector } from '../../numerics/vector.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Frame } from '../formula/frame.ts';
import { type Formula, FormulaError, type Node, namesIn, summandsOf } from '../formula/parse.ts';
import type { BoundPredictor, Predictor } from './predictor.ts';
import { storedFormula } from './stored-predictor.ts';

/** Names such as b1 are taken for parameters even without a starting value. */
const PARAMETER_NAME = /^(b|beta|t|theta)\d+$/;
const GUESSES = 40;
const MOST_ITERATIONS = 200;

/** Whether a linear formula could hold it: a name, a function of one, or a product of such. */
function isTerm(node: Node): boolean {
  if (node.kind === 'call') return namesIn(node).length === 1;
  if (node.kind !== 'binary') return true;
  return '+*:'.includes(node.operator) && isTerm(node.left) && isTerm(node.right);
}

/** Refuses a name such as t3 that has no starting value, where it is likelier a slip for a column. */
function checkGuessed(formula: Formula, guessed: string[], columns: string[], isCurve: boolean) {
  const uses = namesIn(formula.right);
  const isUsed = (column: string) => uses.some(({ name }) => name === column);
  const terms = summandsOf(formula.right, '+-').filter((term) => namesIn(term).length > 0);
  // In a curve, a column that is added with no parameter would have its slope fixed at 1.
  const isBare = (term: Node) => namesIn(term).every(({ name }) => !guessed.includes(name));
  const standsApart = (term: Node) =>
    isTerm(term) && (guessed.length === 1 || isBare(term) || namesIn(term).length === 1);
  const looksLinear =
    !isCurve && (!columns.some(isUsed) || (terms.some(isBare) && terms.every(standsApart)));
  const stemOf = (name: string) => /^(\p{L}+)[ ._]?\d+$/u.exec(name.toLowerCase())?.[1];
  for (const { name, at } of uses.filter((use) => guessed.includes(use.name))) {
    const siblings = columns.filter((column) => stemOf(column) === stemOf(name));
    const isAlone = guessed.filter((other) => stemOf(other) === stemOf(name)).length === 1;
    if (looksLinear || siblings.some((column) => isAlone || isUsed(column)))
      throw new FormulaError(
        formula.text,
        at,
        `there is no column ${quote(name)}. ${cureForName(name, siblings.length > 0 ? siblings : columns)} If it is a parameter of a curve, give it a starting value (--start).`,
      );
  }
}

/** The parameters that a formula names, in the order of their starting values; none if it is linear. */
export function parametersIn(
  formula: Formula,
  columns: string[],
  starts = new Map<string, number>(),
): string[] {
  const names = [...new Set(namesIn(formula.right).map(({ name }) => name))];
  const unused = [...starts.keys()].filter((name) => !names.includes(name));
  if (unused.length > 0)
    throw new InputError(
      `The formula has no ${listOf(unused.map(quote))} for a starting value. Check the spelling.`,
    );
  const clash = [...starts.keys()].find((name) => columns.includes(name));
  if (clash !== undefined)
    throw new InputError(
      `${quote(clash)} is both a column and a parameter. Call the parameter something else.`,
    );
  const guessed = names.filter(
    (name) => PARAMETER_NAME.test(name) && !columns.includes(name) && !starts.has(name),
  );
  checkGuessed(formula, guessed, columns, starts.size > 0);
  return [...starts.keys(), ...guessed.sort()];
}

/** Levenberg and Marquardt's method. */
function leastSquares(
  curve: BoundPredictor,
  target: Float64Array,
  start: Vector,
  iterations: number,
) {
  function at(point: Vector) {
    const values = curve.values(point);
    const residuals = target.map((value, row) => value - values[row]);
    return { point, residuals, squares: inner(residuals, residuals) };
  }
  let best = at(start);
  for (
    let damping = 1e-3, step = 0;
    step < iterations && damping < 1e12 && Number.isFinite(best.squares);
    step++
  ) {
    const jacobian = curve.jacobian(best.point);
    const lower = cholesky(
      crossProducts(jacobian).map((row, j) => row.with(j, row[j] * (1 + damping) || 1)),
    );
    const pull = jacobian.map((column) => inner(column, best.residuals));
    const next = lower && at(plus(best.point, applied(inverseFromCholesky(lower), pull)));
    const gain = next ? best.squares - next.squares : Number.NaN;
    damping *= gain > 0 ? 0.2 : 8;
    if (next && gain > 0) best = next;
    if (gain > 0 && gain < 1e-12 * best.squares) break;
  }
  return best;
}

export function nonlinearPredictor(
  formula: Formula,
  fitted: Frame,
  names: string[],
  starts: Map<string, number> | undefined,
): Predictor {
  function on(frame: Frame): BoundPredictor {
    const scopeAt = (point: Vector) => ({
      formula,
      frame,
      fitted,
      parameters: new Map(names.map((name, j) => [name, point[j]])),
    });
    return {
      values: (point) => evaluate(formula.right, scopeAt(point)).values,
      jacobian(point) {
        const { slopes } = evaluate(formula.right, { ...scopeAt(point), withSlopes: true });
        return names.map((name) => slopes.get(name) ?? new Float64Array(frame.source.length));
      },
    };
  }

  const curve = on(fitted);
  const guesses = names.every((name) => starts?.has(name)) ? 1 : GUESSES;
  const random = createRandom(1);
  const guess = (turn: number) =>
    turn === 0 ? 1 : (random.uniform() < 0.25 ? -1 : 1) * 10 ** (1.5 * random.normal());
  const outsets = tabulate(guesses, (turn) =>
    names.map((name) => starts?.get(name) ?? guess(turn)),
  );
  const isLevel = (column: Float64Array) => column.every((slope) => slope === 1);

  return {
    parameters: names.map((name, j) => ({
      name,
      term: name,
      group: 'Curve',
      link: IDENTITY,
      unit: Math.abs(outsets[0][j]) || 1,
    })),
    intercept: curve.jacobian(outsets[0].map((value) => value * 1.37 + 0.01)).findIndex(isLevel),
    aliased: [],
    stored: () => ({ ...storedFormula(formula, fitted), parameters: names }),
    on,
    nearest(values) {
      const [best] = outsets
        .map((outset) => leastSquares(curve, values, outset, guesses > 1 ? 40 : 0))
        .filter(({ squares }) => Number.isFinite(squares))
        .sort((a, b) => a.squares - b.squares);
      if (!best)
        throw new InputError(
          'The curve has no finite value on some rows at its starting values. Give others (--start).',
        );
      return leastSquares(curve, values, best.point, MOST_ITERATIONS).point;
    },
  };
}
