/** From features to the numeric inputs that are decomposed. */
import { labelWeights, type Feature } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import type { Column, Table } from '../../data/table.ts';
import type { Coding, PcaModel } from './model.ts';

type Input = readonly [label: number, mean: number];

/** The weight of each label once missing values are replaced. */
function filledWeights(column: Column, { fill }: Feature, weights: Float64Array | null): Float64Array {
  const totals = labelWeights(column, weights);
  totals[fill] += (weights ? sum(weights) : column.values.length) - sum(totals);
  return totals;
}

function labelInputs(column: Column, feature: Feature, table: Table): Input[] {
  const totals = filledWeights(column, feature, table.weights);
  const total = sum(totals);
  if (feature.labels.length === 2) return [[-1, totals[1] / total]];
  const counts = labelWeights(column, null);
  return feature.labels.flatMap((_, label): Input[] => (counts[label] > 0 ? [[label, totals[label] / total]] : []));
}

/** Two labels make one 0/1 input, and more make one each. What is constant makes none. The scales are left at 1. */
export function planCoding(table: Table, features: readonly Feature[]): Coding {
  const [sources, labels, means]: number[][] = [[], [], []];
  const add = (source: number, label: number, mean: number) => {
    sources.push(source);
    labels.push(label);
    means.push(mean);
  };
  features.forEach((feature, source) => {
    if (feature.minimum === feature.maximum) return;
    if (feature.type !== 'nominal') return add(source, -1, feature.fill);
    for (const [label, mean] of labelInputs(table.columns[source], feature, table)) add(source, label, mean);
  });
  return {
    sources: new Int32Array(sources),
    labels: new Int32Array(labels),
    means: new Float64Array(means),
    scales: new Float64Array(means.length).fill(1),
  };
}

/** Fills `target` with an input's values for the rows from `start` on, before they are centred and scaled. A missing number stays NaN. */
export function readInput(
  { features, coding }: Pick<PcaModel, 'features' | 'coding'>,
  table: Table,
  input: number,
  start: number,
  target: Float64Array,
): void {
  const { values } = table.columns[coding.sources[input]];
  const { fill } = features[coding.sources[input]];
  const label = coding.labels[input];
  if (label < 0) return target.set(values.subarray(start, start + target.length));
  for (let row = 0; row < target.length; row++) {
    target[row] = Number((Number.isNaN(values[start + row]) ? fill : values[start + row]) === label);
  }
}

export function inputNames({ features, coding }: PcaModel): string[] {
  return Array.from(coding.sources, (source, input) => {
    const { name, labels } = features[source];
    return coding.labels[input] < 0 ? name : `${name}=${labels[coding.labels[input]]}`;
  });
}
