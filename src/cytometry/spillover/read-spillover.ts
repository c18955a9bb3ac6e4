/** The spillover matrix in a text file, in FlowJo's matrix file or workspace, or in an FCS file. */
import { quote, toNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { checkInvertible } from '../../data/preparation/compensate.ts';
import { guessEncoding } from '../../data/read/delimited/decode.ts';
import { faultOf, openContents } from '../../data/read/read-table.ts';
import { unescaped, walkXml } from '../../data/read/workbook/xml.ts';
import type { Spillover } from '../../data/table.ts';
import { inFractions, parseMatrixText } from './matrix-text.ts';

/** Above a workspace of hundreds of samples. */
const MOST_BYTES = 100e6;

export async function readSpillover(file: Blob, name: string): Promise<Spillover> {
  try {
    const { channels, matrix } = await matrixIn(file);
    checkInvertible({ channels, matrix });
    return { channels, matrix };
  } catch (error) {
    throw new InputError(`Cannot take a matrix from ${quote(name)}. ${faultOf(error)}`);
  }
}

async function matrixIn(file: Blob): Promise<Spillover> {
  if (/^FCS\d/.test(await file.slice(0, 4).text())) {
    const { spillover } = await (await openContents(file, {})).read({ enoughRows: 1 });
    if (spillover) return spillover;
    throw new InputError('It states no usable spillover matrix. Choose a file that does.');
  }
  if (file.size > MOST_BYTES)
    throw new InputError('It is too large to be one. Choose a CSV, .mtx or FCS file.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder(guessEncoding(bytes.subarray(0, 4096))).decode(bytes);
  return /^\s*<(\?xml|\w+:\w+\s|Workspace)/.test(text) ? fromFlowJo(bytes) : parseMatrixText(text);
}

/** By dye, then by detector. */
type Rows = Map<string, Map<string, number>>;

async function fromFlowJo(bytes: Uint8Array): Promise<Spillover> {
  const found: Rows[] = [];
  let row = new Map<string, number>();
  async function* pieces() {
    yield bytes;
  }
  await walkXml(pieces(), {
    open(element, parent, attributes) {
      const attribute = (name: string) =>
        unescaped(Object.entries(attributes()).find(([key]) => key.endsWith(`:${name}`))?.[1]);
      if (element === 'spilloverMatrix') found.push(new Map());
      if (element === 'spillover') {
        row = new Map();
        found.at(-1)?.set(attribute('parameter'), row);
      }
      if (parent === 'spillover') row.set(attribute('parameter'), toNumber(attribute('value')));
    },
  }).catch(() => {
    throw new InputError('Its XML is cut short or damaged. Save it again from FlowJo.');
  });
  const matrices = found.map(squareOf);
  const distinct = new Set(matrices.map((one) => JSON.stringify(one))).size;
  if (distinct === 1) return matrices[0];
  throw new InputError(
    `It holds ${distinct ? `${distinct} different matrices` : 'no spillover matrix'}. Save the one that you want from FlowJo's matrix editor.`,
  );
}

function squareOf(rows: Rows): Spillover {
  const channels = [...rows.keys()];
  const matrix = [...rows].map(([dye, row]) => {
    const entries = channels.map((detector) => row.get(detector) ?? Number.NaN);
    if (row.size === channels.length && !entries.some(Number.isNaN)) return entries;
    throw new InputError(
      `The row of ${quote(dye)} has not one number for each dye. Give a square matrix, or unmix spectral data in FlowJo first.`,
    );
  });
  return inFractions({ channels, matrix });
}
