/** Order statistics, without a full sort. Each reorders the values that it is given. */

/** Hoare's selection: puts the value of rank `rank` at that index, with none larger before it. */
function select(values: Float64Array, count: number, rank: number): void {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (left > rank) high = right;
  }
}

/** The median of `total` values, of which the first `count` are given and the rest are larger. */
export function median(values: Float64Array, count = values.length, total = count): number {
  const middle = total >> 1;
  select(values, count, middle);
  if (total % 2 === 1) return values[middle];
  let below = -Infinity;
  for (let index = 0; index < middle; index++) below = Math.max(below, values[index]);
  return (below + values[middle]) / 2;
}

/** Interpolates between neighbours, as R and NumPy do by default. */
export function quantileOf(values: Float64Array, share: number): number {
  const place = share * (values.length - 1);
  const rank = Math.ceil(place);
  select(values, values.length, rank);
  if (rank === place) return values[rank];
  let below = -Infinity;
  for (let index = 0; index < rank; index++) below = Math.max(below, values[index]);
  return below + (values[rank] - below) * (place % 1);
}

/** The values that are not missing, copied to the start of `scratch`. */
export function knownValues(values: Float64Array, scratch = new Float64Array(values.length)): Float64Array {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) scratch[count++] = values[row];
  return scratch.subarray(0, count);
}
