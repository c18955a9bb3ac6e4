import { strToU8, zipSync } from 'fflate';

/** `days` since the end of 1899 are shown as a date and time. */
type Cell = string | number | { days: number } | null;

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const STYLES_LINK = `<Relationship Id="styles" Type="${LINKS}/styles" Target="styles.xml"/>`;
const STYLES = `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`;

/** The least xlsx file that holds these sheets, of up to 26 columns. */
export function workbookFile(sheets: Record<string, Cell[][]>): Buffer {
  const names = Object.keys(sheets);
  const entries = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`);
  const links = names.map(
    (_, i) => `<Relationship Id="s${i}" Type="${LINKS}/worksheet" Target="worksheets/s${i}.xml"/>`,
  );
  const files = [
    [
      'xl/workbook.xml',
      `<workbook ${MAIN} xmlns:r="${LINKS}"><sheets>${entries.join('')}</sheets></workbook>`,
    ],
    [
      'xl/_rels/workbook.xml.rels',
      `<Relationships>${links.join('')}${STYLES_LINK}</Relationships>`,
    ],
    ['xl/styles.xml', STYLES],
    ...names.map((name, i) => [`xl/worksheets/s${i}.xml`, sheetXml(sheets[name])]),
  ];
  const archive = Object.fromEntries(files.map(([path, xml]) => [path, strToU8(xml)]));
  return Buffer.from(zipSync(archive, { mtime: '2020-01-01' }));
}

function sheetXml(rows: Cell[][]): string {
  const cellXml = (cell: Cell, at: string) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${at}"><v>${cell}</v></c>`;
    if (typeof cell === 'object') return `<c r="${at}" s="1"><v>${cell.days}</v></c>`;
    return `<c r="${at}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  const lines = rows.map((cells, i) => {
    const xml = cells.map((cell, j) => cellXml(cell, String.fromCharCode(65 + j) + (i + 1)));
    return `<row r="${i + 1}">${xml.join('')}</row>`;
  });
  return `<worksheet ${MAIN}><sheetData>${lines.join('')}</sheetData></worksheet>`;
}
