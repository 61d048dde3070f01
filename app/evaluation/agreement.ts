/** How far two labellings of the same rows agree. Labels are whole numbers from −1, and noise (−1) is one more label. */
import { sizesOf } from './groups.ts';

type Labels = ArrayLike<number>;

/** Visits the size of each pair of labels that occurs. It sorts instead of tabulating, so that memory stays linear in the rows. */
function forEachCell(a: Labels, b: Labels, visit: (count: number) => void): void {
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
      if (counts[other] > 0) visit(counts[other]);
      counts[other] = 0;
    }
  }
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
