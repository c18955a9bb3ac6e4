/** What the sampler is asked, and what it says of the evidence. */
export const PRIOR_IDS = ['uniform', 'product'] as const;
export type PriorId = (typeof PRIOR_IDS)[number];

export interface SkewnessOptions {
  /** The final draws, which give every result. Each round of adaptation takes a fifth as many. */
  particles: number;
  prior: PriorId;
  seed: number;
}

/** What one population of particles says. */
export interface Evidence {
  logB10: number;
  /** Of log B₁₀, from the sampling alone. */
  standardError: number;
  ess: number;
  particles: number;
}
