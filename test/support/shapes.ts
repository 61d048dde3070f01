/** Seeded clouds of known shape, and the way to fit them. A cloud is a list of rows. */
import { quietContext } from '../../app/algorithms/algorithm.ts';
import { resolveOptions } from '../../app/algorithms/options.ts';
import { Random } from '../../app/data/random.ts';
import { Engine } from '../../app/kernels/engine.ts';
import { tableOf } from './tables.ts';

export const engine = new Engine();

export function shapes(seed = 1) {
  const random = new Random(seed);
  const between = (low, high) => low + (high - low) * random.nextDouble();
  const rows = (count, row) => Array.from({ length: count }, row);
  const polar = (radius, angle, [x, y]) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  const blur = (row, deviation) => row.map((value) => value + deviation * random.nextNormal());
  return {
    random,
    gaussian: (count, centre, deviation = 1) => rows(count, () => blur(centre, deviation)),
    box: (count, lows, highs) => rows(count, () => lows.map((low, column) => between(low, highs[column]))),
    disc: (count, radius, centre) =>
      rows(count, () => polar(radius * Math.sqrt(between(0, 1)), between(0, 2 * Math.PI), centre)),
    /** `from` and `to` are in turns. */
    arc: (count, radius, deviation, { from = 0, to = 1, centre = [0, 0] } = {}) =>
      rows(count, () => blur(polar(radius, 2 * Math.PI * between(from, to), centre), deviation)),
  };
}

export function tableOfRows(rows, weights = null) {
  return tableOf(
    Object.fromEntries(rows[0].map((_, column) => [`x${column}`, rows.map((row) => row[column])])),
    weights,
  );
}

export function matrixOfRows(rows) {
  return { rows: rows.length, columns: rows[0].length, values: Float64Array.from(rows.flat()) };
}

/** The index of the cloud that each row of `clouds.flat()` came from. */
export function truthOf(clouds) {
  return Int32Array.from(clouds.flatMap((cloud, index) => cloud.map(() => index)));
}

export function fitTable(algorithm, table, options = {}, on = engine) {
  const { model, training } = algorithm.fit(table, resolveOptions(algorithm, options), quietContext(on));
  return { model, summary: algorithm.summarise(model), ...(training ?? algorithm.apply(model, table, on)) };
}
