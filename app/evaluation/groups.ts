/** The number of rows with each label, at label + 1. */
export function sizesOf(labels: ArrayLike<number>): Int32Array {
  let largest = -1;
  for (let row = 0; row < labels.length; row++) if (labels[row] > largest) largest = labels[row];
  const sizes = new Int32Array(largest + 2);
  for (let row = 0; row < labels.length; row++) sizes[labels[row] + 1]++;
  return sizes;
}

/** The rows of each label, rising, for labels from 0. */
export function groupRows(labels: Int32Array): Int32Array[] {
  const sizes = sizesOf(labels).subarray(1);
  const groups = Array.from(sizes, (size) => new Int32Array(size));
  for (let row = labels.length - 1; row >= 0; row--) groups[labels[row]][--sizes[labels[row]]] = row;
  return groups;
}
