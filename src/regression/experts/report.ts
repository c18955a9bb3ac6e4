/** All that is shown of a fitted mixture of experts. */
import { countOf, formatCount, formatNumber } from '../../data/format.ts';
import { withinSentence } from '../../families/laws/law.ts';
import { stateOf } from '../../inference/follow-ups/subject.ts';
import type { Report, Section } from '../../inference/report.ts';
import { estimatesSection } from '../../inference/sections.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { aliasedEstimates, aliasWarnings } from '../views/aliases.ts';
import { quantileResiduals, residualSections, rowColumns } from '../views/residuals.ts';
import { chartSections, hasMoments } from './charts.ts';
import { breaksOf, clustersOf, type ExpertsFit } from './fit.ts';
import { expertAt, type Mixture } from './mixture.ts';
import { SEARCHED_ROWS } from './sample.ts';
import type { Search } from './search.ts';

const MOST_SOLUTIONS = 10;

function sizesSection({ mixture, theta, sizes, clusters }: ExpertsFit): Section {
  const { memberships } = mixture.posterior(theta);
  const experts = mixture.expertsOn(theta, mixture.problem.frame);
  return {
    tab: 'Experts',
    title: 'The experts and their rows',
    caption: 'The experts are numbered by the mean response of their rows, from the lowest.',
    content: {
      kind: 'table',
      columns: [
        { name: 'Expert', decimals: 0 },
        { name: 'Rows', decimals: 0, meaning: 'The rows for which it is the likeliest expert.' },
        { name: 'Share', decimals: 3, meaning: 'Its mean probability over all rows.' },
        { name: 'Certainty', decimals: 3, meaning: 'Its mean probability over its own rows.' },
        {
          name: 'Mean above the curve',
          meaning: 'What skewness adds to the location. There is no mean where ν ≤ 1.',
        },
        { name: 'Standard deviation', meaning: 'Of its errors. There is none where ν ≤ 2.' },
      ],
      rows: experts.map(([law], k) => ({
        cells: [
          k + 1,
          sizes[k],
          meanOf(memberships[k]),
          meanOf(memberships[k].filter((_, row) => clusters[row] === k)),
          law.mean() - law.curve,
          hasMoments(law) ? Math.sqrt(law.variance()) : null,
        ],
      })),
    },
  };
}

function searchSections(mixture: Mixture, { solutions, starts, collapsed }: Search): Section[] {
  const [{ trace }] = solutions;
  const listed = solutions.slice(0, MOST_SOLUTIONS);
  const lower = listed.reduce((left, solution) => left - solution.starts, starts - collapsed);
  const others = [
    { count: lower, remark: 'lower solutions' },
    { count: collapsed, remark: 'discarded, as an expert collapsed' },
  ].filter(({ count }) => count > 0);
  const rows = listed.map(({ point, value, converged, starts: count }, i) => ({
    cells: [
      value,
      count,
      clustersOf(mixture, point).sizes.join(', '),
      mixture
        .partsOf(point)
        .experts.map((own) => formatNumber(expertAt(mixture, own).sigma, 3))
        .join(', '),
      converged ? '' : 'still climbing',
    ],
    marked: i === 0,
  }));
  return [
    {
      tab: 'Search',
      title: 'Log-likelihood by iteration',
      caption: 'The climb of the start that won.',
      content: {
        kind: 'chart',
        x: { title: 'Iteration' },
        y: { title: 'Log-likelihood' },
        layers: [{ kind: 'line', x: [...trace.keys()], y: trace }],
      },
    },
    {
      tab: 'Search',
      title: 'Where the starts ended',
      caption:
        'The likelihood has several maxima. If few starts reached the best, more starts may find a higher one.',
      content: {
        kind: 'table',
        columns: [
          { name: 'Log-likelihood', decimals: 2 },
          { name: 'Starts', decimals: 0 },
          { name: 'Rows of each expert' },
          { name: 'Scale of each expert' },
          { name: 'Remark' },
        ],
        rows: [
          ...rows,
          ...others.map(({ count, remark }) => ({ cells: [null, count, null, null, remark] })),
        ],
      },
    },
  ];
}

