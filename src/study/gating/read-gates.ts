/** From a file of gates, of any kind that Skewmix reads, to the gates of the user's samples. */

import { LOOKS, readWorkspace } from '../../cytometry/exchange/flowjo/read.ts';
import type { GateFile, SampleTree, Tree } from '../../cytometry/exchange/gate-file.ts';
import { readGatingMl } from '../../cytometry/exchange/gating-ml/read.ts';
import { type DataFile, samplesLike } from '../../cytometry/exchange/match-samples.ts';
import { parseXml } from '../../cytometry/exchange/xml.ts';
import type { GateMatrix } from '../../cytometry/gates/gate-matrix.ts';
import { type Gate, inDependencyOrder, shapeOf } from '../../cytometry/gates/gates.ts';
import { formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { guessEncoding } from '../../data/read/delimited/decode.ts';
import { parsePreparationFile } from '../panel/preparation-file.ts';

const MOST_BYTES = 400e6;
const CURE = 'Name a Gating-ML 2.0 file, a FlowJo 10 workspace (.wsp) or a preparation file.';

export async function readGateFile(content: Blob): Promise<GateFile> {
  if (content.size > MOST_BYTES) {
    throw new InputError(
      `This is larger than ${formatCount(MOST_BYTES / 1e6)} MB, which is too large for gates. ${CURE}`,
    );
  }
  const text = decoded(new Uint8Array(await content.arrayBuffer()));
  if (text.startsWith('PK')) throw new InputError(`This is an archive. Unpack it first. ${CURE}`);
  if (!/^\s*[<{]/.test(text)) throw new InputError(`This is not a file of gates. ${CURE}`);
  if (/^\s*\{/.test(text)) {
    const preparation = parsePreparationFile(text);
    const { gates, matrices = [], transforms } = preparation;
    return {
      format: 'preparation',
      usual: { gates, matrices, transforms, notes: [] },
      samples: [],
      preparation,
    };
  }
  const root = parseXml(text, LOOKS);
  if (root.name === 'Gating-ML') return readGatingMl(root);
  if (root.name === 'Workspace') return readWorkspace(root);
  throw new InputError(`This XML file holds ${quote(root.name)}, and not gates. ${CURE}`);
}

function decoded(bytes: Uint8Array): string {
  const head = bytes.subarray(0, 200);
  const isLatin = /^<\?xml[^>]*encoding=.(iso-8859-1|windows-1252)/i.test(
    String.fromCharCode(...head),
  );
  return new TextDecoder(isLatin ? 'windows-1252' : guessEncoding(head)).decode(bytes);
}

/** One sample's tree, and where it is from. */
export function treeFor({ usual, samples }: GateFile, file: DataFile): Tree & Partial<SampleTree> {
  const like = samplesLike(samples, file).sort((a, b) => b.gates.length - a.gates.length);
  const [own] = like;
  if (own && like.some(({ gates }) => JSON.stringify(gates) !== JSON.stringify(own.gates))) {
    const note = `Several samples of the gate file match it equally. Took the first with the most gates, ${quote(own.names[0])}.`;
    return { ...own, notes: [note, ...own.notes] };
  }
  if (own ?? usual) return own ?? usual;
  const gated = samples.filter(({ gates }) => gates.length > 0);
  const [[model] = []] = alike(gated, ({ gates }) => gates.map(({ id }) => id));
  if (!model)
    return {
      gates: [],
      matrices: [],
      transforms: [],
      notes: samples.flatMap(({ notes }) => notes),
    };
  const note = `The workspace has no sample of this name or these keywords, so it gets the gates and the compensation of ${quote(model.names[0])}.`;
  return { ...model, counts: [], notes: [note, ...model.notes] };
}

/**
 * One tree for all these files. A gate takes the shape that most of them have, and the others'
 * become adjustments, under the files' `name`s.
 */
export function gatesFor(gateFile: GateFile, files: DataFile[]): Tree {
  const trees = files.map((file) => ({ ...treeFor(gateFile, file), name: file.name }));
  const notes = [...new Set(trees.flatMap((tree) => tree.notes))].map((note) => {
    const about = trees.filter((tree) => tree.notes.includes(note)).map(({ name }) => quote(name));
    return about.length === trees.length ? note : `${listOf(about)}: ${note}`;
  });
  if (gateFile.usual && gateFile.samples.length === 0) return { ...gateFile.usual, notes };
  const [[shown] = []] = alike(
    trees.filter(({ gates }) => gates.length > 0),
    ({ transforms }) => transforms,
  );
  return {
    gates: mergedGates(trees),
    matrices: mergedMatrices(trees),
    transforms: shown?.transforms ?? [],
    notes,
  };
}

type Named = Tree & { name: string };

/** In groups with equal keys, the largest first. */
function alike<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

function mergedGates(trees: Named[]): Gate[] {
  const owners = trees.map(({ name, gates }) => ({
    name,
    gates: new Map(gates.map((gate) => [gate.id, gate])),
  }));
  const ids = new Set(owners.flatMap(({ gates }) => [...gates.keys()]));
  const gates = [...ids].map((id): Gate => {
    const present = owners.flatMap(({ name, gates }) => {
      const gate = gates.get(id);
      return gate ? { name, gate } : [];
    });
    const [[{ gate }], ...others] = alike(present, (one) => shapeOf(one.gate));
    const absent = owners.filter(({ gates }) => !gates.has(id)).map(({ name }) => name);
    const adjustments = [
      ...others.map((group) => ({
        samples: group.map(({ name }) => name),
        shape: shapeOf(group[0].gate),
      })),
      ...(absent.length > 0 ? [{ samples: absent }] : []),
    ];
    return adjustments.length > 0 ? { ...gate, adjustments } : gate;
  });
  return inDependencyOrder(gates);
}

function mergedMatrices(trees: Named[]): GateMatrix[] {
  const all = trees.flatMap(({ name, matrices }) => matrices.map((matrix) => ({ name, matrix })));
  const named = new Set<string>();
  return alike(all, ({ matrix }) => matrix).map((group) => {
    const [{ matrix }] = group;
    const isUsual = !named.has(matrix.name) && named.add(matrix.name);
    return isUsual ? matrix : { ...matrix, samples: group.map(({ name }) => name) };
  });
}
