/** One worker per core. Past sixteen, starting them costs more than they save. */
export function defaultWorkerCount(cores: number): number {
  return Math.max(1, Math.min(16, cores));
}
