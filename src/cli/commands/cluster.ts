import { holdsEvents } from '../../data/channels/roles.ts';
import { describeClusters } from '../../data/statistics/group-sentences.ts';
import { MOST_POPULATIONS } from '../../mixture/search/options.ts';
import { defineCommand } from '../command.ts';
import { clusterSummaryOf } from '../fit/cluster-summary.ts';
import { FIT_OPTIONS, fitOptions, PREPARATION_OPTIONS } from '../fit/options.ts';
import { prepare } from '../fit/prepare.ts';
import { fitAndAssign, writeAndReport } from '../fit/run.ts';
import { READING_OPTIONS, readInput } from '../input.ts';
import { textOption, wholeOption } from '../options.ts';

const OPTIONS = {
  columns: textOption(
    'A,B,C',
    'The columns to use, which may be text with a few levels. Default: every informative column of numbers.',
  ),
  clusters: wholeOption(
    1,
    MOST_POPULATIONS,
    'The number of clusters. Default: found from the data.',
  ),
  ...fitOptions('label', 'unlabelled'),
  transform: {
    ...FIT_OPTIONS.transform,
    help: 'none, log, arcsinh:COFACTOR or logicle, for every column. The default, auto, transforms cytometry markers on a linear scale, and other columns that have a long right tail.',
  },
  ...PREPARATION_OPTIONS,
  ...fitOptions('seed', 'bootstrap', 'threads', 'out', 'json'),
  ...READING_OPTIONS,
};

export const cluster = defineCommand({
  name: 'cluster',
  summary:
    'Finds the groups in a file, as the page does, and describes them with skewed components.',
  operands: 'FILE',
  options: OPTIONS,

  async run(values, file) {
    const table = await readInput(file, values);
    const began = performance.now();
    const input = await prepare(table, file, values, { automatic: true });
    const automatic = { clusters: values.clusters, seed: values.seed, events: holdsEvents(table) };
    const find = async () => {
      const fitted = await fitAndAssign(table, input, values, { options: {}, automatic });
      fitted.result.search.seconds = (performance.now() - began) / 1000;
      return fitted;
    };
    await writeAndReport(file, values, find, (result, assignments) =>
      clusterSummaryOf(result, describeClusters(table, input.prepared.dataset, assignments)),
    );
  },
});
