/** The benchmark's input files. They are written once, to the system's temporary folder. */
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../../app/data/random.ts';
import { allocateColumns, numericColumn } from '../../app/data/table.ts';
import { writeTableFile } from '../../main/files/tables.ts';

/** A folder that already holds a file of the same name is used as it is. */
export const WORKLOAD_FOLDER = process.env.PUKEKO_WORKLOADS ?? join(tmpdir(), 'pukeko-workloads');

/** Each row is `mix` of some hidden normal vectors, plus unit noise. */
function generate(rows, columns, vectorCount, spread, mix, seed = 1) {
  const random = new Random(seed);
  const vectors = Array.from({ length: vectorCount }, () =>
    Float64Array.from({ length: columns }, () => spread * random.nextNormal()),
  );
  const cells = allocateColumns(columns, rows);
  for (let row = 0; row < rows; row++) {
    const signal = mix(vectors, random);
    cells.forEach((values, column) => (values[row] = Math.round((signal[column] + random.nextNormal()) * 1e5) / 1e5));
  }
  return { rowCount: rows, weights: null, columns: cells.map((values, column) => numericColumn(`a${column}`, values)) };
}

const oneOf = (centres, random) => centres[random.nextInt(centres.length)];

function blend(factors, random) {
  const shares = factors.map(() => random.nextNormal());
  return factors[0].map((_, column) => factors.reduce((sum, factor, index) => sum + shares[index] * factor[column], 0));
}

const RECIPES = {
  tiny: [150, 4, 3, 3, oneOf],
  'blobs-2k': [2000, 10, 5, 2, oneOf],
  'blobs-100k': [100_000, 20, 10, 1, oneOf],
  'blobs-100k-b': [100_000, 20, 10, 1, oneOf, 2],
  'blobs-100k-c': [100_000, 20, 10, 1, oneOf, 3],
  'blobs-1m': [1_000_000, 20, 10, 1, oneOf],
  'map-5k': [5000, 2, 50, 20, oneOf],
  'map-100k': [100_000, 2, 50, 20, oneOf],
  'map-1m': [1_000_000, 2, 50, 20, oneOf],
  tall: [20_000, 200, 30, 1, blend],
  genes: [200, 20_000, 10, 1, blend],
};

/** Real files, which are used where they are found. The class is their last column. */
const REAL = {
  letter: '../shared/data/public/classification-letter.arff',
  segment: '/usr/share/doc/weka/examples/segment-challenge.arff',
};

/** The file's path and the flags that it needs, or null for a real file that is not installed. */
export function workload(name) {
  if (name in REAL) return existsSync(REAL[name]) ? { path: REAL[name], flags: ['-c', 'last'] } : null;
  const path = join(WORKLOAD_FOLDER, `${name}.arff`);
  mkdirSync(WORKLOAD_FOLDER, { recursive: true });
  if (!existsSync(path)) writeTableFile(path, { name, ...generate(...RECIPES[name]) });
  return { path, flags: [] };
}
