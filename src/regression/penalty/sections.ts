/** What a selection shows: its coefficients, their paths, and BIC along the path. */
import { listOf } from '../../data/format.ts';
import type { Parameter } from '../../inference/likelihood.ts';
import type { Estimate, Layer, Section } from '../../inference/report.ts';
import { estimatesSection } from '../../inference/sections.ts';
import { bestByBic, type Selection } from './select.ts';

const TUNING_AXIS = { title: 'Tuning value τ', scale: 'log' } as const;
const DASHES = [undefined, 'dash', 'dot', 'dashdot'] as const;

/** A table for each formula, and one for the errors. */
export function coefficientSections(estimates: Estimate[], caption?: string): Section[] {
  return [...new Set(estimates.map(({ group }) => group))].map((group, i) => ({
    ...estimatesSection(
      estimates.filter((own) => own.group === group),
      i === 0 ? caption : undefined,
    ),
    title: group ?? 'Estimates',
  }));
}

/** One line for each set of kept terms, since many tuning values give the same. */
function fitsSection(parameters: Parameter[], path: Selection[], shown: Selection): Section {
  const isAlike = (a: Selection, b: Selection) => a.dropped.join() === b.dropped.join();
  const fits = [...path.filter((fit) => !isAlike(fit, shown)), shown]
    .filter(
      (fit) => fit === shown || fit === bestByBic(path.filter((other) => isAlike(fit, other))),
    )
    .sort((a, b) => a.tuning - b.tuning);

  function changeAt(i: number): string {
    const before = fits[i - 1]?.dropped ?? [];
    const now = fits[i].dropped;
    const named = (verb: string, places: number[], others: number[]) => {
      const names = places.filter((j) => !others.includes(j)).map((j) => parameters[j].name);
      return names.length > 0 && `${verb} ${listOf(names)}`;
    };
    return [
      named('drops', now, before),
      named('regains', before, now),
      !fits[i].converged && 'not converged',
    ]
      .filter(Boolean)
      .join('; ');
  }
  return {
    tab: 'Selection',
    title: 'Fits along the path',
    caption: 'The fit that is shown, and the best for each other set of terms.',
    content: {
      kind: 'table',
      columns: [
        { name: 'Tuning value' },
        { name: 'Dropped', decimals: 0 },
        { name: 'Log-likelihood', decimals: 2 },
        {
          name: 'BIC',
          decimals: 1,
          meaning: 'Misfit, plus log(rows) for each parameter that is kept.',
        },
        { name: 'Change', meaning: 'From the line above.' },
      ],
      rows: fits.map(({ tuning, dropped, logLik, bic }, i) => ({
        cells: [tuning, dropped.length, logLik, bic, changeAt(i)],
        ...(fits[i] === shown ? { marked: true } : { use: { tuning: String(tuning) } }),
      })),
    },
  };
}

export function pathSections(
  parameters: Parameter[],
  places: number[],
  path: Selection[],
  shown: Selection,
): Section[] {
  const x = path.map(({ tuning }) => tuning);
  const bics = path.map(({ bic }) => bic);
  const rule: Layer[] =
    shown.tuning > 0 ? [{ kind: 'rule', x: shown.tuning, colour: 'faint' }] : [];
  const paths = [...new Set(places.map((j) => parameters[j].group))].map((group): Section => {
    const lines = places
      .filter((j) => parameters[j].group === group)
      .map((j, i): Layer => {
        const { name, spread = 0 } = parameters[j];
        const y = path.map(({ theta }) => theta[j] * spread);
        return { kind: 'line', name, colour: i + 1, dash: DASHES[i % DASHES.length], x, y };
      });
    return {
      tab: 'Selection',
      title: `Paths: ${group}`,
      caption:
        'Each coefficient for one standard deviation of its column. It is dropped where it reaches zero.',
      content: {
        kind: 'chart',
        x: TUNING_AXIS,
        y: { title: 'Standardised coefficient' },
        layers: [...rule, ...lines],
      },
    };
  });
  return [
    {
      tab: 'Selection',
      title: 'BIC against the tuning value',
      caption: 'Lower is better. The upright line is the fit that is shown.',
      content: {
        kind: 'chart',
        x: TUNING_AXIS,
        y: { title: 'BIC' },
        layers: [...rule, { kind: 'line', x, y: bics }, { kind: 'points', x, y: bics }],
      },
    },
    ...paths,
    fitsSection(parameters, path, shown),
  ];
}
