import readXlsxFile, { type Sheet } from 'read-excel-file/universal';
import { listOf, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import { readDelimited } from './delimited/read-delimited.ts';
import type { Contents, ReadOptions, ReadTable } from './reading.ts';
import { checkedArchive, damaged } from './workbook-archive.ts';

/** An xlsx workbook. A sheet is read as text would be, so titles, gaps and strays fare the same. */
export async function openWorkbook(file: Blob): Promise<Contents> {
  const sheets = await readXlsxFile(await checkedArchive(file)).catch(() => {
    throw damaged();
  });
  const names = sheets.map(({ sheet }) => sheet);

  async function read(options: ReadOptions): Promise<ReadTable> {
    const chosen =
      options.sheet === undefined
        ? likeliestSheet(sheets)
        : sheets.find(({ sheet }) => sheet === options.sheet);
    if (!chosen) {
      throw new InputError(
        `It has no sheet ${quote(options.sheet ?? '')}. Choose among ${listOf(names.map(quote))}.`,
      );
    }
    const others = names.filter((name) => name !== chosen.sheet).map(quote);
    const choice = `sheet ${quote(chosen.sheet)}; with --sheet, choose among the others: ${listOf(others)}.`;
    const table = await readSheet(chosen, options).catch((error: unknown) => {
      if (others.length === 0 || !(error instanceof InputError)) throw error;
      throw new InputError(`${error.message} That is ${choice}`);
    });
    if (others.length > 0) {
      table.notes.unshift(`Read ${choice}`);
      table.part = `Sheet ${names.indexOf(chosen.sheet) + 1} of ${names.length}`;
    }
    return { ...table, sheet: chosen.sheet };
  }

  return { format: 'xlsx', parts: names, read };
}

/** The first with several rows of numbers, which passes over a cover sheet or a legend. */
function likeliestSheet(sheets: Sheet[]): Sheet | undefined {
  const hasNumbers = ({ data }: Sheet) =>
    data.filter((row) => row.some((cell) => typeof cell === 'number')).length > 1;
  return sheets.find(hasNumbers) ?? sheets.find(({ data }) => data.length > 0) ?? sheets[0];
}

/** Excel stores a fraction of a day, which the reader rounds down: 01:00 can come as 00:59:59.999. */
function dateText(date: Date): string {
  const next = date.getTime() + 1;
  const meant = next % 10 === 0 ? new Date(next) : date;
  return meant.toJSON()?.replace(/(T00:00:00)?\.000Z$/, '') ?? '';
}

function readSheet({ data }: Sheet, options: ReadOptions): Promise<ReadTable> {
  const { header, skipLines, decimal: given } = options.dialect ?? {};
  // Stored numbers have no decimal mark. Only a sheet of numbers typed as text needs a guess.
  const hasFractions = data.some((row) => row.some((c) => typeof c === 'number' && c % 1 !== 0));
  const decimal = given ?? (hasFractions ? 'point' : undefined);
  const textOf = (cell: unknown) => {
    if (typeof cell === 'number') return String(cell).replace('.', given === 'comma' ? ',' : '.');
    if (cell instanceof Date) return dateText(cell);
    // One line per row, so that the line numbers in messages are the sheet's row numbers.
    const text = String(cell ?? '').replace(/\p{Cc}+/gu, ' ');
    return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const text = data.map((row) => row.map(textOf).join('\t')).join('\n');
  const dialect = { encoding: 'utf-8', separator: 'tab', decimal, header, skipLines } as const;
  return readDelimited(new Blob([text]), { ...options, dialect });
}
