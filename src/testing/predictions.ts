import { storedText } from '../data/stored.ts';
import type { Table } from '../data/table.ts';
import type { Report } from '../inference/report.ts';
import { regressionFile } from '../regression/forecast/model-file.ts';
import { predictRegression } from '../regression/forecast/predict.ts';

/** By way of the model file's text. */
export const predictionsOf = (report: Report, table: Table) =>
  predictRegression({ model: storedText(regressionFile(report, {})), table });

/** The columns by name. */
export const predicted = (report: Report, table: Table): Record<string, number[]> =>
  Object.fromEntries(
    predictionsOf(report, table).columns.map(({ name, values }) => [name, values]),
  );

/** With the estimates taken as known, so that the interval is the fitted law's own. */
export const asKnown = (report: Report): Report => ({
  ...report,
  forecasters: report.forecasters?.map((own) => ({ ...(own as object), steps: [], widening: 1 })),
});
