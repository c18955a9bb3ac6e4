/** Gating-ML 2.0 (Spidlen and others 2015). An element may refer to one that comes later. */
import { quote } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import { isTrue } from '../../../data/read/workbook/xml.ts';
import { matricesOf } from '../../gates/gates.ts';
import { dimensionsOf, type Shape } from '../../gates/shapes.ts';
import { displayTransforms } from '../display.ts';
import {
  attempt,
  createNumbering,
  type Draft,
  type GateFile,
  settled,
  type Tree,
} from '../gate-file.ts';
import {
  childOf,
  childrenOf,
  type Element,
  Fault,
  finite,
  intervalOf,
  numbersOf,
  textOf,
  valuesOf,
  verticesOf,
} from '../xml.ts';
import { asTree, isFromCytobank, tailorings } from './cytobank.ts';
import { Definitions } from './dimensions.ts';

type Numbering = (id: string) => number;

export function readGatingMl(root: Element): GateFile {
  if ([...root.attributes.values()].some((value) => value.includes('/Gating-ML/v1'))) {
    throw new InputError('This is Gating-ML 1.5. Export the gates as Gating-ML 2.0.');
  }
  const elements = contentsOf(root);
  const definitions = new Definitions(elements);
  const numberOf = createNumbering();
  const { usual, byFile, notes } = tailorings(elements.filter(isGate));

  function treeOf(gateElements: Element[]): Tree {
    const drafts = gateElements.flatMap((element) => draftsOf(element, definitions, numberOf));
    checkDistinct(drafts);
    const read = settled(drafts);
    const gates = gateElements.some(isFromCytobank) ? asTree(read.gates) : read.gates;
    return {
      gates,
      matrices: matricesOf({ gates, matrices: [...definitions.matrices.values()] }),
      transforms: displayTransforms(gates.flatMap(dimensionsOf)),
      notes: [...notes, ...read.notes],
    };
  }
  return {
    format: 'Gating-ML',
    usual: treeOf(usual),
    samples: [...byFile].map(([name, own]) => ({
      ...treeOf(own),
      names: [name],
      keywords: [],
      counts: [],
    })),
  };
}

const isGate = ({ name }: Element) => name.endsWith('Gate');

/** Some programs wrap gates in elements of their own. */
function contentsOf({ children }: Element): Element[] {
  return children.flatMap((child) => {
    if (child.name === 'custom_info') return [];
    return isGate(child) ? child : [child, ...contentsOf(child)];
  });
}

function checkDistinct(drafts: Draft[]): void {
  const seen = new Set<number>();
  const twin = drafts.find(({ id }) => seen.has(id) || !seen.add(id));
  if (!twin) return;
  throw new InputError(
    `The gate ${quote(twin.name)} has the id of another. Give each gate its own.`,
  );
}

/** The standard gives a gate only an id. Programs keep its name in `custom_info`, each under its own. */
function nameOf(element: Element, id: string): string {
  const [info] = childrenOf(element, 'custom_info');
  const holders = info ? [info, ...info.children.filter(({ name }) => name !== 'author')] : [];
  const named = holders.flatMap((holder) => childrenOf(holder, 'name'))[0]?.text.trim();
  return named || element.attributes.get('name') || id;
}

function draftsOf(element: Element, definitions: Definitions, numberOf: Numbering): Draft[] {
  const key = element.attributes.get('id');
  if (!key) throw new InputError(`A ${element.name} has no id. Export the gates again.`);
  const above = element.attributes.get('parent_id');
  const parent = above ? { parent: numberOf(above) } : {};
  const parts = childrenOf(element, 'Quadrant');
  if (parts.length === 0) {
    const id = numberOf(key);
    const shape = attempt(() => shapeOf(element, definitions, numberOf));
    return [{ id, name: nameOf(element, key), ...parent, shape }];
  }
  const labels = childrenOf(element, 'custom_info', 'skewmix', 'part');
  return parts.map((part, j) => {
    const own = part.attributes.get('id') ?? `${key} ${j + 1}`;
    const name = labels.find(({ attributes }) => attributes.get('id') === own)?.text || own;
    const shape = attempt(() => quadrantOf(element, part, numberOf(key), definitions));
    return { id: numberOf(own), name, ...parent, shape };
  });
}

function shapeOf(element: Element, definitions: Definitions, numberOf: Numbering): Shape {
  const axes = childrenOf(element, 'dimension');
  const dimensions = axes.map((axis) => definitions.dimension(axis));
  switch (element.name) {
    case 'RectangleGate':
      return { kind: 'box', dimensions, sides: axes.map((axis) => intervalOf(axis, 'min', 'max')) };
    case 'PolygonGate':
      return { kind: 'polygon', dimensions, points: verticesOf(element) };
    case 'EllipsoidGate':
      return {
        kind: 'ellipse',
        dimensions,
        centre: valuesOf(childOf(element, 'mean'), 'coordinate'),
        covariance: childrenOf(element, 'covarianceMatrix', 'row').map((row) =>
          valuesOf(row, 'entry'),
        ),
        distanceSquare: numbersOf(childOf(element, 'distanceSquare'), 'value').value,
      };
    case 'BooleanGate': {
      const operator = (['and', 'or', 'not'] as const).find((name) => childOf(element, name));
      if (!operator) throw new Fault('it has no "and", "or" or "not"');
      const operands = (childOf(element, operator)?.children ?? []).map((operand) => ({
        gate: numberOf(textOf(operand, 'ref')),
        ...(isTrue(operand.attributes.get('use-as-complement')) && { complement: true }),
      }));
      return { kind: 'boolean', operator, operands };
    }
    default:
      throw new Fault(`this ${element.name} is not as Gating-ML 2.0 defines a gate`);
  }
}

function quadrantOf(
  element: Element,
  quadrant: Element,
  group: number,
  definitions: Definitions,
): Shape {
  const axes = childrenOf(element, 'divider');
  const dividers = axes.map((axis) =>
    childrenOf(axis, 'value')
      .map(({ text }) => finite(text))
      .sort((a, b) => a - b),
  );
  const part: (number | null)[] = axes.map(() => null);
  for (const position of childrenOf(quadrant, 'position')) {
    const reference = textOf(position, 'divider_ref');
    const j = axes.findIndex(({ attributes }) => attributes.get('id') === reference);
    if (j < 0) throw new Fault(`it has no divider ${quote(reference)}`);
    const { location } = numbersOf(position, 'location');
    part[j] = dividers[j].filter((cut) => cut <= location).length;
  }
  const dimensions = axes.map((axis) => definitions.dimension(axis));
  return { kind: 'quadrant', group, dimensions, dividers, part };
}
