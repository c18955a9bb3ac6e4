/** Gating-ML's dimensions, with the transformations and spectrum matrices that they refer to. */
import { quote } from '../../../data/format.ts';
import { isTrue } from '../../../data/read/workbook/xml.ts';
import type { Dimension } from '../../gates/dimension.ts';
import { type GateMatrix, GateMatrixSchema } from '../../gates/gate-matrix.ts';
import { GateTransformSchema } from '../../transforms/gate-transform.ts';
import { checked } from '../gate-file.ts';
import {
  childOf,
  childrenOf,
  type Element,
  Fault,
  intervalOf,
  numbersOf,
  textOf,
  valuesOf,
} from '../xml.ts';

const PARAMETERS = new Map([
  ['flin', 'TA'],
  ['flog', 'TM'],
  ['fasinh', 'TMA'],
  ['logicle', 'TWMA'],
  ['hyperlog', 'TWMA'],
]);

const namesIn = (element: Element | undefined) =>
  childrenOf(element, 'fcs-dimension').map((one) => textOf(one, 'name'));

export class Definitions {
  /** Those that have been referred to, by id. */
  readonly matrices = new Map<string, GateMatrix>();
  private readonly elements: Element[];

  constructor(elements: Element[]) {
    this.elements = elements.filter(({ name }) => /^(transformation|spectrumMatrix)$/.test(name));
  }

  dimension(element: Element): Dimension {
    const reference = element.attributes.get('compensation-ref') ?? 'uncompensated';
    const matrix = /^(FCS|uncompensated)$/.test(reference) ? undefined : this.matrix(reference);
    const made = childOf(element, 'new-dimension');
    const { ratio, names } = made
      ? this.ratio(textOf(made, 'transformation-ref'))
      : { ratio: undefined, names: namesIn(element) };
    const [column, over] = names.map((name) => (matrix ? fluorochromeOf(matrix, name) : name));
    if (column === undefined) throw new Fault('a dimension names no channel');
    const scale = element.attributes.get('transformation-ref');
    return {
      column,
      compensation: matrix ? { matrix: matrix.name } : reference === 'FCS' ? 'file' : 'none',
      ...(ratio && { ratio: { over, ...ratio } }),
      ...(scale ? this.scale(scale) : { transform: { kind: 'none' } }),
    };
  }

  private find(name: string, id: string): Element {
    const found = this.elements.find((one) => one.name === name && one.attributes.get('id') === id);
    if (!found) throw new Fault(`the file has no ${name} ${quote(id)}`);
    return found;
  }

  private transformation(id: string) {
    const element = this.find('transformation', id);
    const bounds = intervalOf(element, 'boundMin', 'boundMax');
    const formula = element.children.find(({ name }) => name !== 'custom_info');
    return { formula, bounded: Object.keys(bounds).length > 0 && { bounds } };
  }

  private ratio(id: string) {
    const { formula, bounded } = this.transformation(id);
    const names = namesIn(formula);
    if (formula?.name !== 'fratio' || names.length !== 2)
      throw new Fault(`the transformation ${quote(id)} is no ratio of two channels`);
    return { names, ratio: { ...numbersOf(formula, 'A', 'B', 'C'), ...bounded } };
  }

  private scale(id: string): Pick<Dimension, 'transform' | 'bounds'> {
    const { formula, bounded } = this.transformation(id);
    const what = `the transformation ${quote(id)}`;
    const parameters = PARAMETERS.get(formula?.name ?? '');
    if (!parameters) throw new Fault(`${what} is no scale of Gating-ML 2.0`);
    const transform = { kind: formula?.name, ...numbersOf(formula, ...parameters) };
    return { transform: checked(GateTransformSchema, transform, what), ...bounded };
  }

  private matrix(id: string): GateMatrix {
    const matrix = this.matrices.get(id) ?? matrixOf(this.find('spectrumMatrix', id), id);
    this.matrices.set(id, matrix);
    return matrix;
  }
}

/** Comp_FITC-A is the compensated FITC-A, which the page knows under the detector's name. */
function withoutPrefix(name: string, detectors: string[]): string {
  const bare = name.replace(/^Comp[-_]/, '');
  return detectors.includes(bare) ? bare : name;
}

function matrixOf(element: Element, name: string): GateMatrix {
  const detectors = namesIn(childOf(element, 'detectors'));
  const fluorochromes = namesIn(childOf(element, 'fluorochromes')).map((one) =>
    withoutPrefix(one, detectors),
  );
  const rows = childrenOf(element, 'spectrum').map((row) => valuesOf(row, 'coefficient'));
  const inverted = isTrue(element.attributes.get('matrix-inverted-already'));
  // An inverse has a row for each detector. One that is not square shows if it is written the other way.
  const isTurned = inverted && rows.length < detectors.length;
  const coefficients = isTurned ? detectors.map((_, k) => rows.map((row) => row[k])) : rows;
  const matrix = { name, fluorochromes, detectors, coefficients, ...(inverted && { inverted }) };
  return checked(GateMatrixSchema, matrix, `the matrix ${quote(name)}`);
}

/** Under a square matrix, a detector's name stands for the fluorochrome in its place. */
function fluorochromeOf({ fluorochromes, detectors }: GateMatrix, name: string): string {
  const bare = withoutPrefix(name, detectors);
  if (fluorochromes.includes(bare) || fluorochromes.length < detectors.length) return bare;
  return fluorochromes[detectors.indexOf(name)] ?? name;
}
