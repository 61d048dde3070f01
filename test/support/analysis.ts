import { analyse } from '../../app/analysis/analyse.ts';
import { Random } from '../../app/data/random.ts';
import { Engine } from '../../app/kernels/engine.ts';

export const engine = new Engine();

/** Runs `analyse`, with plain defaults for all that `given` leaves out. */
export function run(algorithm, table, given = {}) {
  const { options = {}, roles, evaluation, prepare, rows, context, ...input } = given;
  const settings = {
    algorithm,
    options,
    roles: { classColumn: null, identifiers: [], ignored: [], ...roles },
    evaluation: evaluation ?? { mode: input.testTable ? 'test' : 'training' },
    prepare,
    rows,
  };
  return analyse({ settings, table, ...input }, { engine, progress: () => undefined, ...context });
}

/** Cells for `tableOf`: two groups that lie far apart in both columns. Row i is in group i mod 2. */
export function farGroups(rows = 80, seed = 1) {
  const random = new Random(seed);
  // Multiples of 2^-10 survive the addition of a large offset.
  const noise = () => Math.round(1024 * random.nextNormal()) / 1024;
  const column = (gap) => Array.from({ length: rows }, (_, row) => gap * (row % 2) + noise());
  return { x: column(20), y: column(-30) };
}
