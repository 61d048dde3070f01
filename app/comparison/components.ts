/** How alike the components of two PCA runs are. */
import { counted } from '../text.ts';
import type { Projected } from './entrant.ts';
import type { ComponentSimilarity } from './types.ts';
import { agreementFigure, capitalised, listed, runsNamed } from './words.ts';

/** A PCA run without its tables, which are slow to send to a worker when they are wide. */
export interface Loadings {
  readonly run: { readonly id: number };
  readonly result: Pick<Projected['result'], 'inputs' | 'loadings' | 'matrixKind'>;
}

/** Components within about 18 degrees of each other read much the same. */
const SAME_COSINE = 0.95;

/** Loadings are matched by name. An input that a run lacks has a loading of 0 there. */
function cosinesOf({ result: first }: Loadings, { result: second }: Loadings) {
  const positions = new Map(second.inputs.map((name, index) => [name, index]));
  const places = first.inputs.map((name) => positions.get(name) ?? -1);
  const cosine = (left: Float64Array, right: Float64Array) =>
    places.reduce((sum, place, input) => (place < 0 ? sum : sum + left[input] * right[place]), 0);
  return {
    sharedCount: places.filter((place) => place >= 0).length,
    // Rounding to 12 places makes equal components exactly 1.
    cosines: first.loadings.map((left) => second.loadings.map((right) => +Math.abs(cosine(left, right)).toFixed(12))),
  };
}

function likenessSentences(first: Loadings, second: Loadings, cosines: number[][]): string[] {
  const both = capitalised(runsNamed(first, second));
  const count = Math.min(cosines.length, cosines[0].length);
  const unlike = cosines.slice(0, count).findIndex((row, index) => row[index] < SAME_COSINE);
  const alike = unlike < 0 ? count : unlike;
  const leading = alike === 1 ? 'first component' : `first ${alike} components`;
  const swaps = cosines.flatMap((row, index) => {
    const other = row.findIndex((cosine) => cosine >= SAME_COSINE);
    return other >= 0 && other !== index ? `PC${index + 1} is PC${other + 1}` : [];
  });
  const departure =
    unlike < 0 ? '' : `differ in PC${unlike + 1} (similarity ${agreementFigure(cosines[unlike][unlike])})`;
  const likeness = alike === 0 ? '' : `have much the same ${leading}`;
  const sentences = [`${both} ${[likeness, departure].filter(Boolean).join(', but ')}.`];
  if (swaps.length > 0) sentences.push(`The order changes in ${runsNamed(second)}: ${listed(swaps, 4)}.`);
  return sentences;
}

/** The first sentence sums it up. */
export function componentSimilarity(first: Loadings, second: Loadings): ComponentSimilarity {
  const { sharedCount, cosines } = cosinesOf(first, second);
  if (sharedCount === 0 || !cosines[0]?.length) {
    const both = capitalised(runsNamed(first, second));
    return { cosines: [], sentences: [`${both} have no column in common, so their components cannot be compared.`] };
  }
  const sentences = likenessSentences(first, second, cosines);
  if (sharedCount < Math.max(first.result.inputs.length, second.result.inputs.length)) {
    sentences.push(`They share ${counted(sharedCount, 'column')}. A loading on any other lowers the similarity.`);
  }
  if (first.result.matrixKind !== second.result.matrixKind) {
    sentences.push('One standardises the columns and the other does not, so their loadings weigh different units.');
  }
  return { cosines, sentences };
}
