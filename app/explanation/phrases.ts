/** Whole percentages, but never 0% or 100% for a share that is not. */
export function percent(share: number): string {
  if (share > 1e-12 && share < 0.001) return '<0.1%';
  if (share > 0.999 && share < 1 - 1e-12) return '>99.9%';
  return `${+(100 * share).toFixed(share < 0.1 || share > 0.99 ? 1 : 0)}%`;
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** How to read a ranking of markers. */
export function markerNotes(prepared: boolean): string[] {
  return [
    'AUC is the chance that a row of the cluster has a higher value than a row outside it: 0.5 tells nothing.',
    ...(prepared ? ['It compares the values as the recipe normalised or adjusted them.'] : []),
    'There are no p-values: the clusters were drawn to differ in the fitted columns, so a test would find differences even in noise.',
  ];
}
