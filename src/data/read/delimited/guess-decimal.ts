import { quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { cleanCell, parseNumber } from './cells.ts';
import type { DecimalMark, Separator } from './dialect.ts';
import type { Row, Shortcut } from './rows.ts';

/** Passes over text in which no cell can have a mark, so that whole numbers are not split twice. */
export function skipUnmarked(separator: Separator): Shortcut {
  const telling = separator === 'comma' ? /[".]/ : /[".,]/;
  return (text) => {
    if (telling.test(text)) return { length: 0, lines: 0 };
    return { length: text.lastIndexOf('\n') + 1, lines: text.split('\n').length - 1 };
  };
}

/**
 * Reads on until cells show the decimal mark: "1,5" and "1.234,5" do, whereas "1,234" is a number
 * under either. `doubt` is set where custom alone decided.
 */
export async function guessDecimal(
  batches: AsyncIterable<{ rows: Row[] }>,
  separator: Separator,
  firstDataLine: number,
): Promise<{ decimal: DecimalMark; doubt?: string }> {
  const votes = { point: 0, comma: 0 };
  const unclear: Partial<Record<DecimalMark, { text: string; line: number }>> = {};
  const unclearCount = { point: 0, comma: 0 };

  for await (const { rows } of batches) {
    for (const { cells, line } of rows) {
      if (line < firstDataLine) continue;
      for (const cell of cells) {
        if (!cell.includes('.') && !cell.includes(',')) continue;
        const text = cleanCell(cell);
        const byPoint = parseNumber(text, 'point');
        const byComma = parseNumber(text, 'comma');
        if (byPoint && byComma) {
          const mark = text.includes('.') ? 'point' : 'comma';
          unclear[mark] ??= { text, line };
          unclearCount[mark]++;
        } else if (byPoint) votes.point++;
        else if (byComma) votes.comma++;
      }
    }
    // A slip of the pen, one "1,5" among many "1.234", must not multiply the rest by a thousand.
    if (votes.point > votes.comma + unclearCount.comma / 20) return { decimal: 'point' };
    if (votes.comma > votes.point + unclearCount.point / 20) return { decimal: 'comma' };
  }

  // Semicolons go with decimal commas, so there a point is no more telling than a comma.
  const example = unclear.comma ?? unclear.point;
  if (!example) return { decimal: 'point' };
  const where = `${quote(example.text)} on line ${example.line}`;
  if (unclear.comma || separator === 'semicolon') {
    throw new InputError(
      `The mark in ${where} could set off decimals or thousands, and other cells do not settle it. Choose --decimal point or --decimal comma.`,
    );
  }
  const doubt = `Took the point in ${where} for a decimal point; if it groups thousands, choose --decimal comma.`;
  return { decimal: 'point', doubt: separator === 'comma' ? undefined : doubt };
}
