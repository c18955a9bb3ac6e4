/** What `fit` and `cluster` share: from a prepared table to the files and the report. */

import { excludedRows } from '../../cytometry/preparation/pipeline.ts';
import { isCompensated } from '../../cytometry/preparation/preparation.ts';
import { agreement } from '../../data/labels/agreement.ts';
import { storedText } from '../../data/stored.ts';
import type { Table } from '../../data/table.ts';
import { assignmentsCsv } from '../../data/write/assignments.ts';
import { createModelFile } from '../../mixture/model/model-file.ts';
import { DEFAULT_OPTIONS } from '../../mixture/search/options.ts';
import { findGroups, type GroupMethod } from '../../study/groups.ts';
import { withNodeEngine } from '../../workers/node-engine.ts';
import { withOutput } from '../output/output.ts';
import { print, printJson, warn, withProgress } from '../terminal.ts';
import type { FitValues } from './options.ts';
import { exclusionsOf } from './preparation.ts';
import type { FitInput } from './prepare.ts';
import { type FitResult, reportOf, warningsOf } from './report.ts';
import { uncertaintyOf, uncertaintySections } from './uncertainty.ts';

export async function fitAndAssign(
  table: Table,
  input: FitInput,
  values: FitValues,
  method: GroupMethod,
) {
  const { prepared, preparation, label, notes } = input;
  const { counts, search, groups, assignments, uncertainty } = await withNodeEngine(
    values.threads,
    async (engine) => {
      const counts = await engine.load(prepared.dataset);
      const { search, groups } = await withProgress('Fitting', (show) =>
        findGroups(engine, method, { onProgress: ({ fraction }) => show(fraction) }),
      );
      return {
        counts,
        search,
        groups,
        assignments: await engine.assign(search.best.model, { groups }),
        uncertainty: await uncertaintyOf(engine, search.best, groups, method, values),
      };
    },
  );
  const modelFile = createModelFile(search.best.model, preparation, groups);
  const result: FitResult = {
    counts: { ...counts, empty: counts.empty - excludedRows(prepared) },
    compensated: isCompensated(table, preparation),
    ...exclusionsOf(prepared),
    search,
    criterion: values.criterion ?? DEFAULT_OPTIONS.criterion,
    groups,
    sizes: assignments.sizes,
    transforms: modelFile.transforms,
    agreement: label && agreement(label, assignments.cluster, values.unlabelled),
    uncertainty,
    notes,
  };
  return { result, modelFile, assignments };
}

type Fitted = Awaited<ReturnType<typeof fitAndAssign>>;

export async function writeAndReport(
  file: string,
  values: FitValues,
  run: () => Promise<Fitted>,
  summaryOf: (result: FitResult, assignments: Fitted['assignments']) => string,
): Promise<void> {
  const destination = {
    folder: values.out,
    inputs: [file, values.preparation, values.spillover],
    names: ['model.json', 'assignments.csv'],
  };
  const { result, assignments } = await withOutput(destination, async (write) => {
    const fitted = await run();
    await write?.({
      'model.json': storedText(fitted.modelFile),
      'assignments.csv': assignmentsCsv(fitted.assignments),
    });
    return fitted;
  });
  if (values.json) printJson(reportOf(result));
  else {
    const more = uncertaintySections(
      result.uncertainty,
      result.search.best.model,
      result.transforms,
    );
    print([summaryOf(result, assignments), ...more].join('\n\n'));
  }
  // Held until now, so that a refusal is the only line on standard error.
  for (const message of warningsOf(result)) warn(message);
}
