import type { Section } from '../../inference/report.ts';
import { evenlySpaced } from '../../numerics/statistics.ts';
import type { Conditional } from '../model.ts';

/** The survival 1 − G and the hazard g/(1 − G) of a response whose logarithm has this law. */
export function lifetimeSections(
  law: Conditional,
  longest: number,
  name: string,
  caption?: string,
): Section[] {
  const x = evenlySpaced(0, longest, 201).slice(1);
  const logSurvival = x.map((time) => law.logSurvival(Math.log(time)));
  const curves = {
    Survival: logSurvival.map(Math.exp),
    Hazard: x.map((time, i) => Math.exp(law.logDensity(Math.log(time)) - logSurvival[i]) / time),
  };
  const meanings = {
    Survival: 'The share of responses that are larger.',
    Hazard: 'For a lifetime, the rate of ending among those that have lasted so long.',
  };
  return (['Survival', 'Hazard'] as const).map((title) => ({
    tab: 'Survival',
    title,
    caption: [meanings[title], caption].filter(Boolean).join(' '),
    content: {
      kind: 'chart',
      x: { title: name },
      y: { title },
      layers: [{ kind: 'line', x, y: curves[title] }],
    },
  }));
}
