/** A mixture at its maximum: standard errors, clusters, and what casts doubt on it. */
import { countOf, formatNumber, listOf } from '../../data/format.ts';
import { type Fitted, summarise } from '../../inference/fit.ts';
import { freeCount } from '../../inference/likelihood.ts';
import type { Peak } from '../../numerics/optimisation/optimise.ts';
import { indexOfMax, sum, tabulate, type Vector } from '../../numerics/vector.ts';
import { separates } from './gate.ts';
import type { Mixture } from './mixture.ts';

/** An expert with fewer rows than this for each of its parameters may be an accident of the sample. */
const ROWS_PER_PARAMETER = 3;

export interface Clusters {
  /** Each row's likeliest expert, from 0, and how many rows each has. */
  clusters: number[];
  sizes: number[];
  /** −2 Σ log τ of each row's likeliest expert, which ICL adds to BIC. */
  doubt: number;
}

export interface ExpertsFit extends Fitted, Clusters {
  mixture: Mixture;
  icl: number;
  /** The gate has become a step. */
  separated: boolean;
}

export function clustersOf(mixture: Mixture, theta: Vector): Clusters {
  const { memberships, terms } = mixture.posterior(theta);
  const clusters = tabulate(terms.length, (row) => indexOfMax(memberships.map((own) => own[row])));
  return {
    clusters,
    sizes: memberships.map((_, k) => clusters.filter((cluster) => cluster === k).length),
    doubt: -2 * sum(clusters.map((k, row) => Math.log(memberships[k][row]))),
  };
}

/** For a gate on one numeric column: the neighbouring values between which an expert's chance leaps. */
export function breaksOf(mixture: Mixture, theta: Vector): { name: string; between: Vector }[] {
  const { frame, gateVariables } = mixture.problem;
  const [name] = gateVariables;
  const values = frame.variables.get(name);
  if (gateVariables.length !== 1 || !(values instanceof Float64Array)) return [];
  const { chances } = mixture.posterior(theta);
  const rows = [...values.keys()].sort((a, b) => values[a] - values[b]);
  return rows
    .slice(1)
    .flatMap((row, i) =>
      chances.some((own) => Math.abs(own[row] - own[rows[i]]) > 0.99)
        ? { name, between: [values[rows[i]], values[row]] }
        : [],
    );
}

function stepWarning(mixture: Mixture, theta: Vector): string {
  const places = breaksOf(mixture, theta).map(
    ({ name, between: [low, high] }) =>
      `between ${name} ${formatNumber(low, 7)} and ${formatNumber(high, 7)}`,
  );
  const where = places.length > 0 ? `, ${listOf(places)}` : '';
  return `The gate has become a step${where}: it parts some rows with certainty. Its coefficients have no finite estimate and no standard errors, and the experts’ standard errors take the gate as known.`;
}

export function fitAt(
  mixture: Mixture,
  peak: Pick<Peak, 'point' | 'value' | 'converged'>,
): ExpertsFit {
  const { point: theta } = peak;
  const { chances, memberships } = mixture.posterior(theta);
  const separated = separates(mixture.gateColumns, chances);
  const gate = [...mixture.partsOf(theta).alpha.flat().keys()];
  const fitted = summarise(mixture, peak, mixture.problem.y.length, separated ? gate : []);
  const clusters = clustersOf(mixture, theta);
  const slight = memberships.flatMap((own, k) =>
    mixture.count > 1 && sum(own) < ROWS_PER_PARAMETER * freeCount(mixture.expert)
      ? `Expert ${k + 1} rests on about ${countOf(Math.round(sum(own)), 'row')}, which may fit it by chance. Try fewer experts.`
      : [],
  );
  return {
    ...fitted,
    ...clusters,
    mixture,
    icl: fitted.bic + clusters.doubt,
    separated,
    warnings: [...fitted.warnings, ...(separated ? [stepWarning(mixture, theta)] : []), ...slight],
  };
}
