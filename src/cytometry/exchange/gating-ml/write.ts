/** One sample's gates as Gating-ML 2.0. */
import { fullListOf, quote } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import { forSample } from '../../gates/adjustments.ts';
import type { Dimension, Interval } from '../../gates/dimension.ts';
import type { Gate } from '../../gates/gates.ts';
import { dimensionsOf, type ShapeOf, sidesOf } from '../../gates/shapes.ts';
import type { Preparation } from '../../preparation/preparation.ts';
import { leavingOut } from '../gate-file.ts';
import { createIds, escaped, tag, valueTags } from './tags.ts';
import { DefinitionWriter } from './write-definitions.ts';

const STANDARD = 'http://www.isac-net.org/std/Gating-ML/v2.0';
const NAMESPACES = {
  'xmlns:gating': `${STANDARD}/gating`,
  'xmlns:transforms': `${STANDARD}/transformations`,
  'xmlns:data-type': `${STANDARD}/datatypes`,
};

type Part = Gate & ShapeOf<'quadrant'>;

/** Without a `sample`, the usual shapes. The notes name the gates that the standard cannot hold. */
export function writeGatingMl(
  whole: Preparation,
  sample?: string,
): { text: string; notes: string[] } {
  const preparation = forSample(whole, sample);
  const faults = new Map(
    preparation.gates.flatMap((gate) => {
      const fault = faultOf(gate);
      return fault ? [[gate.id, fault]] : [];
    }),
  );
  const { gates, notes } = leavingOut(preparation.gates, faults);
  const outlines = gates.filter(({ kind }) => kind === 'outline').map(({ name }) => quote(name));
  if (outlines.length > 0)
    notes.push(
      `In Gating-ML, an event exactly on an upper or right edge of ${fullListOf(outlines)} is inside it.`,
    );
  if (preparation.stretches)
    notes.push(
      'Gating-ML cannot hold the stretches of a run that are left out, so their events are in its gates.',
    );

  const newId = createIds();
  const ids = new Map(gates.map(({ id, name }) => [id, newId(name)]));
  const definitions = new DefinitionWriter(preparation, newId);
  const writer = new GateWriter(ids, definitions, newId);
  const body = gates.flatMap((gate) => writer.gate(gate, gates));
  const noted = notes.map((note) => tag('note', {}, escaped(note)));
  const info = tag('data-type:custom_info', {}, [tag('skewmix', {}, noted)]);
  const root = tag('gating:Gating-ML', NAMESPACES, [info, ...definitions.written, ...body]);
  return { text: `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`, notes };
}

function faultOf(gate: Gate): string | undefined {
  if (gate.kind === 'population') return 'Gating-ML cannot hold a population of a model';
  if (gate.kind === 'ellipse' && gate.dimensions.length < 2)
    return 'an ellipse of Gating-ML needs two dimensions';
  const isBeyond = dimensionsOf(gate).some(
    ({ transform: scale }) =>
      (scale.kind === 'flin' && scale.T <= 0) || (scale.kind === 'fasinh' && scale.A < 0),
  );
  return isBeyond ? "its scale's parameters are beyond those of Gating-ML" : undefined;
}

const isPart = (gate: Gate): gate is Part =>
  gate.kind === 'quadrant' &&
  gate.part.some((part, j) => part !== null && gate.dividers[j].length > 0);

class GateWriter {
  private readonly ids: Map<number, string>;
  private readonly definitions: DefinitionWriter;
  private readonly newId: (name: string) => string;

  constructor(
    ids: Map<number, string>,
    definitions: DefinitionWriter,
    newId: (name: string) => string,
  ) {
    this.ids = ids;
    this.definitions = definitions;
    this.newId = newId;
  }

  /** A quadrant's parts are all written with the first. */
  gate(gate: Gate, all: Gate[]): string[] {
    const id = this.ids.get(gate.id);
    if (isPart(gate)) {
      const keyOf = (one: Part) =>
        JSON.stringify([one.group, one.parent, one.dimensions, one.dividers]);
      const parts = all.filter(isPart).filter((other) => keyOf(other) === keyOf(gate));
      return parts[0] === gate ? [this.quadrant(parts)] : [];
    }
    if (!('outside' in gate && gate.outside))
      return [this.element(gate, id, ...this.content(gate))];
    const name = `Not ${gate.name}`;
    const inner = this.newId(name);
    const not = tag('gating:not', {}, [tag('gating:gateReference', { 'gating:ref': inner })]);
    return [
      this.element({ ...gate, name }, inner, ...this.content(gate)),
      this.element(gate, id, 'Boolean', [not]),
    ];
  }

