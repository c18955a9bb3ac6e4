import type { Command } from './command.ts';
import { calibrate } from './commands/calibrate.ts';
import { cluster } from './commands/cluster.ts';
import { fit } from './commands/fit.ts';
import { gate } from './commands/gate.ts';
import { inspect } from './commands/inspect.ts';
import { pool } from './commands/pool.ts';
import { predict } from './commands/predict.ts';
import { regress } from './commands/regress.ts';
import { series } from './commands/series.ts';
import { simulate } from './commands/simulate.ts';
import { skewness } from './commands/skewness.ts';
import { step } from './commands/step.ts';
import { train } from './commands/train.ts';

/** In the order of `--help`. `skewmix` alone is `serve`, which has no name. */
export const COMMANDS: Command[] = [
  cluster,
  inspect,
  fit,
  train,
  predict,
  simulate,
  gate,
  skewness,
  pool,
  calibrate,
  step,
  regress,
  series,
];
