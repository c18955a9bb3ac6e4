/** What the posterior says of the population's curve, of a new group's curve, and of a new row in that group. */
import type { Layer, Section } from '../../../inference/report.ts';
import { drawNormal } from '../../../numerics/distributions/multivariate.ts';
import { scaled } from '../../../numerics/matrix.ts';
import { createRandom, type Random } from '../../../numerics/random.ts';
import { quantilesOf } from '../../../numerics/statistics.ts';
import { times, type Vector } from '../../../numerics/vector.ts';
import type { Frame } from '../../formula/frame.ts';
import type { GroupedProblem } from '../problem.ts';
import { centreOf, type Hierarchy } from './chain.ts';
import type { Draw, Posterior } from './sample.ts';

const MOST_LISTED = 13;

interface Band {
  low: Vector;
  median: Vector;
  high: Vector;
}

export type Predictions = Record<'population' | 'group' | 'row', Band>;

/** A new group's coefficients, and the standard deviation of its errors. */
export function drawGroup(
  model: Pick<Hierarchy, 'random' | 'hasTails'>,
  { beta, Delta, Gamma, nu, sigma2 }: Draw,
  random: Random,
): { coefficients: Vector; sigma: number } {
  const u = model.hasTails ? random.gamma(nu / 2) / (nu / 2) : 1;
  const s = Math.abs(random.normal()) / Math.sqrt(u) - centreOf(model, nu);
  const effects = drawNormal({ mean: times(Delta, s), covariance: scaled(Gamma, 1 / u) }, random);
  return {
    coefficients: beta.map((value, j) => value + (effects[model.random.indexOf(j)] ?? 0)),
    sigma: Math.sqrt(sigma2 / u),
  };
}

/** Pointwise, over the curves that have a value there. */
function bandOf(curves: Float64Array[]): Band {
  const ends = Array.from(curves[0], (_, i) =>
    quantilesOf(
      curves.map((curve) => curve[i]).filter((value) => !Number.isNaN(value)),
      [0.025, 0.5, 0.975],
    ),
  );
  const [low, median, high] = [0, 1, 2].map((k) => ends.map((own) => own[k]));
  return { low, median, high };
}

export function predictionsOn(
  { location, seed }: GroupedProblem,
  { model, chains }: Posterior,
  grid: Frame,
): Predictions {
  const { values } = location.on(grid);
  const random = createRandom(seed, chains.length);
  const curves = chains.flat().map((draw) => {
    const { coefficients, sigma } = drawGroup(model, draw, random);
    const group = values(coefficients);
    // One error for the whole curve leaves each point's law as it is, and keeps the band smooth.
    const error = sigma * random.normal();
    return { population: values(draw.beta), group, row: group.map((value) => value + error) };
  });
  const band = (kind: keyof Predictions) => bandOf(curves.map((own) => own[kind]));
  return { population: band('population'), group: band('group'), row: band('row') };
}

export function populationLayers(x: Vector, { low, median, high }: Band): Layer[] {
  return [
    { kind: 'band', name: '95% for that curve', x, low, high },
    { kind: 'line', name: 'At the mean coefficients', x, y: median },
  ];
}

export function predictionSections(
  { response, unit, y, frame, variables }: GroupedProblem,
  course: { name: string; values: Float64Array },
  x: Vector,
  { population, group, row }: Predictions,
): Section[] {
  const tab = 'Predictions';
  const typical = variables.length > 1 ? ' The other predictors are at typical values.' : '';
  const listed = Math.min(x.length, MOST_LISTED);
  const places = Array.from({ length: listed }, (_, k) =>
    Math.round((k * (x.length - 1)) / (listed - 1)),
  );
  const ends = (name: string, meaning: string) =>
    ['2.5%', '97.5%'].map((end) => ({ name: `${name}, ${end}`, meaning }));
  return [
    {
      tab,
      title: `Predicted ${response} for a new ${unit}`,
      caption: `The bands allow for the uncertain estimates, for how groups differ, and the outer one for the errors too.${typical}`,
      content: {
        kind: 'chart',
        x: { title: course.name },
        y: { title: response },
        layers: [
          { kind: 'band', name: '95% of new rows', colour: 2, x, low: row.low, high: row.high },
          { kind: 'band', name: '95% of new curves', x, low: group.low, high: group.high },
          { kind: 'line', name: 'Median', x, y: group.median },
          { kind: 'points', colour: 'ink', x: [...course.values], y: [...y], source: frame.source },
        ],
      },
    },
    {
      tab,
      title: 'Predictions',
      caption: `Posterior medians and central 95% intervals.${typical}`,
      content: {
        kind: 'table',
        columns: [
          { name: course.name },
          { name: 'Curve', meaning: 'At the mean coefficients of all groups.' },
          ...ends('Curve', 'The uncertainty of that curve.'),
          ...ends('New group', `The own curve of a ${unit} that has not been seen.`),
          ...ends('New row', `One response of that ${unit}.`),
        ],
        rows: places.map((i) => ({
          cells: [
            x[i],
            population.median[i],
            ...[population, group, row].flatMap(({ low, high }) => [low[i], high[i]]),
          ],
        })),
      },
    },
  ];
}
