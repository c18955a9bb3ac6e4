/** The two ends of an axis. */
export type Range = [number, number];
