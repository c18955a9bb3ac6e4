/** Maps between a parameter's own range and the whole line, on which it is optimised. */
export interface Link {
  /** The parameter at this coordinate. */
  value(coordinate: number): number;
  coordinate(value: number): number;
  /** The derivative of `value`. */
  slope(coordinate: number): number;
}

export const IDENTITY: Link = { value: (x) => x, coordinate: (x) => x, slope: () => 1 };

export const LOG: Link = { value: Math.exp, coordinate: Math.log, slope: Math.exp };

/** For a scale σ whose coordinate is log σ². */
export const LOG_SQUARE: Link = {
  value: (x) => Math.exp(x / 2),
  coordinate: (sigma) => 2 * Math.log(sigma),
  slope: (x) => Math.exp(x / 2) / 2,
};

export const LOGIT: Link = {
  value: (x) => 1 / (1 + Math.exp(-x)),
  coordinate: (p) => Math.log(p / (1 - p)),
  slope: (x) => 1 / (2 + 2 * Math.cosh(x)),
};

/** For a parameter between −limit and limit, such as a correlation. */
export function within(limit = 1): Link {
  return {
    value: (x) => limit * Math.tanh(x),
    coordinate: (value) => Math.atanh(value / limit),
    slope: (x) => limit / Math.cosh(x) ** 2,
  };
}
