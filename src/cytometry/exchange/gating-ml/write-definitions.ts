/** Writes dimensions, and gathers the transformations and matrices that they refer to. */

import { sinh } from '../../../numerics/elementary.ts';
import { type Dimension, type Interval, matrixNameOf } from '../../gates/dimension.ts';
import { type GateMatrix, gateMatrixOf } from '../../gates/gate-matrix.ts';
import type { Preparation } from '../../preparation/preparation.ts';
import type { GateTransform } from '../../transforms/gate-transform.ts';
import { type Attributes, tag, valueTags } from './tags.ts';

const channel = (name: string) => tag('data-type:fcs-dimension', { 'data-type:name': name });

/** The standard's formula that gives the same numbers. */
function standardOf(transform: GateTransform): GateTransform {
  switch (transform.kind) {
    case 'none':
      return { kind: 'flin', T: 1, A: 0 };
    case 'log':
      return { kind: 'flog', T: Math.E, M: Math.LOG10E };
    case 'arcsinh':
      return { kind: 'fasinh', T: transform.cofactor * sinh(1), M: Math.LOG10E, A: 0 };
    default:
      return transform;
  }
}

/** The standard wants a fluorochrome's name to differ from every detector's. */
function nameUnder(matrix: GateMatrix | undefined, name: string): string {
  return matrix?.fluorochromes.includes(name) && matrix.detectors.includes(name)
    ? `Comp-${name}`
    : name;
}

export class DefinitionWriter {
  readonly written: string[] = [];
  private readonly ids = new Map<string, string>();
  private readonly preparation: Preparation;
  private readonly newId: (name: string) => string;

  constructor(preparation: Preparation, newId: (name: string) => string) {
    this.preparation = preparation;
    this.newId = newId;
  }

  dimension(name: string, dimension: Dimension, attributes?: Attributes, content: string[] = []) {
    const { column, ratio, transform, bounds } = dimension;
    const { compensation } = this.preparation;
    const matrix = this.matrixOf(dimension);
    const isRaw = dimension.compensation
      ? dimension.compensation === 'none'
      : compensation === 'off';
    const channels = [column, ...(ratio ? [ratio.over] : [])].map((one) => nameUnder(matrix, one));
    const isUnmixed = matrix?.fluorochromes.some((one) => one === column || one === ratio?.over);
    const otherwise = isRaw || matrix ? 'uncompensated' : 'FCS';
    const { kind, ...parameters } = standardOf(transform);
    const references = {
      'gating:compensation-ref': matrix && isUnmixed ? this.matrix(matrix) : otherwise,
      'gating:transformation-ref':
        transform.kind === 'none' && !bounds
          ? undefined
          : this.transformation(kind, parameters, bounds),
    };
    const source = ratio
      ? tag('data-type:new-dimension', {
          'data-type:transformation-ref': this.transformation(
            'fratio',
            { A: ratio.A, B: ratio.B, C: ratio.C },
            ratio.bounds,
            channels.map(channel),
          ),
        })
      : channel(channels[0]);
    return tag(name, { ...references, ...attributes }, [source, ...content]);
  }

  private matrixOf(dimension: Dimension): GateMatrix | undefined {
    const { matrices, compensation, spillover } = this.preparation;
    if (dimension.compensation)
      return matrices?.find(({ name }) => name === matrixNameOf(dimension));
    return spillover && compensation !== 'off' ? gateMatrixOf('Spillover', spillover) : undefined;
  }

  private transformation(
    kind: string,
    parameters: Attributes,
    bounds?: Interval,
    content?: string[],
  ) {
    const prefixed = Object.entries(parameters).map(([key, value]) => [`transforms:${key}`, value]);
    const formula = tag(`transforms:${kind}`, Object.fromEntries(prefixed), content);
    const limits = { 'transforms:boundMin': bounds?.min, 'transforms:boundMax': bounds?.max };
    return this.define('transformation', kind, limits, [formula]);
  }

  private matrix(matrix: GateMatrix): string {
    const { name, fluorochromes, detectors, coefficients, inverted } = matrix;
    const dyes = fluorochromes.map((one) => channel(nameUnder(matrix, one)));
    const rows = coefficients.map((row) =>
      tag('transforms:spectrum', {}, valueTags('transforms:coefficient', row, 'transforms:value')),
    );
    const attributes = { 'transforms:matrix-inverted-already': inverted ? 'true' : undefined };
    return this.define('spectrumMatrix', name, attributes, [
      tag('transforms:fluorochromes', {}, dyes),
      tag('transforms:detectors', {}, detectors.map(channel)),
      ...rows,
    ]);
  }

  /** Gives its id. Each is written once. */
  private define(element: string, name: string, attributes: Attributes, content: string[]): string {
    const key = JSON.stringify([attributes, content]);
    const known = this.ids.get(key);
    if (known) return known;
    const id = this.newId(name);
    this.ids.set(key, id);
    this.written.push(
      tag(`transforms:${element}`, { 'transforms:id': id, ...attributes }, content),
    );
    return id;
  }
}
