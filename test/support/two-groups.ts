/** An ARFF file of two groups of rows, which lie far apart along a line. */
export function twoGroups(rowCount = 60, relation = 'two-groups') {
  const jitter = (step) => (((step * 7919) % 101) / 100 - 0.5).toFixed(2);
  const rows = Array.from({ length: rowCount }, (_, row) =>
    [row, row * 3 + 1, row * row].map((step) => (Number(jitter(step)) + (row % 2) * 20).toFixed(2)).join(),
  );
  const columns = ['x', 'y', 'z'].map((name) => `@attribute ${name} numeric`);
  return [`@relation ${relation}`, ...columns, '@data', ...rows, ''].join('\n');
}
