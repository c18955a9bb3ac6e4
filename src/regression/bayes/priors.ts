/** The priors of a regression. Each is a density for a coordinate u in which the posterior is nearly normal. */
import { formatNumber } from '../../data/format.ts';
import { directForm } from '../../families/laws/centred.ts';
import type { Parameter } from '../../inference/likelihood.ts';
import type { Section } from '../../inference/report.ts';
import { IDENTITY, LOGIT } from '../../numerics/links.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { clamp, sum, type Vector } from '../../numerics/vector.ts';
import type { Errors } from '../curve/errors.ts';
import { noiseAt } from '../curve/residuals.ts';
import { split } from '../model.ts';
import type { Problem } from '../problem.ts';

export interface Prior {
  text: string;
  /** Of u, up to a constant. */
  logDensity(u: number, theta: Vector): number;
  /** Between u and the entry of θ, where they differ. u is then free of the limits of maximum likelihood. */
  chart?: { toTheta(u: number): number; start(coordinate: number): number };
  /** A change in u that matters. */
  unit?: number;
}

const B0 = Math.sqrt(2 / Math.PI);
/** Of the published prior on a coefficient. */
export const PUBLISHED_DEVIATION = 10;
const VAGUE = 0.01;
/** The least ν, and the largest rate of its exponential prior. */
const CENTRED_TAILS: Record<string, [number, number]> = {
  'centred-skew-t': [2, 0.49],
  'centred-skew-slash': [1, 0.99],
};
const LEAST_RATE = 0.02;
const SHAPE_SCALE = 2.5;

const short = (value: number) => formatNumber(value, 3);

export const normalPrior = (centre: number, deviation: number): Prior => ({
  text: `Normal, with mean ${short(centre)} and standard deviation ${short(deviation)}`,
  logDensity: (u) => -(((u - centre) / deviation) ** 2) / 2,
});

/** The density of log v, where 1/v ~ Gamma(0.01, rate 0.01·unit²). */
const logVague = (logVariance: number, unit: number) =>
  -VAGUE * (logVariance + unit ** 2 * Math.exp(-logVariance));
const vagueText = (unit: number) =>
  `gamma, with shape ${VAGUE} and rate ${short(VAGUE * unit ** 2)}`;

/**
 * The joint prior of σ² = τ + Δ²(1 − b₀²) and λ = Δ/√τ, for u = asinh λ and log σ², with the Jacobian √τ·cosh u.
 * In γ itself the density would be infinite at 0.
 */
function centredSkewness({ link }: Parameter, scalePlace: number, unit: number): Prior {
  return {
    text: `Through Δ = λ√τ: normal, with mean 0 and standard deviation ${short(10 * unit)}`,
    logDensity(u, theta) {
      const lambda = Math.sinh(u);
      const logTau = theta[scalePlace] - Math.log1p(lambda ** 2 * (1 - B0 ** 2));
      const delta = lambda * Math.exp(logTau / 2);
      return (
        logVague(logTau, unit) -
        (delta / (10 * unit)) ** 2 / 2 +
        logTau / 2 +
        Math.log(Math.cosh(u))
      );
    },
    chart: {
      toTheta(u) {
        const mean = B0 * Math.tanh(u);
        return link.coordinate(((4 - Math.PI) / 2) * (mean / Math.sqrt(1 - mean ** 2)) ** 3);
      },
      start: (coordinate) =>
        Math.asinh(directForm(clamp(link.value(coordinate), -0.95, 0.95)).lambda),
    },
  };
}

/** x = ν − least is exponential with a uniform rate, which is integrated out; u = log x. */
function centredTail(least: number, mostRate: number): Prior {
  const tail = (t: number) => (t + 1) * Math.exp(-t);
  return {
    text: `${least} plus an exponential, whose rate is uniform from ${LEAST_RATE} to ${mostRate}`,
    logDensity: (u) => Math.log(tail(LEAST_RATE * Math.exp(u)) - tail(mostRate * Math.exp(u))) - u,
    chart: {
      toTheta: (u) => Math.log(least + Math.exp(u)),
      start: (coordinate) => Math.log(clamp(Math.exp(coordinate) - least, 0.5, 20)),
    },
  };
}

