/** How one sample of a workspace compensates and scales each parameter. */
import { quote } from '../../../data/format.ts';
import { log, pow } from '../../../numerics/elementary.ts';
import type { Dimension } from '../../gates/dimension.ts';
import { type GateMatrix, GateMatrixSchema } from '../../gates/gate-matrix.ts';
import {
  type GateTransform,
  GateTransformSchema,
  gateScaleOf,
} from '../../transforms/gate-transform.ts';
import { attempt, checked } from '../gate-file.ts';
import { childOf, childrenOf, type Element, Fault, numbersOf, textOf, valuesOf } from '../xml.ts';
import { logicleOf } from './biexponential.ts';

/** Every sample's matrix has this name, so that a gate is the same gate under any of them. */
const MATRIX = 'FlowJo';

export interface Axis {
  dimension: Dimension;
  /** Whether the workspace gives its scale. If so, the plot runs from 0 to 1. */
  isScaled: boolean;
  /** From a number in the workspace to the dimension's coordinate. */
  place(value: number): number;
}

export class Axes {
  private readonly sample: Element;
  private readonly keywords: Map<string, string>;
  /** Each channel's number, by its name in the workspace. */
  private readonly numbers = new Map<string, string>();
  readonly matrix: GateMatrix | Fault | undefined;

  /** The `keywords` have their names in capitals. */
  constructor(sample: Element, keywords: Map<string, string>) {
    this.sample = sample;
    this.keywords = keywords;
    for (const [key, name] of keywords) {
      const [, number] = /^\$P(\d+)N$/.exec(key) ?? [];
      // FlowJo lists the compensated parameters after the file's own, and writes a slash as an underscore.
      if (number && !(Number(number) > Number(keywords.get('$PAR'))))
        this.numbers.set(name.trim(), number).set(name.trim().replaceAll('/', '_'), number);
    }
    const element = childOf(sample, 'spilloverMatrix');
    this.matrix = childOf(element, 'spillover') && attempt(() => this.matrixOf(element));
  }

  /** Of the compensated parameters first. */
  all(): Dimension[] {
    const names = childOf(this.sample, 'Transformations')?.children.flatMap(parameterOf) ?? [];
    const axes = names.map((name) => attempt(() => this.axis(name).dimension));
    return axes
      .filter((one): one is Dimension => !(one instanceof Fault))
      .sort((a, b) => Number(a.compensation === 'none') - Number(b.compensation === 'none'));
  }

  axis(parameter: string): Axis {
    const { name, compensation } = this.sourceOf(parameter);
    const scales = childOf(this.sample, 'Transformations')?.children ?? [];
    const [scale] = [parameter, name].flatMap((wanted) =>
      scales.filter((one) => parameterOf(one)[0] === wanted),
    );
    const unit = this.unitOf(name, scale);
    const transform = scale
      ? checked(GateTransformSchema, transformOf(scale, unit), `the scale of ${quote(parameter)}`)
      : { kind: 'none' as const };
    const { forward } = gateScaleOf(transform);
    return {
      dimension: { column: this.channelOf(name), compensation, transform },
      isScaled: Boolean(scale),
      // What a logarithm cannot take lies on the axis.
      place: (value) => (transform.kind === 'flog' && value <= 0 ? 0 : forward(value / unit)),
    };
  }

  private keyword(name: string, letter: string): string | undefined {
    return this.keywords.get(`$P${this.numbers.get(name)}${letter}`);
  }

  private channelOf(name: string): string {
    return this.keyword(name, 'N')?.trim() ?? name;
  }

  private sourceOf(parameter: string): { name: string } & Pick<Dimension, 'compensation'> {
    const attributes = childOf(this.sample, 'spilloverMatrix')?.attributes;
    const [prefix, suffix] = [
      attributes?.get('prefix') ?? 'Comp-',
      attributes?.get('suffix') ?? '',
    ];
    const isMarked = parameter.startsWith(prefix) && parameter.endsWith(suffix);
    const name = parameter.slice(prefix.length, parameter.length - suffix.length);
    const isSpilt = childrenOf(this.sample, 'spilloverMatrix', 'spillover').some(
      (row) => row.attributes.get('parameter') === name,
    );
    // A file that was exported compensated has the prefix in its own channels' names.
    if (!isMarked || (!isSpilt && this.numbers.has(parameter)))
      return { name: parameter, compensation: 'none' };
    if (this.matrix instanceof Fault) throw this.matrix;
    return { name, compensation: this.matrix ? { matrix: MATRIX } : 'file' };
  }

