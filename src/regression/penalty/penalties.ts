/** Penalties p(t; τ) on the size t of a standardised coefficient, with p(0) = 0. */
export interface Penalty {
  name: string;
  value(t: number, tau: number): number;
  slope(t: number, tau: number): number;
}

/** As Fan and Li (2001) advise. */
const A = 3.7;

export const PENALTIES: Record<string, Penalty> = {
  lasso: { name: 'LASSO', value: (t, tau) => tau * t, slope: (_, tau) => tau },
  scad: {
    name: 'SCAD',
    value: (t, tau) =>
      t <= tau ? tau * t : ((A + 1) * tau ** 2 - Math.max(A * tau - t, 0) ** 2 / (A - 1)) / 2,
    slope: (t, tau) => (t <= tau ? tau : Math.max(A * tau - t, 0) / (A - 1)),
  },
  hard: {
    name: 'hard threshold',
    value: (t, tau) => (t < tau ? t * (2 * tau - t) : tau ** 2),
    slope: (t, tau) => 2 * Math.max(tau - t, 0),
  },
};