/** The likelihood of a skewness often levels off, so one that may have either sign is drawn as u = asinh λ. */
function cauchy({ lowest, highest = Infinity }: Parameter): Prior {
  const text = `Cauchy about 0 with scale ${SHAPE_SCALE}, within its limits`;
  const logDensity = (value: number) => -Math.log1p((value / SHAPE_SCALE) ** 2);
  if (lowest !== -highest) return { text, logDensity };
  return {
    text,
    logDensity: (u) =>
      Math.abs(Math.sinh(u)) <= highest
        ? logDensity(Math.sinh(u)) + Math.log(Math.cosh(u))
        : -Infinity,
    chart: {
      toTheta: Math.sinh,
      start: (value) => Math.asinh(clamp(value, lowest / 10, highest / 10)),
    },
  };
}

export function shapePrior(parameter: Parameter, { law }: Pick<Problem, 'law'>): Prior {
  const { name, link } = parameter;
  if (name === 'nu' && law.id in CENTRED_TAILS) return centredTail(...CENTRED_TAILS[law.id]);
  if (link === LOGIT)
    return {
      text: 'Uniform from 0 to 1',
      logDensity: (u) => Math.log(LOGIT.slope(u)),
      chart: { toTheta: (u) => u, start: (coordinate) => clamp(coordinate, -3, 3) },
    };
  if (link === IDENTITY) return cauchy(parameter);
  const starts = law.shapes.find((shape) => shape.name === name)?.starts ?? [];
  const centre = meanOf(starts.map(link.coordinate));
  return {
    ...normalPrior(centre, 1.25),
    text: `About ${short(link.value(centre))}; normal with standard deviation 1.25 on its log or unbounded scale, within its limits`,
  };
}

/** One for each parameter. `theta` is a fit by maximum likelihood, which only sets the units. */
export function priorsOf(
  problem: Problem,
  errors: Errors,
  parameters: Parameter[],
  theta: Vector,
  isScaled: boolean,
): Prior[] {
  const { y, frame, law } = problem;
  const { predictors } = errors;
  const noise = noiseAt(problem, theta);
  const unit = isScaled ? noise : 1;
  const scalePlace = predictors[0].parameters.length;
  const isFree = (name: string) =>
    parameters.some((own) => own.name === name && own.fixed === undefined);
  const isJoint = law.id.startsWith('centred-') && isFree('sigma2') && isFree('gamma');
  const fits = split(predictors, theta);

  return predictors.flatMap((predictor, m) => {
    const columns = predictor.on(frame).jacobian(fits[m]);
    const [centre, width] = [
      [meanOf(y), 10 * deviationOf(y)],
      [2 * Math.log(noise), 5],
    ][m] ?? [0, SHAPE_SCALE];
    // An intercept far from the data inherits the uncertainty of the slopes.
    const leverage = sum(
      predictor.parameters.map(({ spread }, j) =>
        spread ? (meanOf(columns[j]) / spread) ** 2 : 0,
      ),
    );

    return predictor.parameters.map((parameter, j): Prior => {
      const { spread } = parameter;
      const size = Math.sqrt(meanOf(columns[j].map((value) => value ** 2))) || 1;
      const step = (m === 0 ? noise : 1) / size;
      if (m === 0 || spread !== undefined) {
        if (!isScaled) return { ...normalPrior(0, PUBLISHED_DEVIATION), unit: step };
        if (spread === undefined)
          return { ...normalPrior(0, 10 * Math.max(Math.abs(fits[m][j]), step)), unit: step };
        const own =
          spread > 0
            ? normalPrior(0, width / spread)
            : normalPrior(centre / size, (width * Math.sqrt(1 + leverage)) / size);
        return { ...own, unit: step };
      }
      if (m === 1)
        return isJoint
          ? { text: `Through τ = σ² − Δ²(1 − 2/π): 1/τ is ${vagueText(unit)}`, logDensity: () => 0 }
          : { text: `1/σ² is ${vagueText(unit)}`, logDensity: (u) => logVague(u, unit) };
      return isJoint && parameter.name === 'gamma'
        ? centredSkewness(parameter, scalePlace, unit)
        : shapePrior(parameter, problem);
    });
  });
}

export function priorsSection(parameters: Parameter[], priors: Prior[]): Section {
  return {
    tab: 'Estimates',
    title: 'Priors',
    content: {
      kind: 'table',
      columns: [{ name: 'Parameter' }, { name: 'Prior' }],
      rows: parameters.map(({ name, fixed }, j) => ({
        cells: [name, fixed === undefined ? priors[j].text : `Fixed at ${fixed}`],
      })),
    },
  };
}
