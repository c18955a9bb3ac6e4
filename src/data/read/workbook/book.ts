/** What a workbook says of itself: its sheets, and the strings and formats that they share. */
import { InputError } from '../../input-error.ts';
import { type Archive, damaged, openArchive } from './archive.ts';
import { builtInFormat, type Calendar, type NumberFormat, parseFormat } from './number-formats.ts';
import { isStringRun, isTrue, stringOf, unescaped, walkXml } from './xml.ts';

export interface SheetEntry {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Book {
  archive: Archive;
  sheets: SheetEntry[];
  calendar: Calendar;
  /** The writer asks for every formula to be calculated, as those do that cannot. */
  awaitsCalculation: boolean;
  strings: string[];
  /** By a cell's style. */
  formats: NumberFormat[];
}

interface Link {
  id: string | undefined;
  /** The last word of its type, on which strict and transitional workbooks agree. */
  kind: string | undefined;
  path: string;
}

const notXlsx = () =>
  new InputError(
    'It is a ZIP archive, or a workbook other than xlsx. Unpack it, or save the table as xlsx or CSV.',
  );

export async function openBook(file: Blob): Promise<Book> {
  const archive = await openArchive(file);
  const main = (await linksOf(archive, '')).find(({ kind }) => kind === 'officeDocument');
  const path = main?.path ?? 'xl/workbook.xml';
  if (!archive.has(path) || path.endsWith('.bin')) throw notXlsx();

  const links = await linksOf(archive, path);
  const linkById = new Map(links.map((link) => [link.id, link]));
  const sheets: SheetEntry[] = [];
  let calendar: Calendar = 1900;
  let awaitsCalculation = false;
  await walkXml(archive.unpack(path), {
    open(name, parent, attributes) {
      if (parent === undefined && name !== 'workbook') throw notXlsx();
      if (name === 'workbookPr' && isTrue(attributes().date1904)) calendar = 1904;
      if (name === 'calcPr') awaitsCalculation = isTrue(attributes().fullCalcOnLoad);
      if (name !== 'sheet' || parent !== 'sheets') return;
      const sheet = attributes();
      const link = linkById.get(Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1]);
      // Charts and macros have tabs too.
      if (link?.kind !== 'worksheet') return;
      const isHidden = /hidden/i.test(sheet.state ?? '');
      sheets.push({ name: stringOf(unescaped(sheet.name)), path: link.path, isHidden });
    },
  });
  if (sheets.length === 0) throw damaged();

  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) =>
    [links.find(({ kind }) => kind === wanted)?.path, `xl/${wanted}.xml`].find(
      (candidate) => candidate && archive.has(candidate),
    ),
  );
  return {
    archive,
    sheets,
    calendar,
    awaitsCalculation,
    strings: strings ? await readStrings(archive, strings) : [],
    formats: styles ? await readFormats(archive, styles) : [],
  };
}

/** The parts that a part refers to. They may lie anywhere in the archive. */
async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const path = part.replace(/[^/]*$/, '_rels/$&.rels');
  const links: Link[] = [];
  if (!archive.has(path)) return links;
  await walkXml(archive.unpack(path), {
    open(name, _, attributes) {
      if (name !== 'Relationship') return;
      const { Id, Type, Target } = attributes();
      links.push({ id: Id, kind: Type?.split('/').at(-1), path: follow(part, unescaped(Target)) });
    },
  });
  return links;
}

function follow(from: string, target: string): string {
  const steps = /^[/\\]/.test(target) ? [] : from.split('/').slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  let runs = '';
  await walkXml(archive.unpack(path), {
    close(name, parent, text) {
      if (isStringRun(name, parent)) runs += text;
      if (name !== 'si') return;
      strings.push(stringOf(runs));
      runs = '';
    },
  });
  return strings;
}

async function readFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const spelledOut = new Map<number, NumberFormat>();
  const ids: number[] = [];
  await walkXml(archive.unpack(path), {
    open(name, parent, attributes) {
      if (name === 'xf' && parent === 'cellXfs') ids.push(Number(attributes().numFmtId));
      if (name !== 'numFmt' || parent !== 'numFmts') return;
      const { numFmtId, formatCode } = attributes();
      // Excel allows no longer code.
      spelledOut.set(Number(numFmtId), parseFormat(unescaped(formatCode).slice(0, 255)));
    },
  });
  return ids.map((id) => spelledOut.get(id) ?? builtInFormat(id));
}
