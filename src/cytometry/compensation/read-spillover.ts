/** The spillover matrix in a text file, in FlowJo's matrix file or workspace, or in an FCS file. */
import { quote, toNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { guessEncoding } from '../../data/read/delimited/decode.ts';
import { faultOf, openContents } from '../../data/read/read-table.ts';
import type { Spillover } from '../../data/table.ts';
import { childrenOf, type Element, parseXml } from '../exchange/xml.ts';
import { checkInvertible } from './compensate.ts';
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
  return /^\s*<(\?xml|\w+:\w+\s|Workspace)/.test(text) ? fromFlowJo(text) : parseMatrixText(text);
}

const matricesIn = (element: Element): Element[] =>
  element.name === 'spilloverMatrix' ? [element] : element.children.flatMap(matricesIn);

function fromFlowJo(text: string): Spillover {
  const matrices = matricesIn(parseXml(text)).map(squareOf);
  const distinct = new Set(matrices.map((one) => JSON.stringify(one))).size;
  if (distinct === 1) return matrices[0];
  throw new InputError(
    `It holds ${distinct ? `${distinct} different matrices` : 'no spillover matrix'}. Save the one that you want from FlowJo's matrix editor.`,
  );
}

function squareOf(element: Element): Spillover {
  const nameOf = ({ attributes }: Element) => attributes.get('parameter') ?? '';
  const rows = childrenOf(element, 'spillover');
  const channels = rows.map(nameOf);
  const matrix = rows.map((row) => {
    const cells = new Map(row.children.map((cell) => [nameOf(cell), cell.attributes.get('value')]));
    const entries = channels.map((detector) => toNumber(cells.get(detector) ?? ''));
    if (cells.size === channels.length && !entries.some(Number.isNaN)) return entries;
    throw new InputError(
      `The row of ${quote(nameOf(row))} has not one number for each dye. Give a square matrix, or unmix spectral data in FlowJo first.`,
    );
  });
  return inFractions({ channels, matrix });
}
