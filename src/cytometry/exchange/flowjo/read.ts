/** A workspace of FlowJo 10, in which every sample has its own tree, matrix and scales. */
import { InputError } from '../../../data/input-error.ts';
import { matricesOf } from '../../gates/gates.ts';
import type { Shape } from '../../gates/shapes.ts';
import { displayTransforms } from '../display.ts';
import {
  attempt,
  createNumbering,
  type Draft,
  type GateFile,
  type SampleTree,
  settled,
} from '../gate-file.ts';
import { IDENTIFYING } from '../match-samples.ts';
import { childOf, childrenOf, type Element, Fault, textOf } from '../xml.ts';
import { Axes } from './axes.ts';
import { figureOf, withQuadrants } from './figures.ts';

/** They say only how things look, and make up most of a workspace. */
export const LOOKS = ['Graph', 'LayoutEditor', 'TableEditor', 'Cytometers', 'Matrices', 'Groups'];

const OPERATORS = new Map<string, 'and' | 'or' | 'not'>([
  ['AndNode', 'and'],
  ['OrNode', 'or'],
  ['NotNode', 'not'],
]);

export function readWorkspace(root: Element): GateFile {
  const samples = childrenOf(root, 'SampleList', 'Sample');
  if (
    Number.parseFloat(root.attributes.get('version') ?? '') < 20 &&
    !samples.some((one) => childOf(one, 'Transformations'))
  ) {
    throw new InputError(
      'This workspace is older than FlowJo 10. Open it there, and save it as a .wsp file.',
    );
  }
  const numberOf = createNumbering();
  return {
    format: 'FlowJo workspace',
    samples: samples.map((sample) => sampleOf(sample, numberOf)),
  };
}

interface Node {
  element: Element;
  name: string;
  /** The names on the way to it, with slashes, as a Boolean node refers to it. */
  path: string;
  above?: string;
}

/** No two have one path, though a name may hold a slash. */
function nodesUnder(holder: Element | undefined, taken: Set<string>, above?: string): Node[] {
  const start = above === undefined ? '' : `${above}/`;
  return childrenOf(holder, 'Subpopulations')
    .flatMap(({ children }) => children)
    .filter(({ name }) => name !== 'Statistic')
    .flatMap((element) => {
      const wanted = element.attributes.get('name') ?? element.name;
      let name = wanted;
      for (let copy = 2; taken.has(start + name); copy++) name = `${wanted} (${copy})`;
      const path = start + name;
      return [{ element, name, path, above }, ...nodesUnder(element, taken.add(path), path)];
    });
}

function sampleOf(sample: Element, numberOf: (path: string) => number): SampleTree {
  const keywords = new Map(
    childrenOf(sample, 'Keywords', 'Keyword').map(({ attributes }) => [
      attributes.get('name')?.toUpperCase() ?? '',
      attributes.get('value') ?? '',
    ]),
  );
  const axes = new Axes(sample, keywords);
  const top = childOf(sample, 'SampleNode');
  const nodes = nodesUnder(top, new Set());

  function shapeOf({ element, above }: Node): Shape {
    const operator = OPERATORS.get(element.name);
    if (!operator) {
      const figure = childOf(element, 'Gate')?.children[0];
      if (figure) return figureOf(figure, axes);
      throw new Fault("it is made by a plug-in or one of FlowJo's platforms, and not drawn");
    }
    const operands = childrenOf(element, 'Dependents', 'Dependent').map((dependent) => {
      const path = textOf(dependent, 'name');
      const known = [path, path.replace(/^\//, ''), `${above}/${path}`].find((one) =>
        nodes.some((node) => node.path === one),
      );
      return { gate: numberOf(known ?? path) };
    });
    return { kind: 'boolean', operator, operands };
  }

  const drafts = nodes.map(
    (node): Draft => ({
      id: numberOf(node.path),
      name: node.name,
      ...(node.above !== undefined && { parent: numberOf(node.above) }),
      shape: attempt(() => shapeOf(node)),
    }),
  );
  const { gates, notes } = settled(withQuadrants(drafts));
  const address = childOf(sample, 'DataSet')?.attributes.get('uri');
  return {
    names: [top?.attributes.get('name'), address && decoded(address), keywords.get('$FIL')].flatMap(
      (name) => name || [],
    ),
    keywords: [...keywords].filter(([key]) => IDENTIFYING.includes(key)),
    gates,
    matrices: matricesOf({
      gates,
      matrices: axes.matrix && !(axes.matrix instanceof Fault) ? [axes.matrix] : [],
    }),
    transforms: displayTransforms(axes.all()),
    notes,
    counts: nodes.flatMap(({ element, path }) => {
      const count = Number(element.attributes.get('count'));
      return count >= 0 ? [[numberOf(path), count] as [number, number]] : [];
    }),
  };
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
