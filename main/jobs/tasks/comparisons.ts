/** The worker's share of main/service/comparisons.ts. */
export const comparisonTasks = {};
