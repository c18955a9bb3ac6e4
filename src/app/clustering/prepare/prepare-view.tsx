import type { Source } from '../../opening/source.ts';
import { PreparationSummary } from './preparation-summary.tsx';

/** It needs no fit, and must stay in view while one runs or has failed: it is where that is mended. */
export function PrepareView({ source }: { source: Source }) {
  return <PreparationSummary table={source.table} />;
}
