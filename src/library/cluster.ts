/** The library's automatic method, and the use of a model on new rows. */

import { Pipeline } from '../cytometry/preparation/pipeline.ts';
import { PLAIN_PREPARATION } from '../cytometry/preparation/preparation.ts';
import { holdsEvents } from '../data/channels/roles.ts';
import { groupsOf } from '../data/model-schema.ts';
import { createEngine } from '../mixture/engine.ts';
import { classify } from '../mixture/gate-classifier.ts';
import { createModelFile, matchedTo } from '../mixture/model/model-file.ts';
import type { Assignments, FoundGroups } from '../mixture/types.ts';
import { findGroups } from '../study/groups.ts';
import { prepareTable } from '../study/one-table.ts';
import { checkModel } from './check-model.ts';
import { type Columns, type Data, tableOf } from './data.ts';
import { type FitResult, type Prediction, resultOf } from './fit.ts';
import type { ClusterModel, ClusterOptions } from './options.ts';
import { clusterModelOf, wishesOf } from './stages.ts';

export interface ClusterResult extends FitResult, Pick<Assignments, 'outlierScore'> {
  model: ClusterModel;
  /** Of the number of clusters. */
  sureness: FoundGroups['count'];
  /** Other numbers of clusters that are worth a look, the likeliest first. */
  runnersUp: number[];
}

/** Finds the groups, as the page does with a dropped file. It works in the calling thread. */
export async function cluster(
  data: Columns | Data,
  options: ClusterOptions = {},
): Promise<ClusterResult> {
  const table = tableOf(data);
  const { suggestion, preparation, transformNotes, prepared } = await prepareTable(
    table,
    wishesOf(options),
  );
  const engine = createEngine();
  await engine.load(prepared.dataset);
  const automatic = { clusters: options.clusters, seed: options.seed, events: holdsEvents(table) };
  const { search, groups } = await findGroups(engine, { options: {}, automatic });
  const { model, found } = search.best;
  const assignments = await engine.assign(model, { groups });
  const result = resultOf(search, assignments);
  return {
    ...result,
    model: clusterModelOf(createModelFile(model, preparation, groups)),
    outlierScore: assignments.outlierScore,
    sureness: found?.count ?? 'open',
    runnersUp: search.candidates.slice(1).flatMap(({ clusters }) => clusters ?? []),
    warnings: [...suggestion.notes, ...transformNotes, ...result.warnings],
  };
}

/** Assigns new rows with the model of `cluster`, `pool` or `fit`. Columns are matched by name. */
export async function predict(model: ClusterModel, data: Columns | Data): Promise<Prediction> {
  const { transforms = [], populations } = checkModel(model);
  const preparation = {
    ...PLAIN_PREPARATION,
    margins: model.margins ?? 'auto',
    transforms,
  } as const;
  const table = matchedTo(createModelFile(model, preparation), tableOf(data, model.columns));
  const { dataset } = await new Pipeline(table, classify).prepare(preparation, model.columns);
  const engine = createEngine();
  await engine.load(dataset);
  const { cluster, uncertainty, sizes } = await engine.assign(model, {
    groups: groupsOf({ model, populations }),
  });
  return { cluster, uncertainty, sizes };
}
