import { requireAbove, type CellStep } from '../step.ts';

const LIMIT_COLUMNS = 'Limit the step to other columns, or leave that row out.';

function logarithm(shift: number, remedy: (value: number) => string): Pick<CellStep, 'learn' | 'accepts' | 'change'> {
  return {
    learn: () => ({}),
    accepts: () => true,
    change(_facts, columns, context) {
      requireAbove(columns, { floor: -shift }, context, remedy);
      for (const { values } of columns) {
        // Most cells of a count matrix are 0, which only a shift of 1 lets through, and which then stays 0.
        for (let row = 0; row < values.length; row++)
          if (values[row] !== 0) values[row] = Math.log2(values[row] + shift);
      }
    },
  };
}

export const log: CellStep = {
  name: 'log',
  label: 'Take logarithms',
  help: 'Replaces x by log2(x), which draws in a long tail. It refuses 0 and less.',
  describe: () => 'values were replaced by log2(x)',
  ...logarithm(0, (value) => (value > -1 ? 'Use log-plus-one, which takes 0.' : LIMIT_COLUMNS)),
};

export const logPlusOne: CellStep = {
  name: 'log-plus-one',
  label: 'Take logarithms of x + 1',
  help: 'Replaces x by log2(x + 1), for counts and amounts that can be 0.',
  describe: () => 'values were replaced by log2(x + 1)',
  ...logarithm(1, () => LIMIT_COLUMNS),
};
