/** A projection's loadings and matrix, cut down to what can be read. */
import type { ProjectionSummary } from '../algorithms/summary.ts';
import { quantileOf } from '../data/order.ts';
import type { Arrow, Axis, Grid } from './types.ts';

/** So few are all in sight at once, and keep the order of the table. */
const FEW_INPUTS = 30;
const MOST_INPUTS = 200;
const MOST_COMPONENTS = 30;
const LARGEST_MATRIX = 60;
const MOST_ARROWS = 10;

function loading({ loadings, inputs }: ProjectionSummary, component: number, input: number): number {
  return loadings[component * inputs.length + input];
}

const variance = ({ variances, eigenvalues }: ProjectionSummary, component: number) =>
  (variances ?? eigenvalues)[component];

/** The `count` inputs that account for most of these components' variance, in falling order. */
export function strongestInputs(summary: ProjectionSummary, components: readonly number[], count: number): number[] {
  const strengths = new Float64Array(summary.inputs.length);
  for (const index of components) {
    const weight = variance(summary, index);
    for (let input = 0; input < strengths.length; input++)
      strengths[input] += weight * loading(summary, index, input) ** 2;
  }
  // Only those that can be among them are sorted: a wide table has thousands, for each of many components.
  const least = count + 1 < strengths.length ? quantileOf(strengths.slice(), 1 - (count + 1) / strengths.length) : 0;
  const candidates = [...strengths.keys()].filter((input) => strengths[input] >= least);
  return candidates.sort((first, second) => strengths[second] - strengths[first]).slice(0, count);
}

/** Inputs by components. Each component in turn names its strongest input that is left, so that none goes unexplained. */
export function loadingGrid(summary: ProjectionSummary): Grid {
  const { inputs, componentCount } = summary;
  const components = Array.from({ length: Math.min(componentCount, MOST_COMPONENTS) }, (_, index) => index);
  const rankings = components.map((index) => strongestInputs(summary, [index], MOST_INPUTS));
  const inTurn = (rankings.at(0) ?? []).flatMap((_, rank) => rankings.map((ranking) => ranking[rank]));
  const shown = inputs.length <= FEW_INPUTS ? [...inputs.keys()] : [...new Set(inTurn)].slice(0, MOST_INPUTS);
  return {
    rows: shown.map((input) => inputs[input]),
    columns: components.map((index) => `PC${index + 1}`),
    rowCount: inputs.length,
    columnCount: componentCount,
    values: shown.map((input) => components.map((index) => loading(summary, index, input))),
  };
}

/** Every loading, as the lines of a file: a header, then a line for each input. */
export function loadingLines(summary: ProjectionSummary) {
  const components = Array.from({ length: summary.componentCount }, (_, index) => index);
  function* rows() {
    for (const [input, name] of summary.inputs.entries())
      yield [name, ...components.map((index) => loading(summary, index, input))];
  }
  return { header: ['Column', ...components.map((index) => `PC${index + 1}`)], rows: rows() };
}

export function matrixGrid({ inputs, matrix, matrixSize }: ProjectionSummary): Grid {
  const names = inputs.slice(0, Math.min(matrixSize, LARGEST_MATRIX));
  return {
    rows: names,
    columns: names,
    rowCount: inputs.length,
    columnCount: inputs.length,
    values: names.map((_, row) => names.map((_, column) => matrix[row * matrixSize + column])),
  };
}

/** The longest arrows of a biplot. None unless the plot is of two components. */
export function biplotArrows(summary: ProjectionSummary, axes: readonly Axis[]): Arrow[] {
  if (axes.length !== 2 || axes.some(({ kind }) => kind !== 'component')) return [];
  const components = axes.map(({ index }) => index);
  return strongestInputs(summary, components, MOST_ARROWS).map((input) => {
    const [x, y] = components.map((index) => Math.sqrt(variance(summary, index)) * loading(summary, index, input));
    return { name: summary.inputs[input], x, y };
  });
}
