import { openAsBlob } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { readSpillover } from '../cytometry/compensation/read-spillover.ts';
import type { GateFile } from '../cytometry/exchange/gate-file.ts';
import { InputError } from '../data/input-error.ts';
import { SEPARATORS, type Separator } from '../data/read/delimited/dialect.ts';
import { checkFileSize } from '../data/read/limits.ts';
import { type ReadOptions, readTable } from '../data/read/read-table.ts';
import type { Table } from '../data/table.ts';
import type { TableKeys } from '../data/tables/layout.ts';
import { readGateFile } from '../study/gating/read-gates.ts';
import type { Values } from './command.ts';
import {
  choiceOption,
  type Option,
  refuse,
  switchOption,
  textOption,
  wholeOption,
} from './options.ts';
import { cannotOpen } from './system-error.ts';
import { withProgress } from './terminal.ts';

const SEPARATOR_NAMES = Object.keys(SEPARATORS) as Separator[];

const separator: Option<Separator> = {
  placeholder: 'NAME',
  help: `What separates the cells: ${SEPARATOR_NAMES.join(', ')}. This and the next four are guessed unless given.`,
  parse: (text, flag) =>
    SEPARATOR_NAMES.find((name) => name === text || SEPARATORS[name] === text) ??
    refuse(flag, text, `one of ${SEPARATOR_NAMES.join(', ')}`),
};

const tables: Option<TableKeys> = {
  placeholder: 'UNIT,ROW[,COLUMN]',
  help: "Each unit is a table; these columns label its cells. With COLUMN, values are in the column value, or in lower and upper. Without, each column of numbers is one of the table's.",
  parse(text, flag) {
    const [unit, row, column, ...more] = text.split(',').map((name) => name.trim());
    if (unit && row && column !== '' && more.length === 0) return { unit, row, column };
    return refuse(flag, text, 'two or three column names, such as year,quarter');
  },
};

/** Shared by every command that reads a table. */
export const READING_OPTIONS = {
  separator,
  decimal: choiceOption(['point', 'comma'], 'The decimal mark.'),
  encoding: textOption('NAME', 'The text encoding, such as utf-8 or windows-1250.'),
  header: choiceOption(['yes', 'no'], "Whether the table's first row holds names."),
  'skip-lines': wholeOption(0, 1_000_000, 'Lines to skip above the table.'),
  sheet: textOption('NAME', "A workbook's sheet. Default: the first in view with rows of numbers."),
  'data-set': wholeOption(1, 5000, 'Which of the data sets chained in an FCS file. Default: 1.'),
  'decode-floats': switchOption(
    "Apply an FCS file's logarithmic amplifiers ($PnE) to floating-point values too.",
  ),
  tables,
  censored: switchOption(
    'Read cells such as <0.01 and >6 as censored values. --tables does so too.',
  ),
  'keep-summaries': switchOption('Read rows such as Total, Mean and SD as data.'),
};

export async function readInput(
  path: string,
  values: Values<typeof READING_OPTIONS>,
  further?: ReadOptions,
): Promise<Table> {
  const file = await openBlob(path);
  const dialect = {
    separator: values.separator,
    decimal: values.decimal,
    encoding: values.encoding,
    header: values.header && values.header === 'yes',
    skipLines: values['skip-lines'],
  };
  const { sheet, tables, censored, 'data-set': dataSet } = values;
  const { 'decode-floats': decodeFloats, 'keep-summaries': keepSummaries } = values;
  const reading = { dialect, sheet, dataSet, tables, censored, decodeFloats, keepSummaries };
  return withProgress('Reading', (onProgress) =>
    readTable(file, basename(path), { ...reading, ...further, onProgress }),
  );
}

/** Reads Gating-ML, a workspace or a preparation. A refusal names the file. */
export async function readGates(path: string): Promise<GateFile> {
  return readGateFile(await openBlob(path)).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`"${path}": ${error.message}`) : error;
  });
}

export const spilloverAt = async (path: string) => readSpillover(await openBlob(path), path);

async function openBlob(path: string): Promise<Blob> {
  try {
    // `openAsBlob` alone would not say why it fails.
    const handle = await open(path);
    try {
      const stats = await handle.stat();
      // Node would give a larger file's Blob the wrong size.
      checkFileSize(stats.size);
      // A pipe can be read only once, whereas the reader looks twice.
      if (!stats.isFile()) return new Blob([await handle.readFile()]);
    } finally {
      await handle.close();
    }
    return await openAsBlob(path);
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(`Cannot read "${path}". ${error.message}`);
    throw cannotOpen(path, error);
  }
}
