/** The worker's share of main/service/tables.ts. */
export const tableTasks = {};
