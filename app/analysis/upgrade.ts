/** Brings what an earlier version stored up to date as it is read. What is stored never changes. */
import type { Model } from '../algorithms/algorithm.ts';
import { findAlgorithm } from '../algorithms/registry.ts';
import type { Outcome } from './types.ts';

/** An option that is added to an algorithm has a default that keeps its earlier results. */
export function upgradeModel(model: Model): Model {
  const algorithm = findAlgorithm(model.algorithm);
  if (!algorithm) return model;
  const added = Object.entries(algorithm.options).filter(([name]) => !Object.hasOwn(model.options, name));
  const options = { ...model.options, ...Object.fromEntries(added.map(([name, option]) => [name, option.default])) };
  const filled = { ...model, options };
  return algorithm.upgrade?.(filled) ?? filled;
}

export function upgradeOutcome(outcome: Outcome): Outcome {
  return { ...outcome, model: upgradeModel(outcome.model) };
}
