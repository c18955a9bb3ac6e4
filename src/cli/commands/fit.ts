import { agreement } from '../../data/agreement.ts';
import { createModelFile } from '../../data/model-file.ts';
import { excludedRows } from '../../data/preparation/pipeline.ts';
import { isCompensated } from '../../data/preparation/preparation.ts';
import { storedText } from '../../data/stored.ts';
import type { Dataset } from '../../data/table.ts';
import { assignmentsCsv } from '../../data/write/assignments.ts';
import { groupsFor } from '../../mixture/groups/cut.ts';
import { DEFAULT_OPTIONS } from '../../mixture/search/options.ts';
import type { Engine } from '../../mixture/types.ts';
import { withNodeEngine } from '../../workers/node-engine.ts';
import { defineCommand } from '../command.ts';
import { FIT_OPTIONS, type FitValues, searchOptionsOf } from '../fit/options.ts';
import { exclusionsOf } from '../fit/preparation.ts';
import { prepare } from '../fit/prepare.ts';
import { type FitResult, reportOf, warningsOf } from '../fit/report.ts';
import { summaryOf } from '../fit/summary.ts';
import { readInput } from '../input.ts';
import { prepareFolder, writeFiles } from '../output.ts';
import { print, printJson, warn, withProgress } from '../terminal.ts';

export const fit = defineCommand({
  name: 'fit',
  summary:
    'Fits mixtures to the columns of a file, picks the best, and assigns each row to a cluster.',
  operands: 'FILE',
  options: FIT_OPTIONS,
  async run(values, file) {
    const table = await readInput(file, values);
    const { prepared, preparation, label, notes } = await prepare(table, values);
    if (values.out) await prepareFolder(values.out);

    const { counts, search, groups, assignments } = await withNodeEngine(values.threads, (engine) =>
      fitAndAssign(engine, prepared.dataset, values),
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
      notes,
    };

    if (values.out) {
      await writeFiles(values.out, {
        'model.json': storedText(modelFile),
        'assignments.csv': assignmentsCsv(assignments),
      });
    }
    if (values.json) printJson(reportOf(result));
    else print(summaryOf(result));
    // Held until now, so that a refusal is the only line on standard error.
    for (const message of warningsOf(result)) warn(message);
  },
});

async function fitAndAssign(engine: Engine, dataset: Dataset, values: FitValues) {
  const counts = await engine.load(dataset);
  const search = await withProgress('Fitting', (show) =>
    engine.search(searchOptionsOf(values), { onProgress: ({ fraction }) => show(fraction) }),
  );
  const { model } = search.best;
  const groups =
    values.populations === undefined
      ? undefined
      : groupsFor(await engine.mergeTree(model), values.populations);
  return { counts, search, groups, assignments: await engine.assign(model, { groups }) };
}
