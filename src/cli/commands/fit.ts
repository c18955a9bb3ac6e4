import { groupsFor } from '../../mixture/groups/cut.ts';
import { defineCommand } from '../command.ts';
import { FIT_OPTIONS, searchOptionsOf } from '../fit/options.ts';
import { prepare } from '../fit/prepare.ts';
import { fitAndAssign, writeAndReport } from '../fit/run.ts';
import { summaryOf } from '../fit/summary.ts';
import { readInput } from '../input.ts';

export const fit = defineCommand({
  name: 'fit',
  summary:
    'Fits mixtures to the columns of a file, picks the best, and assigns each row to a cluster.',
  operands: 'FILE',
  options: FIT_OPTIONS,

  async run(values, file) {
    const table = await readInput(file, values);
    const input = await prepare(table, values);
    const findBest = () =>
      fitAndAssign(table, input, values, async (engine, hooks) => {
        const search = await engine.search(searchOptionsOf(values), hooks);
        if (values.populations === undefined) return { search };
        return { search, groups: await groupsFor(engine, search.best, values.populations) };
      });
    await writeAndReport(file, values, findBest, summaryOf);
  },
});
