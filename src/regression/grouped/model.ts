/** A mixed model as a likelihood with one term for each group. θ holds β, σe², D, λ and the mixing law's shapes. */
import { InputError } from '../../data/input-error.ts';
import { LAMBDA, type Law } from '../../families/laws/law.ts';
import {
  DIFFERENCE_STEP,
  differenced,
  type Likelihood,
  type Parameter,
  valuesAt,
} from '../../inference/likelihood.ts';
import { crossProducts, inner } from '../../numerics/least-squares.ts';
import { LOG, within } from '../../numerics/links.ts';
import { diagonalMatrix, eigen, fromAxes, type Matrix, pairsAmong } from '../../numerics/matrix.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { dot, sum, type Vector, zeros } from '../../numerics/vector.ts';
import { residualsAt } from '../curve/residuals.ts';
import type { Frame } from '../formula/frame.ts';
import {
  type Form,
  type GroupLaw,
  type Position,
  positionOf,
  posteriorOf,
  type Shared,
  type Sums,
  sharedOf,
  tangentAt,
} from './density.ts';
import { meanEffects } from './effects.ts';
import { isSkewed, mixingOf } from './mixing.ts';
import { nestedGram, nestedSums } from './nested.ts';
import type { GroupedProblem } from './problem.ts';

/** As a share of the residuals' variance. */
const LEAST_VARIANCE = 1e-12;
const MOST_CORRELATION = 0.9999;

/** The rows, arranged by group. Groups with the same Z'Z have the same matrix object. */
export interface Design {
  curve(beta: Vector): Float64Array;
  /** By row. */
  Z: Vector[];
  grams: Matrix[];
  /** The sizes of each group's subgroups, if groups are nested. */
  sizes: (number[] | undefined)[];
}

export interface GroupedModel extends Likelihood {
  law: Law;
  form: Form;
  isCentred: boolean;
  design: Design;
  starts(): Vector[];
  lawAt(theta: Vector): GroupLaw;
  /** E[b], which is NaN where the tails are too heavy. */
  meanAt(theta: Vector): Vector;
  sumsAt(theta: Vector, design?: Design): Sums[];
}

export function designOn({ location, effects, groups }: GroupedProblem, frame: Frame): Design {
  if (!effects) throw new Error('A curve with random parameters must be linearised first.');
  const columns = effects.on(frame).jacobian([]);
  const seen = new Map<string, Matrix>();
  const grams = groups.map(({ rows }) => {
    const gram = crossProducts(columns.map((column) => rows.map((row) => column[row])));
    if (!seen.has(gram.join())) seen.set(gram.join(), gram);
    return seen.get(gram.join()) ?? gram;
  });
  const Z = frame.source.map((_, row) => columns.map((column) => column[row]));
  const sizes = groups.map(({ cells }) => cells?.map(({ rows }) => rows.length));
  return { curve: location.on(frame).values, Z, grams, sizes };
}

export const gramsUnder = (law: GroupLaw, { grams, sizes }: Design): Matrix[] =>
  sizes.map((own, i) => (own ? nestedGram(law, own) : grams[i]));

