/** The file that `regress --out` writes, and `predict` reads. It holds no fitted row. */
import * as v from 'valibot';
import { parseStored } from '../../data/stored.ts';
import type { Report } from '../../inference/report.ts';
import type { Specification } from '../../inference/settings.ts';
import { ForecasterSchema } from './forecaster.ts';

export const REGRESSION_FORMAT = 'skewmix-regression';
const VERSION = 1;
export const CURE = 'Write it again with "skewmix regress --out", or export it from the page.';

const RegressionSchema = v.object({
  model: v.string(),
  responses: v.pipe(v.array(ForecasterSchema), v.minLength(1, 'must not be empty')),
});

export type RegressionFile = v.InferOutput<typeof RegressionSchema>;

/** The settings are for people to read. */
export function regressionFile({ title, forecasters }: Report, specification: Specification) {
  return {
    format: REGRESSION_FORMAT,
    version: VERSION,
    model: title,
    settings: Object.fromEntries(Object.entries(specification).filter(([, text]) => text)),
    responses: forecasters,
  };
}

export function parseRegressionFile(text: string): RegressionFile {
  return parseStored(text, {
    kind: 'regression',
    version: VERSION,
    schema: RegressionSchema,
    cure: CURE,
  });
}
