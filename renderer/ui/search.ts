/** The indices of the names that hold `search`, in either case. One that equals it comes first. */
export function matchingIndices(names: readonly string[], search: string): number[] {
  const wanted = search.trim().toLowerCase();
  const equal: number[] = [];
  const holding: number[] = [];
  names.forEach((name, index) => {
    const lower = name.toLowerCase();
    if (lower.includes(wanted)) (wanted && lower === wanted ? equal : holding).push(index);
  });
  return equal.concat(holding);
}
