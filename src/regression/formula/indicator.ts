import { formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { finiteValues } from './evaluate.ts';
import { labelsOf } from './factors.ts';
import type { Frame } from './frame.ts';
import { type Formula, type Node, textOf } from './parse.ts';

/** A column of 1 and 0, yes and no or true and false, or a comparison such as y > 0. */
export function indicatorOf(node: Node, formula: Formula, frame: Frame): boolean[] {
  const texts =
    labelsOf(node, formula, frame)?.(frame) ??
    Array.from(finiteValues(node, formula, frame), String);
  const bad = texts.findIndex((text) => !/^(0|1|true|false|yes|no)$/i.test(text));
  if (bad < 0) return texts.map((text) => /^(1|true|yes)$/i.test(text));
  throw new InputError(
    `${quote(textOf(formula, node))} is ${quote(texts[bad])} in row ${formatCount(frame.source[bad] + 1)}. It must be 1 or 0, yes or no, or true or false.`,
  );
}
