/** Draws responses from a known mixture and fits them again, to show what such data can recover. */
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import type { Law } from '../../families/laws/law.ts';
import type { OnProgress } from '../../inference/job.ts';
import { valuesAt } from '../../inference/likelihood.ts';
import type { Section } from '../../inference/report.ts';
import { createRandom, drawIndex, type Random, sampleIndices } from '../../numerics/random.ts';
import { indexOfMax, sum, type Vector } from '../../numerics/vector.ts';
import { chartSections } from './charts.ts';
import { fitAt } from './fit.ts';
import { coordinatesOfExpert, expertAt, joined, type Mixture, mixtureOf } from './mixture.ts';
import { expertsProblem } from './problem.ts';
import { ordered, searcher } from './search.ts';

export const SIMULATIONS = [
  'This fit',
  'Two crossing lines',
  'Two crossing lines, with 5% outliers',
];
const TEST_ROWS = 500;
const OUTLIER = -2;
const OUTLIER_SHARE = 0.05;

/** A response for each row, and the expert that it came from. */
export function drawResponses(mixture: Mixture, theta: Vector, random: Random) {
  const { law, frame, location } = mixture.problem;
  const chances = mixture.chancesOn(theta, frame);
  const experts = mixture.partsOf(theta).experts.map((own) => {
    const { beta, sigma } = expertAt(mixture, own);
    const standard = law.at(valuesAt(mixture.expert, own).slice(beta.length + 1));
    return { curve: location.on(frame).values(beta), sigma, standard };
  });
  const origins = frame.source.map((_, row) =>
    drawIndex(
      chances.map((own) => own[row]),
      random,
    ),
  );
  const y = Float64Array.from(origins, (k, row) => {
    const { curve, sigma, standard } = experts[k];
    return curve[row] + sigma * standard.draw(random);
  });
  return { y, origins };
}

/** The design of Chamroukhi's simulations, with the shapes that this law has. Its response is yet to be drawn. */
export function testBed(law: Law, seed: number): { mixture: Mixture; theta: Vector } {
  const random = createRandom(seed);
  const x = new Float64Array(TEST_ROWS).map(() => 2 * random.uniform() - 1);
  const table: Table = {
    rows: TEST_ROWS,
    columns: [
      { kind: 'number', name: 'x', values: x },
      { kind: 'number', name: 'y', values: x.map(Math.abs) },
    ],
    notes: [],
  };
  const specification = { formula: 'y ~ x', errors: law.id, seed: String(seed) };
  const mixture = mixtureOf(expertsProblem({ table, specification }), 2);
  const experts = [
    { beta: [0, 1], sigma: 0.1, lambda: 3, nu: 5 },
    { beta: [0, -1], sigma: 0.1, lambda: -10, nu: 7 },
  ].map((expert) => coordinatesOfExpert(mixture, expert));
  return { mixture, theta: joined({ alpha: [[0, 10]], experts }) };
}

/** For each true expert, the place of the fitted one that shares most of its rows and is not yet taken. */
function matches(origins: number[], memberships: Float64Array[]): number[] {
  const taken: number[] = [];
  for (const k of memberships.keys()) {
    const shared = memberships.map((own, l) =>
      taken.includes(l) ? -1 : sum(own.filter((_, row) => origins[row] === k)),
    );
    taken.push(indexOfMax(shared));
  }
  return taken;
}

/** The charts of made-up rows must not link to the user's own. */
function unlinked(section: Section): Section {
  if (section.content.kind !== 'chart') return section;
  const layers = section.content.layers.map((layer) =>
    layer.kind === 'points' ? { ...layer, source: undefined } : layer,
  );
  return { ...section, tab: 'Simulate', content: { ...section.content, layers } };
}

export function simulationSections(
  own: { mixture: Mixture; theta: Vector },
  choice: string,
  onProgress: OnProgress,
): Section[] {
  const kind = SIMULATIONS.indexOf(choice);
  if (kind < 0) throw new InputError(`There is no simulation "${choice}".`);
  const { law, seed } = own.mixture.problem;
  const truth = kind === 0 ? own : testBed(law, seed);
  const random = createRandom(seed, 1);
  const { y, origins } = drawResponses(truth.mixture, truth.theta, random);
  if (kind === 2)
    for (const row of sampleIndices(y.length, OUTLIER_SHARE * y.length, random)) y[row] = OUTLIER;

  const { mixture, solutions } = searcher({ ...truth.mixture.problem, y }, truth.mixture.count)(
    law,
    onProgress,
  );
  const [best] = solutions;
  const order = matches(origins, mixture.posterior(best.point).memberships);
  const fit = fitAt(mixture, { ...best, point: ordered(mixture, best.point, order) });
  const values = valuesAt(truth.mixture, truth.theta);
  const agreeing = origins.filter((k, row) => k === fit.clusters[row]).length;
  return [
    ...chartSections(fit)
      .filter(({ tab }) => tab === 'Fit')
      .slice(0, 2)
      .map(unlinked),
    {
      tab: 'Simulate',
      title: 'The truth, and its estimate from simulated rows',
      caption: [
        `${agreeing} of ${y.length} rows went to the expert that they were drawn from. Another seed draws other rows.`,
        ...fit.warnings,
      ].join(' '),
      content: {
        kind: 'table',
        columns: [
          { name: 'Parameter' },
          { name: 'Truth' },
          { name: 'Estimate' },
          { name: 'Standard error' },
        ],
        rows: fit.estimates.map(({ name, value, standardError }, j) => ({
          cells: [name, values[j], value, standardError],
        })),
      },
    },
  ];
}
