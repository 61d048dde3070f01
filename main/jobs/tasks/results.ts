/** The worker's share of main/service/results.ts. */
export const resultTasks = {};
