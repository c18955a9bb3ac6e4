import { atanh, cosh, exp, log, tanh } from './elementary.ts';

/** Maps between a parameter's own range and the whole line, on which it is optimised. */
export interface Link {
  /** The parameter at this coordinate. */
  value(coordinate: number): number;
  coordinate(value: number): number;
  /** The derivative of `value`. */
  slope(coordinate: number): number;
}

export const IDENTITY: Link = { value: (x) => x, coordinate: (x) => x, slope: () => 1 };

export const LOG: Link = { value: exp, coordinate: log, slope: exp };

/** For a scale σ whose coordinate is log σ². */
export const LOG_SQUARE: Link = {
  value: (x) => exp(x / 2),
  coordinate: (sigma) => 2 * log(sigma),
  slope: (x) => exp(x / 2) / 2,
};

export const LOGIT: Link = {
  value: (x) => 1 / (1 + exp(-x)),
  coordinate: (p) => log(p / (1 - p)),
  slope: (x) => 1 / (2 + 2 * cosh(x)),
};

/** For a parameter between −limit and limit, such as a correlation. */
export function within(limit = 1): Link {
  return {
    value: (x) => limit * tanh(x),
    coordinate: (value) => atanh(value / limit),
    slope: (x) => limit / cosh(x) ** 2,
  };
}
