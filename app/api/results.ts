/** What the window shows of a finished run. */
export const resultMethods = {};
