/**
 * Criteria of a Bayesian fit, from each unit's log-likelihood ℓᵢ over the draws. With D = −2Σℓᵢ:
 *
 *   CPOᵢ = 1/mean(exp(−ℓᵢ)),   LPML = Σ log CPOᵢ,   KLᵢ = mean(ℓᵢ) − log CPOᵢ,
 *   DIC = 2·mean(D) − D(θ̄).
 */
import { logAdd, sum, type Vector } from '../../numerics/vector.ts';
import type { Report, Section } from '../report.ts';

/** The divergence between a fair coin and one that shows heads 80% of the time. */
const INFLUENTIAL = -Math.log(4 * 0.8 * 0.2) / 2;
const LISTED_UNITS = 15;

/** Keeps running sums, so that its memory does not grow with the draws. */
export class Predictive {
  private draws = 0;
  private readonly totals: Float64Array;
  private readonly logInverses: Float64Array;

  constructor(units: number) {
    this.totals = new Float64Array(units);
    this.logInverses = new Float64Array(units);
  }

  add(terms: Float64Array): void {
    for (let i = 0; i < terms.length; i++) {
      this.totals[i] += terms[i];
      this.logInverses[i] = this.draws === 0 ? -terms[i] : logAdd(this.logInverses[i], -terms[i]);
    }
    this.draws++;
  }

  get logOrdinates(): Vector {
    return Array.from(this.logInverses, (value) => Math.log(this.draws) - value);
  }

  get divergences(): Vector {
    return this.logOrdinates.map((value, i) => this.totals[i] / this.draws - value);
  }

  /** `logLik` is that at the centre of the posterior. */
  facts(logLik: number): Report['facts'] {
    return [
      {
        id: 'lpml',
        name: 'LPML',
        decimals: 2,
        value: sum(this.logOrdinates),
        meaning: 'How well each row is predicted from the others. Higher is better.',
      },
      {
        id: 'dic',
        name: 'DIC',
        decimals: 1,
        value: 2 * logLik - (4 * sum(this.totals)) / this.draws,
        meaning: 'Misfit, plus twice the effective number of parameters. Lower is better.',
      },
    ];
  }
}

/** `source` is each unit's row of the user's table. */
export function divergenceSections(divergences: Vector, source: number[]): Section[] {
  const meaning = 'How far the posterior moves when the row is left out.';
  const leading = [...divergences.keys()]
    .sort((a, b) => divergences[b] - divergences[a])
    .slice(0, LISTED_UNITS);
  return [
    {
      tab: 'Influence',
      title: 'Influence of each row',
      caption: `${meaning} Rows above the dashed line are influential.`,
      content: {
        kind: 'chart',
        x: { title: 'Row' },
        y: { title: 'Kullback-Leibler divergence' },
        layers: [
          { kind: 'rule', y: INFLUENTIAL, colour: 'faint' },
          { kind: 'points', x: source.map((row) => row + 1), y: divergences, source },
        ],
      },
    },
    {
      tab: 'Influence',
      title: 'Most influential rows',
      content: {
        kind: 'table',
        columns: [
          { name: 'Row', decimals: 0 },
          { name: 'KL divergence', decimals: 3, meaning },
          { name: 'Remark' },
        ],
        rows: leading.map((i) => ({
          cells: [source[i] + 1, divergences[i], divergences[i] > INFLUENTIAL ? 'influential' : ''],
          source: source[i],
        })),
      },
    },
  ];
}