  /** The stored number for each unit of the value that Skewmix reads. */
  private storedPerValue(name: string): number {
    const factor = (text: string | undefined) => (Number(text) > 0 ? Number(text) : 1);
    if (isTime(name)) return 1 / factor(this.keywords.get('$TIMESTEP'));
    return Number.parseFloat(this.keyword(name, 'E') ?? '') > 0
      ? 1
      : factor(this.keyword(name, 'G'));
  }

  /** FlowJo's number for each unit of that value. It takes stored numbers, times a linear scale's gain. */
  private unitOf(name: string, scale: Element | undefined): number {
    const gain = Number(scale?.attributes.get('gain'));
    if (!(gain > 0)) return isTime(name) ? 1 : this.storedPerValue(name);
    // Except for time, the length of the axis tells whether the gain has multiplied, divided or neither.
    const stretch = Number(scale?.attributes.get('maxRange')) / Number(this.keyword(name, 'R'));
    const miss = (factor: number) => Math.abs(log(stretch / factor));
    const [factor] = isTime(name) ? [gain] : [gain, 1 / gain, 1].sort((a, b) => miss(a) - miss(b));
    return factor * this.storedPerValue(name);
  }

  private matrixOf(element: Element | undefined): GateMatrix {
    const method = element?.attributes.get('weightOptAlgorithmType') ?? 'OLS';
    if (element?.attributes.get('spectral') === '1' && method !== 'OLS')
      throw new Fault(
        `its channels are unmixed by ${quote(method)}, and not by ordinary least squares`,
      );
    const rows = childrenOf(element, 'spillover');
    const namesIn = (row: Element) =>
      childrenOf(row, 'coefficient').map((one) => textOf(one, 'parameter'));
    const [sources, detectors] = [rows.map((row) => textOf(row, 'parameter')), namesIn(rows[0])];
    const coefficients = rows.map((row, i) => {
      const [names, values] = [namesIn(row), valuesOf(row, 'coefficient')];
      const own = this.storedPerValue(sources[i]);
      return detectors.map(
        (name) => (values[names.indexOf(name)] * own) / this.storedPerValue(name),
      );
    });
    const [fluorochromes, channels] = [sources, detectors].map((names) =>
      names.map((name) => this.channelOf(name)),
    );
    return checked(
      GateMatrixSchema,
      { name: MATRIX, fluorochromes, detectors: channels, coefficients },
      'its matrix',
    );
  }
}

const isTime = (name: string) => /^time( ?[([].*[)\]])?$/i.test(name);

const parameterOf = (scale: Element) =>
  childrenOf(scale, 'parameter').flatMap(({ attributes }) => attributes.get('name') ?? []);

function transformOf(scale: Element, unit: number): GateTransform {
  const inOurUnits = <Scale extends GateTransform & { T: number }>(own: Scale) => ({
    ...own,
    T: own.T / unit,
  });
  switch (scale.name) {
    case 'linear': {
      const { minRange, maxRange } = numbersOf(scale, 'minRange', 'maxRange');
      return { kind: 'flin', T: maxRange / unit, A: (0 - minRange) / unit };
    }
    case 'log': {
      const { offset, decades } = numbersOf(scale, 'offset', 'decades');
      return inOurUnits({ kind: 'flog', T: offset * pow(10, decades), M: decades });
    }
    case 'biex':
      return inOurUnits({
        kind: 'logicle',
        ...logicleOf(numbersOf(scale, 'maxRange', 'width', 'pos', 'neg')),
      });
    case 'logicle':
    case 'hyperlog':
      return inOurUnits({ kind: scale.name, ...numbersOf(scale, 'T', 'W', 'M', 'A') });
    case 'fasinh':
      return inOurUnits({ kind: 'fasinh', ...numbersOf(scale, 'T', 'M', 'A') });
    default:
      throw new Fault(`FlowJo's scale ${quote(scale.name)} is not supported`);
  }
}
