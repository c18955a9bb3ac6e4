/** Sees to it that the levels of a factor are those that the user meant. */
import { countOf, formatCount, listOf, quote } from '../../data/format.ts';
import { InputError, unlessRefused } from '../../data/input-error.ts';
import { lookalikeNotes, looseSpelling } from '../../data/labels/spelling.ts';
import { isMissingNumber, isNonValue, kindOfCell } from '../../data/read/delimited/cells.ts';
import type { Column, NumberColumn, Table, TextColumn } from '../../data/table.ts';
import { asCodes } from '../../data/written.ts';
import { makesFactor } from './factors.ts';
import { childrenOf, formulaName, type Node, namesIn, parseFormula } from './parse.ts';
import { withoutDots } from './terms.ts';

/** Fewer different numbers than this may be doses or grades. */
const FEWEST_MEASUREMENTS = 8;
/** Levels have this many rows each, or more. */
const ROWS_PER_LEVEL = 3;

/** As a label, by `factor`, after "|" or compared with text; or else as whatever it holds. */
type Use = 'label' | 'plain';

function addUses(node: Node, use: Use, uses: Map<string, Set<Use>>): void {
  if (node.kind === 'name') uses.set(node.name, (uses.get(node.name) ?? new Set<Use>()).add(use));
  const isFactor = makesFactor(node);
  for (const child of childrenOf(node)) {
    const isRight = node.kind === 'binary' && child === node.right;
    const isLabel =
      node.kind === 'binary' && (node.right.kind === 'text' || (node.operator === '|' && isRight));
    addUses(child, isFactor || isLabel ? 'label' : 'plain', uses);
  }
}

/** The names in "y ~ . - id" that are taken away. */
function removedIn(node: Node): string[] {
  if (node.kind !== 'binary' || !'+-'.includes(node.operator)) return [];
  const own = node.operator === '-' ? namesIn(node.right).map(({ name }) => name) : [];
  return [...removedIn(node.left), ...own];
}

function usesIn(table: Table, texts: string[]): Map<string, Set<Use>> {
  const uses = new Map<string, Set<Use>>();
  const names = table.columns.map(({ name }) => name);
  for (const text of texts) {
    const formula = unlessRefused(() =>
      withoutDots(parseFormula(text.includes('~') ? text : `~ ${text}`), names),
    );
    // The formula's own setting names the fault.
    if (!formula) continue;
    const own = new Map<string, Set<Use>>();
    addUses(formula.right, 'plain', own);
    for (const name of removedIn(formula.right)) own.delete(name);
    if (formula.response) addUses(formula.response, 'plain', own);
    for (const [name, kinds] of own) uses.set(name, new Set([...(uses.get(name) ?? []), ...kinds]));
  }
  return uses;
}

/** "none" is a dose, whereas "?" is no value. */
const isGap = (text: string) => isMissingNumber(text) && !/^(none|nil)$/i.test(text);

function strayWarnings({ name, values, written }: NumberColumn): string[] {
  const words = [...(written?.texts ?? [])].filter(
    ([row, text]) => Number.isNaN(values[row]) && !isGap(text),
  );
  if (words.length === 0) return [];
  const spellings = listOf([...new Set(words.map(([, text]) => quote(text)))]);
  return [
    `Column ${quote(name)} has ${spellings} among its numbers, in ${countOf(words.length, 'row')}. Such cells count as missing.`,
  ];
}

/** Refuses measurements that a few words have turned into text, and doubts a column that may be such. */
function mixtureWarnings({ name, levels, codes }: TextColumn): string[] {
  const kinds = levels.map((level) => kindOfCell(level));
  const numbers = levels.filter((_, code) => kinds[code] === 'number');
  const words = levels.filter((_, code) => kinds[code] === 'word');
  const isValue = (word: string) => isNonValue(word) || /^[<>≤≥]/.test(word);
  const others = words.filter((word) => !isValue(word));
  if (words.length === 0 || numbers.length <= others.length) return [];

  const cellsOf = (kind: string) => codes.filter((code) => kinds[code] === kind).length;
  const first = codes.findIndex((code) => kinds[code] === 'word');
  const fact = `Column ${quote(name)} holds numbers, but also ${listOf(words.slice(0, 5).map(quote), words.length)} in ${countOf(cellsOf('word'), 'cell')}, first in row ${formatCount(first + 1)}`;
  const cure = `Write numbers or NA in those cells, or factor(${formulaName(name)}) if levels are meant.`;
  const areScattered = cellsOf('number') < ROWS_PER_LEVEL * numbers.length;
  if (numbers.length >= FEWEST_MEASUREMENTS && (areScattered || others.length === 0)) {
    throw new InputError(`${fact}. ${cure}`);
  }
  return [`${fact}, so each number is a level. ${cure}`];
}

function levelWarnings({ name, levels }: TextColumn): string[] {
  // A dash is a level beside a plus.
  const gaps = levels.filter((level) => isGap(level) && !levels.includes('+'));
  const keyOf = (level: string) =>
    /^\d{1,15}\.0+$/.test(level) ? level.split('.')[0] : looseSpelling(level);
  return [
    ...lookalikeNotes(name, levels, keyOf),
    ...(gaps.length > 0
      ? [
          `Column ${quote(name)} has ${listOf(gaps.map(quote))} as a level. If that means missing, write NA.`,
        ]
      : []),
  ];
}

/** The table with codes such as 007 as text where these formulas use them only as labels, and any doubts. */
export function withLevels(table: Table, formulas: string[]): { table: Table; warnings: string[] } {
  const uses = usesIn(table, formulas);
  const warnings: string[] = [];
  const columns = table.columns.map((read): Column => {
    const own = uses.get(read.name);
    if (!own) return read;
    const isPlain = own.has('plain');
    const column = (read.kind === 'number' && !isPlain && asCodes(read, isGap)) || read;
    if (column.kind === 'number') warnings.push(...strayWarnings(column));
    else warnings.push(...(isPlain ? mixtureWarnings(column) : []), ...levelWarnings(column));
    return column;
  });
  return { table: { ...table, columns }, warnings };
}