function factsOf({ mixture, theta, icl, separated }: ExpertsFit): Report['facts'] {
  const breaks = separated ? breaksOf(mixture, theta) : [];
  return [
    {
      id: 'components',
      name: 'Experts',
      value: mixture.count,
      meaning: 'How many curves share the rows.',
    },
    {
      id: 'icl',
      name: 'ICL',
      value: icl,
      decimals: 1,
      meaning: 'BIC, plus a penalty for rows whose expert is in doubt. Lower is better.',
    },
    ...breaks.map(({ name, between }, i) => ({
      id: `break${i + 1}`,
      name: breaks.length > 1 ? `Break ${i + 1}` : 'Break',
      value: meanOf(between),
      meaning: `Midway between the values of ${name} where the gate steps.`,
    })),
  ];
}

function searchNotes(rows: number, { solutions, starts, collapsed }: Search): string[] {
  return [
    collapsed > 0 &&
      `Discarded ${collapsed} of ${starts} starts, in which an expert collapsed onto a few rows, or onto rows that lie exactly on a curve.`,
    solutions[0].starts === 1 &&
      `Only 1 of ${starts} starts reached this maximum, so there may be a higher one. Try more starts (--starts).`,
    rows > SEARCHED_ROWS &&
      `The starts climbed on ${formatCount(SEARCHED_ROWS)} random rows, and the best were finished on all.`,
  ].filter((note) => note !== false);
}

/** `ranking` is shown before the experts' own table. */
export function expertsReport(fit: ExpertsFit, search: Search, ranking: Section[]): Report {
  const { mixture, theta, clusters, logLik, parameters, aic, bic, converged } = fit;
  const { law, frame, y, formula, location, gate, gateText, notes } = mixture.problem;
  const { memberships, chances } = mixture.posterior(theta);
  const conditionals = mixture.conditionals(theta, frame);
  const residuals = quantileResiduals(conditionals, y);
  const estimates = [...fit.estimates, ...aliasedEstimates([location])];
  const hasGate = mixture.count > 1;
  const gateAliases = {
    ...gate,
    aliased: hasGate ? gate.aliased.map((name) => `gate.${name}`) : [],
  };
  const numbered = (name: string, arrays: Float64Array[]) =>
    arrays.map((own, k) => ({ name: `${name}_${k + 1}`, values: [...own] }));
  const checks = residualSections(
    residuals,
    conditionals.map(({ curve }) => curve),
    frame.source,
  ).map((section) =>
    section.title === 'Against the fit'
      ? {
          ...section,
          caption: 'A bend or a fan calls for other curves, another gate or more experts.',
        }
      : section,
  );
  const lawName = withinSentence(law);

  return {
    title: hasGate ? `Mixture of ${mixture.count} ${lawName} experts` : `One ${lawName} expert`,
    detail: `${formula.text}${hasGate ? `, with the gate ${gateText}` : ''}, on ${countOf(y.length, 'row')}`,
    rows: y.length,
    logLik,
    parameters,
    aic,
    bic,
    converged,
    estimates,
    facts: factsOf(fit),
    warnings: [
      ...aliasWarnings([location, gateAliases]),
      ...fit.warnings,
      ...(2 * search.floored > search.starts
        ? [
            'In most starts an expert collapsed onto rows that lie exactly on a curve, and this is only the best of the rest. Look for rounded or computed responses, or try fewer experts.',
          ]
        : []),
    ],
    notes: [
      ...notes,
      ...searchNotes(y.length, search),
      ...(hasMoments(conditionals[0])
        ? []
        : [
            'An expert’s tails are too heavy for a variance (ν ≤ 2), so fitted values are medians.',
          ]),
    ],
    sections: [
      ...chartSections(fit),
      estimatesSection(estimates, 'Each expert’s curve is the location of its law.'),
      ...ranking,
      sizesSection(fit),
      ...checks,
      ...searchSections(mixture, search),
    ],
    offers: [],
    byRow: {
      source: frame.source,
      columns: [
        ...rowColumns(conditionals, y, residuals),
        { name: 'cluster', values: clusters.map((k) => k + 1) },
        ...numbered('probability', memberships),
        ...numbered('gate', chances),
      ],
    },
    state: { ...stateOf(fit), count: mixture.count },
  };
}
