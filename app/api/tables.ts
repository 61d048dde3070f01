/** Pages, statistics and histograms of a dataset. */
export const tableMethods = {};
