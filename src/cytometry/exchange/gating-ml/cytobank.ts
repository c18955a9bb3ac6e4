/** What Cytobank says beyond the standard: gates tailored to a file, and populations as sets of gates. */
import { quote } from '../../../data/format.ts';
import { type Gate, inDependencyOrder, inputsOf, shapeOf } from '../../gates/gates.ts';
import { childOf, childrenOf, type Element } from '../xml.ts';

const infoOf = (gate: Element, name: string) =>
  childOf(gate, 'custom_info', 'cytobank', name)?.text.trim() ?? '';

export const isFromCytobank = (gate: Element) => Boolean(childOf(gate, 'custom_info', 'cytobank'));

/** A tailored gate names a file, and shares its `gate_id` with the gate whose place it takes there. */
export function tailorings(gates: Element[]) {
  const fileOf = (gate: Element) => infoOf(gate, 'fcs_file_filename');
  const general = new Map(
    gates.filter((gate) => !fileOf(gate)).map((gate) => [infoOf(gate, 'gate_id'), gate]),
  );
  general.delete('');
  const baseOf = (gate: Element) =>
    fileOf(gate) ? general.get(infoOf(gate, 'gate_id')) : undefined;
  const usual = gates.filter((gate) => !baseOf(gate));
  const byFile = new Map<string, Element[]>();
  for (const gate of gates) {
    const base = baseOf(gate);
    if (!base) continue;
    const own = byFile.get(fileOf(gate)) ?? usual;
    byFile.set(fileOf(gate), own.with(usual.indexOf(base), inPlaceOf(base, gate)));
  }
  const notes = usual
    .filter((gate) => infoOf(gate, 'tailored_per_population') === 'true')
    .map(
      (gate) =>
        `The gate ${quote(infoOf(gate, 'name'))} is tailored to populations, which is not honoured: each has the shape that its own references name.`,
    );
  return { usual, byFile, notes };
}

/** With the ids by which other gates refer to it. */
function inPlaceOf(base: Element, tailored: Element): Element {
  const [parts, own] = [childrenOf(base, 'Quadrant'), childrenOf(tailored, 'Quadrant')];
  const children = tailored.children.map((child) => ({
    ...child,
    attributes: (parts[own.indexOf(child)] ?? child).attributes,
  }));
  return { ...tailored, attributes: base.attributes, children };
}

/**
 * Cytobank writes every figure at the top, and a population as the "and" of all figures on its way.
 * Each population goes under the one that has most of them. If one figure is left, it becomes that.
 */
export function asTree(gates: Gate[]): Gate[] {
  const sets = gates.flatMap((gate) => {
    if (gate.kind !== 'boolean' || gate.operator !== 'and' || gate.parent !== undefined) return [];
    const signed = gate.operands.map(({ gate, complement }) => (complement ? -gate : gate));
    return { gate, members: [...new Set(signed)] };
  });
  const absorbed = new Set<number>();
  const nested = gates.map((gate): Gate => {
    const { members } = sets.find((set) => set.gate === gate) ?? {};
    if (!members) return gate;
    const [above] = sets
      .filter(
        (set) =>
          set.members.length < members.length && set.members.every((id) => members.includes(id)),
      )
      .sort((a, b) => b.members.length - a.members.length);
    const rest = members.filter((id) => !above?.members.includes(id));
    const place = { id: gate.id, name: gate.name, ...(above && { parent: above.gate.id }) };
    const figure = gates.find(({ id }) => rest.length === 1 && id === rest[0]);
    if (
      figure &&
      figure.parent === undefined &&
      figure.kind !== 'boolean' &&
      figure.kind !== 'quadrant'
    ) {
      absorbed.add(figure.id);
      return { ...place, ...shapeOf(figure) };
    }
    const operands = rest.map((id) => ({
      gate: Math.abs(id),
      ...(id < 0 && { complement: true }),
    }));
    return { ...place, kind: 'boolean', operator: 'and', operands };
  });
  const needed = new Set(nested.flatMap(inputsOf));
  return inDependencyOrder(nested.filter(({ id }) => needed.has(id) || !absorbed.has(id)));
}
