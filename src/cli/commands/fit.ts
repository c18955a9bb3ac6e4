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
    const input = await prepare(table, file, values);
    const findBest = () => fitAndAssign(table, input, values, { options: searchOptionsOf(values) });
    await writeAndReport(file, values, findBest, summaryOf);
  },
});
