/** Experiments over datasets, algorithms, options and seeds. */
export const sweepMethods = {};
