/** Comparing runs. */
export const comparisonMethods = {};
