import { log10, pow } from '../../../numerics/elementary.ts';
import { createLogicle, type LogicleParameters } from '../../transforms/logicle.ts';

/** FlowJo tabulates its scale in this many steps, and puts zero on a whole one. */
const STEPS = 4096;

export interface Biexponential {
  maxRange: number;
  /** The width basis, which is negative. */
  width: number;
  /** Decades above zero, and further ones below it. */
  pos: number;
  neg: number;
}

/** The logicle scale that FlowJo's biexponential is, with the ends of the axis at 0 and 1. */
export function logicleOf({ maxRange, width, pos, neg }: Biexponential): LogicleParameters {
  const W = log10(-width) / 2;
  const below = Math.max(0, neg) + W;
  const nominal = pos - W + below;
  const zero = Math.min(STEPS / 2, Math.floor((STEPS * below) / nominal)) / STEPS;
  const tabulated = zero > 0 ? below / zero : nominal;
  // The table's last entry falls one step short of its decades.
  const decades = (tabulated * STEPS) / (STEPS + 1);
  const M = decades * (1 - zero) + W;
  const shape = { W, M, A: Math.min(decades - M, M - 2 * W) };
  // Far above zero, FlowJo's scale is maxRange × 10^(decades·y − tabulated), which fixes T.
  const far = 4;
  const T =
    (maxRange * pow(10, decades * far - tabulated)) /
    createLogicle({ T: 1, ...shape }).inverse(far);
  return { T, ...shape };
}
