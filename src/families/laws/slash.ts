/**
 * A skew-normal or a skew-t, of density g, divided by U^(1/q) with U uniform (Wang and Genton 2006):
 *
 *   f(z) = q·∫ sᵠ·g(sz) ds, over 0 < s < 1.
 */
import { LAMBDA, type Law, NU, type Shape } from './law.ts';
import { slashed } from './scale-mixtures.ts';
import { skewNormal } from './skew-normal.ts';
import { skewT } from './skew-t.ts';

const Q: Shape = {
  ...NU,
  name: 'q',
  starts: [4],
  meaning: 'The power of the tails: the smaller, the heavier.',
};

export const skewSlash: Law = {
  id: 'skew-slash',
  name: 'Skew-slash',
  summary: 'Lopsided, with a normal middle and heavy tails.',
  shapes: [{ ...LAMBDA, starts: [1, -1] }, Q],
  contains: ['normal', 'skew-normal'],
  at: ([lambda, q]) => slashed(skewNormal.at([lambda]), q),
};

export const slashSkewT: Law = {
  id: 'slash-skew-t',
  name: 'Slash skew-t',
  summary: 'Two tail parameters, which data can hardly tell apart: fix one or both.',
  shapes: [{ ...LAMBDA, starts: [0.7] }, { ...Q, starts: [6] }, NU],
  contains: ['normal', 't', 'skew-normal', 'skew-t', 'skew-slash'],
  at: ([lambda, q, nu]) => slashed(skewT.at([lambda, nu]), q),
};
