import { rowRange } from '../../data/sampling.ts';
import { decimal } from '../../text.ts';
import { inputNames } from './coding.ts';
import type { PcaModel } from './model.ts';

/** The indices of the `count` largest magnitudes, falling. It sorts only those that could be among them. */
function largest(loadings: Float64Array, count: number): number[] {
  const falling = (first: number, second: number) => Math.abs(loadings[second]) - Math.abs(loadings[first]);
  const leaders: number[] = [];
  let threshold = -1;
  for (let index = 0; index < loadings.length; index++) {
    if (Math.abs(loadings[index]) <= threshold) continue;
    leaders.push(index);
    if (leaders.length < 2 * count) continue;
    leaders.sort(falling).length = count;
    threshold = Math.abs(loadings[leaders[count - 1]]);
  }
  return leaders.sort(falling).slice(0, count);
}

/** Of a model or its summary. */
export function shortNames({ componentCount }: Pick<PcaModel, 'componentCount'>): string[] {
  return Array.from({ length: componentCount }, (_, component) => `PC${component + 1}`);
}

/** For example 0.578temperature-0.571outlook=rainy... As in Weka, naming no terms lists them all in column order. */
function formulas(model: PcaModel): string[] {
  const inputs = inputNames(model);
  const terms = model.options['name-terms'];
  return Array.from({ length: model.componentCount }, (_, component) => {
    const loadings = model.loadings.subarray(component * inputs.length, (component + 1) * inputs.length);
    const chosen = terms > 0 ? largest(loadings, terms) : [...rowRange(inputs.length)];
    const parts = chosen.map((input, place) => {
      const loading = decimal(loadings[input], 3);
      return (place > 0 && !loading.startsWith('-') ? '+' : '') + loading + inputs[input];
    });
    return parts.join('') + (chosen.length < inputs.length ? '...' : '');
  });
}

/** A run asks for the names several times, and finding them reads every loading. */
const knownFormulas = new WeakMap<PcaModel, readonly string[]>();

export function componentNames(model: PcaModel): readonly string[] {
  if (model.options['short-names']) return shortNames(model);
  const names = knownFormulas.get(model) ?? formulas(model);
  knownFormulas.set(model, names);
  return names;
}
