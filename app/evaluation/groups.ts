/** The rows of each label, rising, for labels from 0. */
export function groupRows(labels: Int32Array): Int32Array[] {
  const sizes: number[] = [];
  for (const label of labels) sizes[label] = (sizes[label] ?? 0) + 1;
  const groups = Array.from(sizes, (size = 0) => new Int32Array(size));
  for (let row = labels.length - 1; row >= 0; row--) groups[labels[row]][--sizes[labels[row]]] = row;
  return groups;
}
