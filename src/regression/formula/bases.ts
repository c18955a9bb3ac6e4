/** The calls that make several columns of one: poly, bs and ns, as R has them. */
import { inner } from '../../numerics/least-squares.ts';
import { quantilesOf, rangeOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { argumentsOf, type Call, isTrue, numbersOf } from './arguments.ts';
import { finiteValues } from './evaluate.ts';
import type { Frame } from './frame.ts';
import { learned } from './learned.ts';
import { type Formula, FormulaError, type Node, textOf } from './parse.ts';
import { bSplines, naturalSplines } from './splines.ts';

const MOST_DEGREE = 10;
const MOST_KNOTS = 50;

/** The columns' entries at a value of the call's first argument. */
type Basis = (x: number) => Vector;

/** `steps` are the centre and the length of each degree, in the three-term recurrence from this constant. */
function orthogonal([constant, ...steps]: Vector): Basis {
  return (x) => {
    const all = [0, constant];
    for (let k = 0; 2 * k < steps.length; k++)
      all.push(
        ((x - steps[2 * k]) * all[k + 1] - (steps[2 * k - 1] ?? 0) * all[k]) / steps[2 * k + 1],
      );
    return all.slice(1);
  };
}

/** Those that make the polynomials orthonormal on these values. */
function recurrenceOn(x: Float64Array, degree: number): Vector {
  const steps = [1 / Math.sqrt(x.length)];
  const highest = (own: Vector) => {
    const basis = orthogonal(own);
    return x.map((value) => basis(value).at(-1) ?? 0);
  };
  for (let k = 0; k < degree; k++) {
    const centre = inner(
      highest(steps).map((value) => value * value),
      x,
    );
    const raw = highest([...steps, centre, 1]);
    steps.push(centre, Math.sqrt(inner(raw, raw)));
  }
  return steps;
}

function polynomial(call: Call, formula: Formula, fitted: Frame): Basis {
  const { degree: stated, raw } = argumentsOf(formula, call, ['x', 'degree', 'raw']);
  const steps = learned(fitted, textOf(formula, call), () => {
    const degree = stated?.kind === 'number' ? stated.value : 0;
    const x = finiteValues(call.operands[0], formula, fitted);
    const most = Math.min(MOST_DEGREE, new Set(x).size - 1);
    if (Number.isInteger(degree) && degree >= 1 && degree <= most) return recurrenceOn(x, degree);
    const fault = `poly needs a degree from 1 to ${most}, as in poly(x, 2).`;
    throw new FormulaError(formula.text, (stated ?? call).at, fault);
  });
  if (isTrue(formula, raw)) return (x) => tabulate((steps.length - 1) / 2, (k) => x ** (k + 1));
  const basis = orthogonal(steps);
  return (x) => basis(x).slice(1);
}

/** At even quantiles. Those that fall on the boundary move an eighth of the way to the next. */
function quantileKnots(x: Float64Array, count: number, low: number, high: number): Vector {
  const knots = quantilesOf(
    x.filter((value) => value >= low && value <= high),
    tabulate(count, (k) => (k + 1) / (count + 1)),
  );
  const next = Math.min(...knots.filter((knot) => knot > low));
  const raised = knots.map((knot) => (knot === low ? low + (next - low) / 8 : knot));
  const last = Math.max(...raised.filter((knot) => knot < high));
  return raised.map((knot) => (knot === high ? high - (high - last) / 8 : knot));
}

function spline(call: Call, formula: Formula, fitted: Frame): Basis {
  const isNatural = call.name === 'ns';
  const given = argumentsOf(formula, call, [
    'x',
    'df',
    'knots',
    ...(isNatural ? [] : (['degree'] as const)),
    'intercept',
    'Boundary.knots',
  ]);
  function fail(node: Node | undefined, fault: string): never {
    throw new FormulaError(formula.text, (node ?? call).at, `${call.name} needs ${fault}.`);
  }
  function whole(node: Node, name: string, least: number, most: number): number {
    const [value] = numbersOf(formula, node);
    const fits = Number.isInteger(value) && value >= least && value <= most;
    return fits ? value : fail(node, `${name} from ${least} to ${most}`);
  }
  const degree = given.degree ? whole(given.degree, 'a degree', 1, MOST_DEGREE) : 3;
  const first = isTrue(formula, given.intercept) ? 0 : 1;
  const fewest = (isNatural ? 2 : degree + 1) - first;

  const knots = learned(fitted, textOf(formula, call), () => {
    const x = finiteValues(call.operands[0], formula, fitted);
    const boundary = given['Boundary.knots'];
    const [low, high] = boundary ? numbersOf(formula, boundary) : rangeOf(x);
    if (!(low < high)) fail(boundary, 'a column that varies, and a lower and an upper boundary');
    const df = given.df ? whole(given.df, 'df', fewest, MOST_KNOTS) : fewest;
    const inside = given.knots
      ? numbersOf(formula, given.knots).sort((a, b) => a - b)
      : quantileKnots(x, df - fewest, low, high);
    if (inside.length > MOST_KNOTS || !inside.every((knot) => knot > low && knot < high))
      fail(given.knots, `up to ${MOST_KNOTS} knots between ${low} and ${high}. Give others`);
    return [low, ...inside, high];
  });
  if (isNatural) return naturalSplines(knots, first);
  const basis = bSplines(knots, degree);
  return (x) => basis(x).slice(first);
}

export function basisOf(call: Call, formula: Formula, fitted: Frame): Basis | undefined {
  if (call.name === 'poly') return polynomial(call, formula, fitted);
  return ['bs', 'ns'].includes(call.name) ? spline(call, formula, fitted) : undefined;
}
