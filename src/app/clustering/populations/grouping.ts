import { cutTree, renumbered } from '../../../mixture/groups/cut.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import type { MergeTree } from '../../../mixture/types.ts';
import { tabulate } from '../../../numerics/vector.ts';

/**
 * How a model's components are merged and named, as plain JSON. Colours and names belong to
 * components, and a population wears those of its senior member. So they do not depend on the path
 * taken: whatever is merged and parted again looks as it did.
 */
export interface Grouping {
  /** Each component's population, from 0. */
  groups: number[];
  /** The components, senior first. */
  seniority: number[];
  /** For each component, its place in the palette, from 1. */
  colours: number[];
  /** For each component; empty where it has none. */
  names: string[];
}

/** What rows are assigned to: a population, or a component on its own. */
export interface Cluster {
  /** From 1. */
  number: number;
  colour: number;
  name: string;
  components: number[];
}

export type Look = Pick<Cluster, 'colour' | 'name'>;

/** The first colour of the palette that is not among these. */
export function freeColour(taken: number[]): number {
  let colour = 1;
  while (taken.includes(colour)) colour++;
  return colour;
}

export function singleClusters({ components }: MixtureModel): Cluster[] {
  return components.map((_, g) => ({ number: g + 1, colour: g + 1, name: '', components: [g] }));
}

export function clusterHolding(clusters: Cluster[], component: number): Cluster | undefined {
  return clusters.find(({ components }) => components.includes(component));
}

export function populationCount({ groups }: Grouping): number {
  return Math.max(...groups) + 1;
}

function seniorFirst({ groups, seniority }: Grouping, group: number): number[] {
  return seniority.filter((g) => groups[g] === group);
}

export function clustersOf(grouping: Grouping): Cluster[] {
  return tabulate(populationCount(grouping), (group) => {
    const members = seniorFirst(grouping, group);
    return {
      number: group + 1,
      colour: grouping.colours[members[0]],
      name: members.map((g) => grouping.names[g]).find(Boolean) ?? '',
      components: members.toSorted((a, b) => a - b),
    };
  });
}

/** At each merge the heavier side's leader leads on. The longer a component leads, the more senior. */
function seniorityIn({ merges }: MergeTree, weights: number[]): number[] {
  const nodes = weights.map((weight, leader) => ({ weight, leader }));
  const retired = merges.map(({ left, right }) => {
    const [heavier, lighter] = [nodes[left], nodes[right]].sort((a, b) => b.weight - a.weight);
    nodes.push({ weight: heavier.weight + lighter.weight, leader: heavier.leader });
    return lighter.leader;
  });
  return [nodes[nodes.length - 1].leader, ...retired.reverse()];
}

/** The tree cut into `count` populations, which take the first colours in order. */
export function firstGrouping(tree: MergeTree, model: MixtureModel, count: number): Grouping {
  const weights = model.components.map(({ weight }) => weight);
  const groups = cutTree(tree, count);
  const seniority = seniorityIn(tree, weights);
  const colours = groups.map((group, g) => {
    const rank = seniority.indexOf(g);
    return 1 + (rank < count ? group : rank);
  });
  return { groups, seniority, colours, names: groups.map(() => '') };
}

/** The heaviest component of each population bears its name, and the colour of its number. */
export function givenGrouping(
  { components }: MixtureModel,
  groups: number[],
  names: string[] = [],
): Grouping {
  const byWeight = [...groups.keys()].sort((a, b) => components[b].weight - components[a].weight);
  const leads = (g: number) => byWeight.find((other) => groups[other] === groups[g]) === g;
  const seniority = [...byWeight.filter(leads), ...byWeight.filter((g) => !leads(g))];
  return {
    groups,
    seniority,
    colours: groups.map((group, g) => 1 + (leads(g) ? group : seniority.indexOf(g))),
    names: groups.map((group, g) => (leads(g) && names[group]) || ''),
  };
}

/** As `givenGrouping`, but each population has the colour and the name that are given for it. */
export function dressedGrouping(model: MixtureModel, groups: number[], looks: Look[]): Grouping {
  const grouping = givenGrouping(
    model,
    groups,
    looks.map(({ name }) => name),
  );
  const taken = looks.map(({ colour }) => colour);
  const colours = groups.map(() => 0);
  for (const [rank, g] of grouping.seniority.entries()) {
    colours[g] = rank < looks.length ? looks[groups[g]].colour : freeColour([...taken, ...colours]);
  }
  return { ...grouping, colours };
}

function regrouped(grouping: Grouping, groupOf: (group: number, g: number) => number): Grouping {
  return { ...grouping, groups: renumbered(grouping.groups.map(groupOf)) };
}

export function cutAt(grouping: Grouping, tree: MergeTree, count: number): Grouping {
  return { ...grouping, groups: cutTree(tree, count) };
}

export function followsTree(grouping: Grouping, tree: MergeTree): boolean {
  return cutTree(tree, populationCount(grouping)).join() === grouping.groups.join();
}

export function merged(grouping: Grouping, chosen: number[]): Grouping {
  return regrouped(grouping, (group) => (chosen.includes(group) ? chosen[0] : group));
}

/** A `target` that is not yet in use makes a new population. */
export function moved(grouping: Grouping, component: number, target: number): Grouping {
  return regrouped(grouping, (group, g) => (g === component ? target : group));
}

/** Parts a population in two, where the tree joins its components last. */
export function split(grouping: Grouping, tree: MergeTree, parted: number): Grouping {
  const members = seniorFirst(grouping, parted);
  const fresh = populationCount(grouping);
  for (let count = 2; count <= grouping.groups.length; count++) {
    const cut = cutTree(tree, count);
    const leaving = members.filter((g) => cut[g] !== cut[members[0]]);
    if (leaving.length > 0) {
      return regrouped(grouping, (group, g) => (leaving.includes(g) ? fresh : group));
    }
  }
  return grouping;
}

export function named(grouping: Grouping, group: number, name: string): Grouping {
  const members = seniorFirst(grouping, group);
  const bearer = members.find((g) => grouping.names[g]) ?? members[0];
  // Clearing a name must not uncover that of a junior member.
  const changed = name ? [bearer] : members;
  return { ...grouping, names: grouping.names.map((old, g) => (changed.includes(g) ? name : old)) };
}
