/** The terms of a linear formula, by the rules of Wilkinson and Rogers (1973). */
import {
  type Formula,
  FormulaError,
  formulaName,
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
  return parseFormula(
    dots.reduceRight(
      (text, { at, end }) => text.slice(0, at) + all + text.slice(end),
      formula.text,
    ),
  );
}

export function termsOf(formula: Formula): Terms {
  const nameOf = (node: Node) => textOf(formula, node).replace(/\s/g, '');
  const keyOf = (term: Term) => term.map(nameOf).sort().join('\n');
  const distinct = <Item>(items: Item[], key: (item: Item) => string) =>
    items.filter((item, i) => items.findIndex((other) => key(other) === key(item)) === i);
  let hasIntercept = true;

  function fail(node: Node, fault: string): never {
    throw new FormulaError(formula.text, node.at, fault);
  }

  function crossed(node: Node, left: Term[], right: Term[]): Term[] {
    if (left.length * right.length > 20 * MOST_TERMS) fail(node, 'this makes too many terms.');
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
      case '-':
        return left.filter((term) => !right.some((other) => keyOf(other) === keyOf(term)));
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
  if (all.length > MOST_TERMS) fail(formula.right, 'this makes too many terms.');
  const offsetIn = ([node, ...rest]: Term) =>
    rest.length === 0 && node.kind === 'call' && node.name === 'offset' ? node.operands : [];
  return {
    hasIntercept,
    terms: all.filter((term) => offsetIn(term).length === 0),
    offsets: all.flatMap(offsetIn),
  };
}
