/**
 * A pass in single precision, for climbing. Its result is never reported.
 *
 * The rounding of rows averages out, but that of a parameter is the same in every row, and would
 * hide the last gains of a climb. So the pass is given a nearby mixture that floats hold exactly,
 * and the log-likelihood is put right for what that mixture's constants lack.
 */
import { familyOf } from '../../families/registry.ts';
import { type Kernel, type KernelComponent, SINGLE_STEPS } from '../../kernels/kernel.ts';
import { diagonalOf } from '../../numerics/matrix.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import { kernelMixture } from '../model/geometry.ts';
import type { Component } from '../model/parameters.ts';
import type { EStep, StandardModel } from './e-step.ts';

/** Floats hold every multiple of these: up to 1,024 for ν + p, and up to 32 for a log-density. */
const DEGREES_GRID = 2 ** -14;
const CONSTANT_GRID = 2 ** -19;

/**
 * Whitening magnifies the rounding of a row by its distance from the origin, in the component's own
 * units. It magnifies that of the second moments by the square of the component's thinness.
 */
const FARTHEST = 1e4;
const THINNEST = 200;

const onGrid = (value: number, grid: number): number => grid * Math.round(value / grid);

function suitsFloats({ location, scale, skewness }: Component, own: KernelComponent): boolean {
  const extents = diagonalOf(scale).map((variance, j) =>
    Math.sqrt(variance + (skewness?.[j] ?? 0) ** 2),
  );
  const reach = (row: Vector, sizes: Vector) =>
    own.alpha * row.reduce((total, entry, j) => total + Math.abs(entry * sizes[j]), 0);
  return own.whitening.every(
    (row) => reach(row, location) < FARTHEST && reach(row, extents) < THINNEST,
  );
}

/** The constant that makes a density of the rounded whitening: log|L⁻¹| is the sum of its diagonal's logs. */
function fittingConstant({ logConstant, whitening }: KernelComponent): number {
  return logConstant + sum(diagonalOf(whitening).map((entry) => Math.fround(entry) / entry - 1));
}

/** Undefined if the family or a component needs double precision. It lasts until the kernel's next mixture. */
export function singlePassOf(kernel: Kernel, model: StandardModel): EStep['pass'] | undefined {
  const family = familyOf(model.family);
  const { step } = family.kernel;
  if (!SINGLE_STEPS.includes(step)) return undefined;
  const near = model.components.map((component) =>
    component.nu ? { ...component, nu: onGrid(component.nu, DEGREES_GRID) } : component,
  );
  const mixture = kernelMixture(family, near);
  if (!mixture?.components.every((own, g) => suitsFloats(near[g], own))) return undefined;

  const constants = mixture.components.map(fittingConstant);
  const components = mixture.components.map((own, g) => ({
    ...own,
    logConstant: Math.fround(onGrid(constants[g], CONSTANT_GRID)),
  }));
  kernel.setMixture({ ...mixture, components });

  return (from, end, stride) => {
    const flat = kernel.singlePass(step, from, end, stride);
    // A row that is too far out for floats gives no finite sum.
    if (!Number.isFinite(sum(flat))) return kernel.pass(from, end, stride);
    const sumsEach = (flat.length - 2) / components.length;
    for (const [g, { logConstant }] of components.entries())
      flat[0] += flat[2 + g * sumsEach] * (constants[g] - logConstant);
    return flat;
  };
}