  private element(
    gate: Gate,
    id: string | undefined,
    kind: string,
    content: string[],
    info?: string[],
  ) {
    const place = { 'gating:id': id, 'gating:parent_id': gate.parent && this.ids.get(gate.parent) };
    const own = tag('skewmix', {}, info ?? [tag('name', {}, escaped(gate.name))]);
    return tag(`gating:${kind}Gate`, place, [tag('data-type:custom_info', {}, [own]), ...content]);
  }

  private content(gate: Gate): [kind: string, content: string[]] {
    const dimensions = dimensionsOf(gate);
    const axes = () => dimensions.map((one) => this.definitions.dimension('gating:dimension', one));
    const point = (name: string, values: number[]) =>
      tag(name, {}, valueTags('gating:coordinate', values));
    switch (gate.kind) {
      case 'box':
      case 'quadrant':
        return ['Rectangle', sidesOf(gate).map((side, j) => this.side(dimensions[j], side))];
      case 'polygon':
      case 'outline':
        return [
          'Polygon',
          [...axes(), ...gate.points.map((vertex) => point('gating:vertex', vertex))],
        ];
      case 'ellipse': {
        const rows = gate.covariance.map((row) =>
          tag('gating:row', {}, valueTags('gating:entry', row)),
        );
        const size = valueTags('gating:distanceSquare', [gate.distanceSquare]);
        const covariance = tag('gating:covarianceMatrix', {}, rows);
        return ['Ellipsoid', [...axes(), point('gating:mean', gate.centre), covariance, ...size]];
      }
      case 'boolean': {
        const references = gate.operands.map((operand) =>
          tag('gating:gateReference', {
            'gating:ref': this.ids.get(operand.gate),
            'gating:use-as-complement': operand.complement ? 'true' : undefined,
          }),
        );
        // "and" and "or" need two operands.
        if (gate.operator !== 'not' && references.length === 1) references.push(references[0]);
        return ['Boolean', [tag(`gating:${gate.operator}`, {}, references)]];
      }
      case 'population':
        throw new InputError(
          `The gate ${quote(gate.name)} is a population, which Gating-ML cannot hold.`,
        );
    }
  }

  private side(dimension: Dimension, { min, max }: Interval): string {
    const name = 'gating:dimension';
    if (min !== undefined || max !== undefined)
      return this.definitions.dimension(name, dimension, { 'gating:min': min, 'gating:max': max });
    // The standard wants at least one side, and a logarithm would lose the events below zero.
    const { column, compensation } = dimension;
    const plain: Dimension = { column, compensation, transform: { kind: 'none' } };
    return this.definitions.dimension(name, plain, { 'gating:min': '-INF' });
  }

  private quadrant(parts: Part[]): string {
    const [{ dimensions, dividers }] = parts;
    const id = this.newId('Quadrants');
    const names = dimensions.map(({ column }) => this.newId(`${id} ${column}`));
    const axes = dimensions.flatMap((dimension, j) => {
      const values = dividers[j].map((cut) => tag('gating:value', {}, String(cut)));
      return values.length > 0
        ? this.definitions.dimension('gating:divider', dimension, { 'gating:id': names[j] }, values)
        : [];
    });
    const quadrants = parts.map((part) => {
      const positions = sidesOf(part).flatMap(({ min, max }, j) => {
        const location = locationBetween(min, max);
        return location === undefined
          ? []
          : tag('gating:position', { 'gating:divider_ref': names[j], 'gating:location': location });
      });
      return tag('gating:Quadrant', { 'gating:id': this.ids.get(part.id) }, positions);
    });
    const labels = parts.map((part) =>
      tag('part', { id: this.ids.get(part.id) }, escaped(part.name)),
    );
    return this.element(parts[0], id, 'Quadrant', [...axes, ...quadrants], labels);
  }
}

function locationBetween(min: number | undefined, max: number | undefined): number | undefined {
  if (min === undefined) return max === undefined ? undefined : max - 1 - Math.abs(max);
  return max === undefined ? min + 1 + Math.abs(min) : (min + max) / 2;
}
