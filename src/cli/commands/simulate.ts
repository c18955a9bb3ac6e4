import { countOf } from '../../data/format.ts';
import { parseModelFile } from '../../mixture/model/model-file.ts';
import { simulatedCsv } from '../../mixture/model/simulate.ts';
import { DEFAULT_OPTIONS } from '../../mixture/search/options.ts';
import { defineCommand } from '../command.ts';
import { FIT_OPTIONS } from '../fit/options.ts';
import { wholeOption } from '../options.ts';
import { readStored } from '../stored.ts';
import { warn } from '../terminal.ts';

const USUAL_ROWS = 1000;

export const simulate = defineCommand({
  name: 'simulate',
  summary: 'Draws new rows from a saved mixture, and prints them with their clusters as CSV.',
  operands: 'MODEL',
  options: {
    rows: wholeOption(1, 1e9, `The number of rows to draw. Default: ${USUAL_ROWS}.`),
    seed: { ...FIT_OPTIONS.seed, help: `Fixes the draws. Default: ${DEFAULT_OPTIONS.seed}.` },
  },
  async run({ rows = USUAL_ROWS, seed = DEFAULT_OPTIONS.seed }, path) {
    const file = await readStored(path, parseModelFile);
    let overflowed = 0;
    for (const chunk of simulatedCsv(file, { rows, seed, onOverflow: () => overflowed++ })) {
      const readerLeft = await new Promise((resolve) => process.stdout.write(chunk, resolve));
      if (readerLeft) return;
    }
    if (overflowed > 0) {
      warn(
        `In ${countOf(overflowed, 'row')}, a value is too large to hold and is written as Infinity. The model's tails are too heavy for its transforms: fit a family with lighter tails.`,
      );
    }
  },
});
