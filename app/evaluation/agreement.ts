/** How far two labellings of the same rows agree. Labels are whole numbers from −1, and noise (−1) is one more label. */

type Labels = ArrayLike<number>;

export interface Contingency {
  /** The labels that occur in the first labelling, and in the second, rising. */
  readonly rowLabels: readonly number[];
  readonly columnLabels: readonly number[];
  /** counts[i][j] rows have rowLabels[i] and columnLabels[j]. */
  readonly counts: readonly (readonly number[])[];
}

/** The number of rows with each label, at label + 1. */
function sizesOf(labels: Labels): Int32Array {
  let largest = -1;
  for (let row = 0; row < labels.length; row++) if (labels[row] > largest) largest = labels[row];
  const sizes = new Int32Array(largest + 2);
  for (let row = 0; row < labels.length; row++) sizes[labels[row] + 1]++;
  return sizes;
}

/** Visits each pair of labels that occurs. It sorts instead of tabulating, so that memory stays linear in the rows. */
function forEachCell(a: Labels, b: Labels, visit: (count: number, labelA: number, labelB: number) => void): void {
  if (a.length !== b.length) throw new RangeError(`One labelling has ${a.length} rows and the other ${b.length}.`);
  const ends = sizesOf(a);
  for (let slot = 0, start = 0; slot < ends.length; slot++) [ends[slot], start] = [start, start + ends[slot]];
  const sorted = new Int32Array(a.length);
  for (let row = 0; row < a.length; row++) sorted[ends[a[row] + 1]++] = b[row] + 1;
  const counts = sizesOf(b).fill(0);
  for (let slot = 0, start = 0; slot < ends.length; start = ends[slot++]) {
    for (let index = start; index < ends[slot]; index++) counts[sorted[index]]++;
    for (let index = start; index < ends[slot]; index++) {
      const other = sorted[index];
      if (counts[other] > 0) visit(counts[other], slot - 1, other - 1);
      counts[other] = 0;
    }
  }
}

export function contingency(a: Labels, b: Labels): Contingency {
  const occurring = (labels: Labels) => [...sizesOf(labels)].flatMap((size, slot) => (size > 0 ? [slot - 1] : []));
  const positions = (labels: number[]) => Object.fromEntries(labels.map((label, index) => [label, index]));
  const [rowLabels, columnLabels] = [occurring(a), occurring(b)];
  const [rowOf, columnOf] = [positions(rowLabels), positions(columnLabels)];
  const counts = rowLabels.map(() => columnLabels.map(() => 0));
  forEachCell(a, b, (count, labelA, labelB) => (counts[rowOf[labelA]][columnOf[labelB]] = count));
  return { rowLabels, columnLabels, counts };
}

/** Σ term(size) over the groups of `a`, over those of `b`, and over their intersections. */
function groupSums(a: Labels, b: Labels, term: (size: number) => number): [number, number, number] {
  const sum = (labels: Labels) => sizesOf(labels).reduce((total, size) => (size > 0 ? total + term(size) : total), 0);
  let joint = 0;
  forEachCell(a, b, (count) => (joint += term(count)));
  return [sum(a), sum(b), joint];
}

/** Hubert and Arabie's index: 1 for the same partition, and about 0 for unrelated ones. */
export function adjustedRand(a: Labels, b: Labels): number {
  const pairs = (size: number) => (size * (size - 1)) / 2;
  const [inA, inB, inBoth] = groupSums(a, b, pairs);
  if (inA === inBoth && inB === inBoth) return 1;
  const expected = (inA * inB) / pairs(a.length);
  return (inBoth - expected) / ((inA + inB) / 2 - expected);
}

/** Mutual information over the arithmetic mean of the two entropies, from 0 to 1. */
export function normalisedMutualInformation(a: Labels, b: Labels): number {
  const [entropyA, entropyB, joint] = groupSums(a, b, (size) => (size / a.length) * Math.log(a.length / size));
  if (joint === 0) return 1;
  return Math.min(1, Math.max(0, (2 * (entropyA + entropyB - joint)) / (entropyA + entropyB)));
}