/** For each group. It is undefined if D is not a covariance matrix. */
export function sharedParts(law: GroupLaw, design: Design): Shared[] | undefined {
  const grams = gramsUnder(law, design);
  const known = new Map([...new Set(grams)].map((gram) => [gram, sharedOf(law, gram)]));
  const parts = grams.map((gram) => known.get(gram));
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

function spreadParameters({ effectNames: names }: GroupedProblem, variances: Vector): Parameter[] {
  const q = names.length;
  const group = 'Groups';
  return [
    ...names.map((name, j) => ({
      name: q === 1 ? 'sigma2b' : `D${j + 1}${j + 1}`,
      group,
      link: LOG,
      lowest: LEAST_VARIANCE * variances[j],
      meaning: `The squared scale of ${name} between groups.`,
    })),
    ...pairsAmong(q).map(([k, j]) => ({
      name: q === 2 ? 'corr' : `corr${k + 1}${j + 1}`,
      group,
      link: within(),
      lowest: -MOST_CORRELATION,
      highest: MOST_CORRELATION,
      meaning: `How ${names[k]} and ${names[j]} go together between groups.`,
    })),
  ];
}

/** From the entries of θ that follow β. */
export function groupLawAt(
  coordinates: Vector,
  q: number,
  id: string,
  form: Form,
  isNested: boolean,
): GroupLaw {
  const rest = coordinates.slice();
  const [sigma2, ...variances] = rest.splice(0, 1 + q).map(LOG.value);
  const D = diagonalMatrix(variances);
  for (const [k, j] of pairsAmong(q))
    D[j][k] = D[k][j] = within().value(rest.splice(0, 1)[0]) * Math.sqrt(D[j][j] * D[k][k]);
  const tau = isNested ? LOG.value(rest.splice(0, 1)[0]) : undefined;
  const { values: lengths, axes } = eigen(D);
  const lambda = isSkewed({ id }) ? rest.splice(0, q) : zeros(q);
  const { shapes, at } = mixingOf({ id });
  return {
    sigma2,
    tau,
    D,
    root: fromAxes(lengths.map(Math.sqrt), axes),
    lambda,
    form,
    weights: at(shapes.map(({ link }, k) => link.value(rest[k]))),
  };
}

/** Least squares, with the variance of its residuals parted into that within groups and that between. */
function outset(problem: GroupedProblem, { Z }: Design) {
  const { location, y, groups, effectNames } = problem;
  const beta = location.nearest(y);
  const residuals = residualsAt(problem, beta);
  const total = inner(residuals, residuals) / y.length;
  if (!(total > 1e-24 * (inner(y, y) / y.length)))
    throw new InputError(
      'The curve passes exactly through every row, so the groups have nothing to explain.',
    );
  const between = meanOf(groups.map(({ rows }) => meanOf(rows.map((row) => residuals[row])) ** 2));
  const variances = effectNames.map(
    (_, j) => Math.max(between, total / 10) / meanOf(Z.map((z) => z[j] ** 2)) / effectNames.length,
  );
  return { beta, sigma2: Math.max(total - between, total / 100), variances };
}

export function groupedModel(
  problem: GroupedProblem,
  law: Law,
  chosenForm: Form,
  isCentred: boolean,
): GroupedModel {
  const { location, y, groups, effectNames, frame } = problem;
  const design = designOn(problem, frame);
  const mixing = mixingOf(law);
  const form = law.id === 'skew-t-normal' ? 'ssmn' : chosenForm;
  const first = outset(problem, design);
  const p = location.parameters.length;
  const q = effectNames.length;
  const slopes = location.on(frame).jacobian(first.beta);
  const skews = isSkewed(law) ? effectNames : [];
  const subunits = problem.subunit ? [problem.subunit] : [];

  const parameters: Parameter[] = [
    ...location.parameters.map((parameter, j) => ({
      ...parameter,
      unit: Math.sqrt((first.sigma2 * y.length) / inner(slopes[j], slopes[j])),
    })),
    {
      name: 'sigma2e',
      group: 'Errors',
      link: LOG,
      lowest: LEAST_VARIANCE * first.sigma2,
      meaning: 'The squared scale of the errors within a group.',
    },
    ...spreadParameters(problem, first.variances),
    ...subunits.map((name) => ({
      name: 'sigma2s',
      group: 'Groups',
      link: LOG,
      lowest: LEAST_VARIANCE * first.sigma2,
      meaning: `The squared scale of the intercept between the subgroups of ${name}.`,
    })),
    ...skews.map((name, j) => ({
      ...LAMBDA,
      name: q === 1 ? 'lambda' : `lambda${j + 1}`,
      group: 'Groups',
      meaning: `The skewness of ${name} between groups.`,
    })),
    ...mixing.shapes.map((shape) => ({ ...shape, group: 'Groups' })),
  ];
  const firstTail = parameters.length - mixing.shapes.length;

  const lawAt = (theta: Vector) => groupLawAt(theta.slice(p), q, law.id, form, subunits.length > 0);

  function meanAt(theta: Vector): Vector {
    if (skews.length === 0) return zeros(q);
    const hasMean = mixing.hasMean(valuesAt({ parameters }, theta).slice(firstTail));
    return hasMean ? meanEffects(lawAt(theta)) : zeros(q).fill(Number.NaN);
  }

  function sumsAt(theta: Vector, { curve, Z } = design): Sums[] {
    const fitted = curve(theta.slice(0, p));
    const centre = isCentred ? meanAt(theta) : zeros(q);
    const own = problem.subunit && lawAt(theta);
    return groups.map(({ rows, cells = [] }) => {
      const sums = { n: rows.length, squares: 0, cross: zeros(q) };
      for (const row of rows) {
        const r = y[row] - fitted[row] + dot(Z[row], centre);
        sums.squares += r * r;
        for (let j = 0; j < q; j++) sums.cross[j] += Z[row][j] * r;
      }
      if (!own) return sums;
      const totals = cells.map((cell) => ({
        n: cell.rows.length,
        total: sum(cell.rows.map((row) => y[row] - fitted[row] + centre[0])),
      }));
      return nestedSums(own, sums, totals);
    });
  }

  function overGroups(
    theta: Vector,
    of: (own: GroupLaw, position: Position, group: number) => number,
  ): Float64Array {
    const own = lawAt(theta);
    const shared = sharedParts(own, design);
    if (!shared) return new Float64Array(groups.length).fill(Number.NaN);
    return Float64Array.from(
      sumsAt(theta).map((sums, i) => of(own, positionOf(own, shared[i], sums), i)),
    );
  }
  const terms = (theta: Vector) =>
    overGroups(theta, (own, position) => posteriorOf(own, position).logDensity);

  return {
    parameters,
    law,
    form,
    isCentred,
    design,
    lawAt,
    meanAt,
    sumsAt,
    terms,

    // Only the mixing law's own shapes need the integral over u again.
    scores(theta) {
      const tangents: ((position: Position) => number)[] = [];
      overGroups(theta, (own, position) => tangents.push(tangentAt(own, position)));
      const linear = (point: Vector) =>
        overGroups(point, (_, position, i) => tangents[i](position));
      return this.parameters.map(({ fixed, unit = 1 }, j) => {
        if (fixed !== undefined || tangents.length === 0) return new Float64Array(groups.length);
        const termsAt = j < firstTail ? linear : terms;
        const moved = (offset: number) => termsAt(theta.with(j, theta[j] + offset));
        return differenced(moved, DIFFERENCE_STEP * unit);
      });
    },

    starts() {
      const leans = skews.flatMap((_, j) => LAMBDA.starts.map((value) => zeros(q).with(j, value)));
      const widening = skews.length > 0 ? 1.5 : 1;
      return (leans.length > 0 ? leans : [[]]).map((lambda) => {
        const theta = [
          ...first.beta,
          Math.log(first.sigma2),
          ...first.variances.map((variance) => Math.log(widening * variance)),
          ...pairsAmong(q).map(() => 0),
          ...subunits.map(() => Math.log(first.sigma2 / 2)),
          ...lambda,
          ...mixing.shapes.map(({ link, starts }) => link.coordinate(starts[0])),
        ];
        const centre = isCentred ? zeros(q) : meanAt(theta);
        return theta.map(
          (value, j) => value - (centre[effectNames.indexOf(parameters[j].name)] ?? 0),
        );
      });
    },
  };
}
