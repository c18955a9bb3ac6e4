/** A small tree of an XML document. Prefixes are dropped, and no entity is defined or fetched. */
import { Parser } from 'saxen';
import { quote, toNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { unescaped } from '../../data/read/workbook/xml.ts';

export interface Element {
  name: string;
  attributes: Map<string, string>;
  children: Element[];
  text: string;
}

/** A workspace takes two levels for each level of gates. */
const DEEPEST = 200;
const MOST_ELEMENTS = 3e6;
const CURE = 'Export it again from the program that made the gates.';

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Elements named in `ignored` are left out, with all that they hold. */
export function parseXml(text: string, ignored: string[] = []): Element {
  const top: Element = { name: '', attributes: new Map(), children: [], text: '' };
  const open: (Element | undefined)[] = [top];
  let count = 0;
  const refuse = (cause: string): never => {
    throw new InputError(`This XML file ${cause}. ${CURE}`);
  };
  const addText = (value: string) => {
    const element = open.at(-1);
    if (element) element.text += value;
  };
  new Parser()
    .on('openTag', (prefixed, attributesOf) => {
      if (open.length > DEEPEST) refuse(`is nested more than ${DEEPEST} deep`);
      const [name, parent] = [localName(prefixed), open.at(-1)];
      if (!parent || ignored.includes(name)) return void open.push(undefined);
      if (++count > MOST_ELEMENTS) refuse('has too many elements');
      const attributes = new Map<string, string>();
      for (const [key, value] of Object.entries(attributesOf() || {})) {
        attributes.set(key.startsWith('xmlns') ? key : localName(key), unescaped(value));
      }
      const element = { name, attributes, children: [], text: '' };
      parent.children.push(element);
      open.push(element);
    })
    .on('closeTag', () => void open.pop())
    .on('text', (value) => addText(unescaped(value.trim() && value)))
    .on('cdata', addText)
    .on('attention', () => refuse('has a document type or entities, which gates never need'))
    .on('error', () => refuse('is damaged or cut short'))
    .write(text)
    .end();
  return open.length === 1 && top.children.length === 1
    ? top.children[0]
    : refuse('is damaged or cut short');
}

/** Follows these names downwards, and gives all elements at the end of the way. */
export function childrenOf(element: Element | undefined, ...way: string[]): Element[] {
  return way.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((one) => one.name === name)),
    element ? [element] : [],
  );
}

export function childOf(element: Element | undefined, ...way: string[]): Element | undefined {
  return childrenOf(element, ...way)[0];
}

/** Why one gate, scale or matrix cannot be read or written. It continues "it …" or stands alone. */
export class Fault extends InputError {}

export function textOf(element: Element | undefined, attribute: string): string {
  const value = element?.attributes.get(attribute);
  if (value !== undefined) return value;
  throw new Fault(`it lacks ${element ? `the ${attribute} of <${element.name}>` : 'an element'}`);
}

export function finite(text: string): number {
  const value = toNumber(text.trim());
  if (Number.isNaN(value)) throw new Fault(`it has ${quote(text)} in place of a finite number`);
  return value;
}

export function numbersOf<Name extends string>(element: Element | undefined, ...names: Name[]) {
  const entries = names.map((name) => [name, finite(textOf(element, name))]);
  return Object.fromEntries(entries) as Record<Name, number>;
}

/** The ends that these attributes give. One that is absent, or infinite outwards, is open. */
export function intervalOf({ attributes }: Element, lower: string, upper: string) {
  const [min, max] = [attributes.get(lower)?.trim(), attributes.get(upper)?.trim()];
  return {
    ...(min && !/^-inf(inity)?$/i.test(min) && { min: finite(min) }),
    ...(max && !/^\+?inf(inity)?$/i.test(max) && { max: finite(max) }),
  };
}

/** The `value` of each child of this name. */
export function valuesOf(element: Element | undefined, name: string): number[] {
  return childrenOf(element, name).map((child) => finite(textOf(child, 'value')));
}

export function verticesOf(element: Element | undefined): [number, number][] {
  return childrenOf(element, 'vertex').map((vertex) => {
    const [x, y, ...more] = valuesOf(vertex, 'coordinate');
    if (y === undefined || more.length > 0) throw new Fault('a vertex needs two coordinates');
    return [x, y];
  });
}
