import { type UnzipFileFilter, type Unzipped, unzipSync, zipSync } from 'fflate';
import { formatCount } from '../format.ts';
import { InputError } from '../input-error.ts';
import { formatBytes, LIMITS } from './limits.ts';

const EXCEL_ROWS = 2 ** 20;
/** A row's or a cell's tag: the letters and digits of its address, and the slash if it is empty. */
const ADDRESSED_TAG = /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r=["']([A-Z]*)([^"'<>]*)[^<>]*?(\/?)>/g;

export const damaged = () =>
  new InputError('It is a damaged workbook or ZIP archive. Save it again, as xlsx or CSV.');

/** The XML of a workbook that is within the limits, as an archive that needs no more inflating. */
export async function checkedArchive(file: Blob): Promise<ArrayBuffer> {
  checkSize(file.size);
  const archive = new Uint8Array(await file.arrayBuffer());
  const isXml = (name: string) => /\.(xml|rels)$/i.test(name);

  let size = 0;
  let isWorkbook = false;
  // This first look reads only the directory.
  unzip(archive, ({ name, originalSize }) => {
    if (isXml(name)) size += originalSize;
    isWorkbook ||= name === 'xl/workbook.xml';
    return false;
  });
  if (!isWorkbook) {
    throw new InputError(
      'It is a ZIP archive, or a workbook other than xlsx. Unpack it, or save the table as xlsx or CSV.',
    );
  }
  checkSize(size);

  const files = unzip(archive, ({ name }) => isXml(name));
  for (const [name, xml] of Object.entries(files)) {
    if (name.includes('sheet')) checkExtent(new TextDecoder().decode(xml));
  }
  return zipSync(files, { level: 0 }).buffer as ArrayBuffer;
}

function unzip(archive: Uint8Array, filter: UnzipFileFilter): Unzipped {
  try {
    return unzipSync(archive, { filter });
  } catch {
    throw damaged();
  }
}

function checkSize(bytes: number): void {
  if (bytes <= LIMITS.workbookBytes) return;
  throw new InputError(
    `It unpacks to ${formatBytes(bytes)} or more, and the limit for a workbook is ${formatBytes(LIMITS.workbookBytes)}. Save the sheet as CSV.`,
  );
}

/** The parser fills the whole rectangle of a sheet, so one far cell could exhaust the memory. */
function checkExtent(xml: string): void {
  let rows = 0;
  let columns = 0;
  for (const [, letters, digits, isEmpty] of xml.matchAll(ADDRESSED_TAG)) {
    if (!(Number(digits) <= EXCEL_ROWS)) throw damaged();
    if (isEmpty || !letters) continue;
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  if (rows * columns <= LIMITS.sheetCells) return;
  throw new InputError(
    `A sheet reaches row ${formatCount(rows)} and column ${formatCount(columns)}, and the limit is ${formatCount(LIMITS.sheetCells)} cells. Delete stray cells far from the table, or save it as CSV.`,
  );
}
