/** R's Surv( ) as a response: it becomes a column with censored cells, as the reader makes of <0.1. */
import { formatCount, quote } from '../../data/format.ts';
import type { NumberColumn, Table } from '../../data/table.ts';
import { zeros } from '../../numerics/vector.ts';
import { argumentsOf, type Call, literalsOf } from './arguments.ts';
import { evaluate } from './evaluate.ts';
import { labelsOf } from './factors.ts';
import { columnsIn, frameOf } from './frame.ts';
import {
  type Formula,
  FormulaError,
  formulaName,
  type Node,
  parseFormula,
  textOf,
} from './parse.ts';
import { withoutDots } from './terms.ts';

const TYPES = ['right', 'left', 'interval', 'interval2'];
const EVENT_WORDS = [/^(0|false|no)$/i, /^(1|true|yes)$/i];

export const hasSurvival = (formula = ''): boolean => /^\s*(survival::)?Surv\s*\(/.test(formula);

/** Each row's interval, whose ends are equal where the time was seen, and NaN where it is missing. */
function intervalsIn(table: Table, formula: Formula, call: Call) {
  function fail(node: Node, fault: string): never {
    throw new FormulaError(formula.text, node.at, fault);
  }
  const given = argumentsOf(formula, call, ['time', 'time2', 'event', 'type']);
  const { time = call, time2, event } = given;
  const [type] = given.type ? literalsOf(formula, given.type) : ['right'];
  if (!TYPES.includes(type) || (time2 && event && type !== 'interval'))
    fail(
      given.type ?? call,
      'Surv takes (time, event), with type = "left" if so, or (from, to, type = "interval2"). Times of late entry are not supported.',
    );
  const used = [time, time2, event].flatMap((node) =>
    node ? columnsIn(table, formula, node) : [],
  );
  const frame = frameOf(table, used, [...zeros(table.rows).keys()]);
  const numbers = (node: Node) => evaluate(node, { formula, frame, fitted: frame }).values;

  function statuses(node: Node, most: number): number[] {
    const isMissing = (row: number) =>
      columnsIn(table, formula, node).some((name) => {
        const own = frame.variables.get(name);
        return own instanceof Float64Array ? Number.isNaN(own[row]) : own && own.codes[row] < 0;
      });
    const labels = labelsOf(node, formula, frame)?.(frame);
    const read = labels?.map((label) => EVENT_WORDS.findIndex((word) => word.test(label)));
    const codes = Array.from(read ?? numbers(node), (code, row) =>
      isMissing(row) ? Number.NaN : code,
    );
    // As in R, where 1 and 2 stand for 0 and 1.
    const base = most === 1 && codes.includes(2) && !codes.includes(0) ? 1 : 0;
    const bad = codes.findIndex((code) => code % 1 > 0 || code < base || code > base + most);
    if (bad >= 0)
      fail(
        node,
        `${quote(textOf(formula, node))} is ${labels ? quote(labels[bad]) : codes[bad]} in row ${formatCount(bad + 1)}. It must be ${most === 1 ? '1 for an event and 0 for none' : 'from 0 to 3'}.`,
      );
    return codes.map((code) => code - base);
  }

  const first = numbers(time);
  const needed = (node?: Node) =>
    node ?? fail(call, `Surv of the type ${quote(type)} lacks an argument.`);
  const second = type.startsWith('interval') ? numbers(needed(time2)) : first;
  const marks = type === 'interval' ? needed(event) : (event ?? time2);
  const codes =
    type === 'interval2' || !marks ? undefined : statuses(marks, type === 'interval' ? 3 : 1);
  const intervals = frame.source.map((row): number[] => {
    const [a, b] = [first[row], second[row]];
    if (type === 'interval2')
      return [Number.isNaN(a) ? -Infinity : a, Number.isNaN(b) ? Infinity : b];
    const [above, below] = [
      [a, Infinity],
      [-Infinity, a],
    ];
    return (
      [type === 'left' ? below : above, [a, a], below, [a, b]][codes?.[row] ?? 1] ?? [Number.NaN]
    );
  });
  const reversed = intervals.findIndex(([low, high]) => low > high);
  if (reversed >= 0)
    fail(
      call,
      `the interval of row ${formatCount(reversed + 1)} ends before it begins. Correct that row.`,
    );
  const isKnown = (ends: number[]) => ends.some(Number.isFinite) && !ends.some(Number.isNaN);
  return {
    name: textOf(formula, time).replaceAll('`', ''),
    used,
    intervals: intervals.map((ends) => (isKnown(ends) ? ends : [Number.NaN, Number.NaN])),
  };
}

export function withoutSurvival(table: Table, text: string): { table: Table; formula: string } {
  const written = parseFormula(text);
  if (written.response?.kind !== 'call') return { table, formula: text };
  const { name, used, intervals } = intervalsIn(table, written, written.response);
  const end = (k: number) =>
    Float64Array.from(intervals, (ends) => (ends[0] === ends[1] ? Number.NaN : ends[k]));
  const response: NumberColumn = {
    kind: 'number',
    name,
    values: Float64Array.from(intervals, ([low, high]) => (low === high ? low : Number.NaN)),
    bounds: { lower: end(0), upper: end(1) },
  };
  const others = table.columns.map((column) => column.name).filter((own) => !used.includes(own));
  return {
    table: { ...table, columns: [...table.columns.filter((own) => own.name !== name), response] },
    formula: formulaName(name) + withoutDots(written, others).text.slice(written.response.end),
  };
}
