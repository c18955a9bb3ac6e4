/**
 * Standard errors from the empirical information I. With the model's free directions as the
 * columns of J, the free parameters have information J'IJ, and by the delta method the reported
 * ones have covariance J(J'IJ)⁻¹J'. It is worked in standardised columns and then put in the user's.
 */

import { CholeskyDecomposition, Matrix as Dense } from 'ml-matrix';
import { familyOf } from '../../families/registry.ts';
import { invertLower, type Matrix, zeroMatrix } from '../../numerics/matrix.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { type Problem, parameterCount, problemOf } from '../em/problem.ts';
import { holesIn } from '../incomplete/holes.ts';
import { completeRowMemberships } from '../model/assign.ts';
import type { MixtureModel } from '../model/parameters.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { toStandardUnits } from '../rows/model-units.ts';
import { standardised } from '../rows/standardise.ts';
import type { ComponentErrors, SearchOptions, StandardErrors } from '../types.ts';
import { empiricalInformation, type WeightedRows } from './information.ts';
import { type Layout, layoutOf } from './layout.ts';
import { type HeldTail, heldTail, obstacle } from './obstacles.ts';
import { freeDirections } from './tangent.ts';

/** The dense algebra costs the cube of the number of entries, and each row up to its square. */
const MOST_ENTRIES = 1000;
const MOST_PRODUCTS = 4e9;
const MOST_ROWS = 50_000;
/** With fewer rows than this for each parameter, the inverse of the information is mostly noise. */
const ROWS_PER_PARAMETER = 2;
/** A direction is lost when the others explain all but this share of its information. */
const SINGULAR = 1e-11;

/**
 * All fitted rows if that is affordable. Otherwise up to an equal number from each cluster,
 * weighted to stand for the rest, so that a rare cluster keeps every row it has.
 */
async function rowsToScore(
  loaded: EngineData,
  model: MixtureModel,
  { frame }: Problem,
  layout: Layout,
): Promise<WeightedRows> {
  const fitted = loaded.fittedRows(model.missing);
  const affordable = clamp(MOST_PRODUCTS / layout.length ** 2, 20 * layout.length, MOST_ROWS);
  let rows = fitted;
  let weights: ArrayLike<number> = new Float64Array(Math.min(rows.length, MOST_ROWS)).fill(1);

  if (fitted.length > affordable) {
    const groups = [...model.components.keys()];
    const grouping = { groups, withPosteriors: false };
    const { cluster } = await completeRowMemberships(loaded, model, grouping);
    const strata = groups.map((g) => {
      const members = fitted.filter((row) => cluster[row] === g + 1);
      const quota = Math.ceil(affordable / groups.length);
      const drawn = sampleIndices(members.length, quota, createRandom(0, g));
      return Array.from(drawn, (i) => ({ row: members[i], weight: members.length / drawn.length }));
    });
    rows = Uint32Array.from(strata.flat(), ({ row }) => row);
    weights = strata.flat().map(({ weight }) => weight);
  }
  const columns = loaded.data.columns.map((column, j) =>
    standardised(column, rows, frame.columns[j], frame.onLogScale),
  );
  return { columns, weights, holes: frame.incomplete && holesIn(loaded.data, rows, frame) };
}

/** The roots of the diagonal of J(J'IJ)⁻¹J', or undefined if J'IJ is singular. */
function errorsAlong(directions: Vector[], information: Matrix): Vector | undefined {
  const tangent = new Dense(directions);
  const free = tangent.mmul(new Dense(information)).mmul(tangent.transpose());
  const lower = new CholeskyDecomposition(Dense.add(free, free.transpose()).div(2))
    .lowerTriangularMatrix;
  if (!lower.diag().every((pivot, i) => pivot ** 2 > SINGULAR * free.get(i, i))) return undefined;
  // With J'IJ = LL', the variances are the squared lengths of the columns of L⁻¹J'.
  const whitened = new Dense(invertLower(lower.to2DArray())).mmul(tangent);
  return whitened.pow(2).sum('column').map(Math.sqrt);
}

function inUserUnits(
  { family: id, frame, components }: Problem,
  layout: Layout,
  errors: Vector,
  { held, reason }: HeldTail,
): ComponentErrors {
  const family = familyOf(id);
  const spreads = frame.columns.map(({ spread }) => spread);
  const vectorAt = (start: number): Vector => spreads.map((unit, j) => unit * errors[start + j]);
  const scale = zeroMatrix(spreads.length);
  for (const [m, [i, j]] of layout.cells.entries()) {
    scale[i][j] = spreads[i] * spreads[j] * errors[layout.scale + m];
    scale[j][i] = scale[i][j];
  }

  const found: ComponentErrors = { location: vectorAt(layout.location), scale };
  if (components > 1) found.weight = errors[0];
  if (family.skewed) found.skewness = vectorAt(layout.skewness);
  for (const [i, { name }] of (family.tail?.parameters ?? []).entries())
    if (!held[i]) found[name] = errors[layout.tail + i];
  if (reason) found.withheld = reason;
  return found;
}

function sizeObstacle(problem: Problem, layout: Layout, rows: number): string | undefined {
  const parameters = parameterCount(problem);
  const cure = 'Choose fewer components or columns, or a simpler structure.';
  if (rows < ROWS_PER_PARAMETER * parameters)
    return `${rows} rows are too few for the standard errors of ${parameters} parameters. ${cure}`;
  if (layout.length > MOST_ENTRIES)
    return `The model has ${layout.length} entries, and standard errors are worked out for at most ${MOST_ENTRIES}. ${cure}`;
  return undefined;
}

export async function standardErrors(
  loaded: EngineData,
  model: MixtureModel,
  nu: SearchOptions['nu'],
): Promise<StandardErrors> {
  if (model.leastVariances) {
    return {
      withheld:
        'These components were kept wide so as to be merged into populations, so standard errors do not apply. Choose the number of components yourself to get them.',
    };
  }
  if (model.factors || familyOf(model.family).directions) {
    return {
      withheld:
        'Standard errors are not worked out for several directions of skew or common factors. Bootstrap intervals show how firm the shares and means are.',
    };
  }
  const { family } = model;
  const rows = await loaded.rowsFor(family, model.missing);
  const { frame } = rows;
  const components = toStandardUnits(frame, model.components);
  const problem = problemOf(model, frame, { nu, nuUpdate: 'exact', seed: 0 });
  const layout = layoutOf(problem);

  const statistics = await rows.pass({ family, components });
  if (!statistics) return { withheld: 'A scale matrix is singular, so this is not a regular fit.' };
  const withheld =
    obstacle(problem, { ...statistics, components, sums: statistics.components }) ??
    sizeObstacle(problem, layout, rows.count);
  if (withheld) return { withheld };

  const tails = components.map((component) => heldTail(problem, component));
  const held = tails.map((tail) => tail.held);
  const scored = await rowsToScore(loaded, model, problem, layout);
  const errors = errorsAlong(
    freeDirections(problem, components, layout, held),
    empiricalInformation(familyOf(family), components, layout, scored),
  );
  if (!errors) {
    return {
      withheld:
        'The data cannot tell some parameters apart (the information matrix is singular), as when a component has very few rows or no skew. Try fewer components or a simpler model.',
    };
  }
  return {
    components: tails.map((tail, g) =>
      inUserUnits(problem, layout, errors.slice(g * layout.block), tail),
    ),
  };
}
