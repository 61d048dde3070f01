/** How many rows have each pair of labels. */

/** Labels from 0 up to `count`, with NaN for a missing one. */
type Coded = readonly [codes: ArrayLike<number>, count: number];

/** Over the first `rows`, less those where either label is missing. The cells have a row for each of the first's labels. */
export function crossTable([first, height]: Coded, [second, width]: Coded, rows = first.length) {
  const cells = new Float64Array(height * width);
  const [down, across] = [new Float64Array(height), new Float64Array(width)];
  let count = 0;
  for (let row = 0; row < Math.min(first.length, rows); row++) {
    const [one, other] = [first[row], second[row]];
    if (Number.isNaN(one + other)) continue;
    cells[one * width + other]++;
    down[one]++;
    across[other]++;
    count++;
  }
  return { cells, down, across, count };
}
