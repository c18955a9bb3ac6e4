/** Takes a model between the user's units and the standardised columns of a frame. */
import { rescaled } from '../../numerics/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { StandardModel } from '../em/e-step.ts';
import type { Component, Factors, MixtureModel } from '../model/parameters.ts';
import type { Frame } from './standardise.ts';

/** From Y to shift + stretch·Y, column by column. */
interface Change {
  shift: Vector;
  stretch: Vector;
}

function into({ columns }: Frame): Change {
  return {
    shift: columns.map(({ centre, spread }) => -centre / spread),
    stretch: columns.map(({ spread }) => 1 / spread),
  };
}

function outOf({ columns }: Frame): Change {
  return {
    shift: columns.map(({ centre }) => centre),
    stretch: columns.map(({ spread }) => spread),
  };
}

function mapped(component: Component, { shift, stretch }: Change): Component {
  const result = {
    ...component,
    location: component.location.map((mu, j) => shift[j] + stretch[j] * mu),
    scale: rescaled(component.scale, stretch),
  };
  if (component.skewness)
    result.skewness = component.skewness.map((delta, j) => stretch[j] * delta);
  if (component.directions)
    result.directions = component.directions.map((delta) =>
      delta.map((entry, j) => stretch[j] * entry),
    );
  return result;
}

function mappedFactors({ centre, loadings, noise }: Factors, { shift, stretch }: Change): Factors {
  return {
    centre: centre.map((mean, j) => shift[j] + stretch[j] * mean),
    loadings: loadings.map((row, j) => row.map((entry) => stretch[j] * entry)),
    noise: noise.map((variance, j) => stretch[j] ** 2 * variance),
  };
}

export function factorsInUserUnits(frame: Frame, factors: Factors): Factors {
  return mappedFactors(factors, outOf(frame));
}

/** The factors themselves have no units, so their components stay as they are. */
export function standardModel(
  frame: Frame,
  { family, components, factors }: MixtureModel,
): StandardModel {
  if (!factors) return { family, components: toStandardUnits(frame, components) };
  const shared = mappedFactors(factors, into(frame));
  return { family, components: components.map((component) => ({ ...component, factors: shared })) };
}

export function toUserUnits(frame: Frame, components: Component[]): Component[] {
  return components.map((component) => mapped(component, outOf(frame)));
}

export function toStandardUnits(frame: Frame, components: Component[]): Component[] {
  return components.map((component) => mapped(component, into(frame)));
}
