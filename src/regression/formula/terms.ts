/** The terms of a linear formula, by the rules of Wilkinson and Rogers (1973). */
import {
  type Formula,
  FormulaError,
  formulaName,
  MOST_CHARACTERS,
  type Node,
  namesIn,
  parseFormula,
  textOf,
} from './parse.ts';

/** The variables that are multiplied. The intercept has none. */
export type Term = Node[];

export interface Terms {
  hasIntercept: boolean;
  /** Main effects first, then interactions by their order. */
  terms: Term[];
  offsets: Node[];
}

const MOST_TERMS = 500;
/** Of variables in the terms that are crossed or taken away, so that no formula takes long to refuse. */
const MOST_HANDLED = 200_000;
const TOO_MANY = `this makes too many terms. A formula may have ${MOST_TERMS}; cross fewer, as in (a + b + c)^2.`;

/** The first of each key. */
function distinct<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

const sizeOf = (terms: Term[]) => terms.reduce((size, { length }) => size + length, 0);

/** The formula with each "." spelled out as every column that is not in the response. */
export function withoutDots(formula: Formula, columns: string[]): Formula {
  const dots = namesIn(formula.right).filter(({ name }) => name === '.');
  if (dots.length === 0) return formula;
  const taken = formula.response ? namesIn(formula.response).map(({ name }) => name) : [];
  const all = `(${
    columns
      .filter((name) => !taken.includes(name))
      .map(formulaName)
      .join(' + ') || 1
  })`;
  if (dots.length * all.length > MOST_CHARACTERS)
    throw new FormulaError(formula.text, dots[0].at, TOO_MANY);
  return parseFormula(
    dots.reduceRight(
      (text, { at, end }) => text.slice(0, at) + all + text.slice(end),
      formula.text,
    ),
  );
}

export function termsOf(formula: Formula): Terms {
  const names = new Map<Node, string>();
  function nameOf(node: Node): string {
    const name = names.get(node) ?? textOf(formula, node).replace(/\s/g, '');
    names.set(node, name);
    return name;
  }
  const keyOf = (term: Term) => term.map(nameOf).sort().join('\n');
  let handled = 0;
  let hasIntercept = true;

  function fail(node: Node, fault: string): never {
    throw new FormulaError(formula.text, node.at, fault);
  }

  function handle(node: Node, variables: number): void {
    handled += variables;
    if (handled > MOST_HANDLED) fail(node, TOO_MANY);
  }

  function crossed(node: Node, left: Term[], right: Term[]): Term[] {
    handle(node, sizeOf(left) * right.length + sizeOf(right) * left.length);
    return distinct(
      left.flatMap((a) => right.map((b) => distinct([...a, ...b], nameOf))),
      keyOf,
    );
  }

  function expand(node: Node, sign: number): Term[] {
    if (node.kind === 'number') {
      if (node.value !== 0 && node.value !== 1)
        fail(node, 'a number other than 0 or 1 is no term. Put arithmetic inside I( ).');
      hasIntercept = (node.value === 1) === sign > 0;
      return [];
    }
    if (node.kind === 'negative')
      return node.operand.kind === 'number'
        ? expand(node.operand, -sign)
        : fail(node, 'there is nothing to take this term from.');
    if (node.kind !== 'binary') return [[node]];

    const left = expand(node.left, sign);
    if (node.operator === '^') {
      const order = node.right.kind === 'number' ? node.right.value : 0;
      if (left.length < 2)
        fail(
          node,
          `in a formula, ^ crosses terms. For a power, write I(${textOf(formula, node)}).`,
        );
      if (!Number.isInteger(order) || order < 1 || order > 5)
        fail(node.right, 'terms can be crossed from 1 to 5 times.');
      return Array.from({ length: order - 1 }).reduce<Term[]>(
        (terms) => crossed(node, terms, left),
        left,
      );
    }
    const right = expand(node.right, node.operator === '-' ? -sign : sign);
    switch (node.operator) {
      case '+':
        return [...left, ...right];
      case '-': {
        handle(node, sizeOf(left));
        const removed = new Set(right.map(keyOf));
        return left.filter((term) => !removed.has(keyOf(term)));
      }
      case ':':
      case '*':
      case '/': {
        const constant = [node.left, node.right].find(({ kind }) => kind === 'number');
        if (constant)
          fail(constant, 'a number cannot be crossed with a term. Put arithmetic inside I( ).');
        if (node.operator === '/')
          return [...left, ...crossed(node, [distinct(left.flat(), nameOf)], right)];
        return [
          ...(node.operator === '*' ? [...left, ...right] : []),
          ...crossed(node, left, right),
        ];
      }
      case '|':
        return fail(node, 'random effects have a formula of their own (--random).');
      default:
        return [[node]];
    }
  }

  const all = distinct(expand(formula.right, 1), keyOf).sort((a, b) => a.length - b.length);
  if (all.length > MOST_TERMS) fail(formula.right, TOO_MANY);
  const offsetIn = ([node, ...rest]: Term) =>
    rest.length === 0 && node.kind === 'call' && node.name === 'offset' ? node.operands : [];
  return {
    hasIntercept,
    terms: all.filter((term) => offsetIn(term).length === 0),
    offsets: all.flatMap(offsetIn),
  };
}
