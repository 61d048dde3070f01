/** The benchmark's input files. They are written once, to the system's temporary folder. */
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../../app/data/random.ts';
import { allocateColumns, numericColumn } from '../../app/data/table.ts';
import { writeTableFile } from '../../main/files/tables.ts';
import { Absent } from './runners.ts';

/** A folder that already holds a file of the same name is used as it is. */
const WORKLOAD_FOLDER = process.env.PUKEKO_WORKLOADS ?? join(tmpdir(), 'pukeko-workloads');

const normals = (random, length, spread = 1) => Float64Array.from({ length }, () => spread * random.nextNormal());
const oneOf = (items, random) => items[random.nextInt(items.length)];

/** The sum of the vectors, each times its share. */
function blend(vectors, shares) {
  const total = new Float64Array(vectors[0].length);
  vectors.forEach((vector, index) => {
    for (let column = 0; column < total.length; column++) total[column] += shares[index] * vector[column];
  });
  return total;
}

// A kind of table draws what is hidden behind it, and then gives the deviation of its noise and each row's signal.

const blobs = (count, spread) => (random, columns) => {
  const centres = Array.from({ length: count }, () => normals(random, columns, spread));
  return { noise: 1, signal: () => oneOf(centres, random) };
};

const factors = (count) => (random, columns) => {
  const loadings = Array.from({ length: count }, () => normals(random, columns));
  return { noise: 1, signal: () => blend(loadings, normals(random, count)) };
};

/** Each cluster is a sheet of five dimensions, along which every column is a sine wave. */
const sheets = (count) => (random, columns) => {
  const clusters = Array.from({ length: count }, () => ({
    centre: normals(random, columns, 0.6),
    phases: normals(random, columns, 0.5),
    slopes: Array.from({ length: 5 }, () => normals(random, columns, 0.5)),
  }));
  const signal = () => {
    const { centre, phases, slopes } = oneOf(clusters, random);
    return blend(slopes, normals(random, 5)).map((angle, column) => centre[column] + Math.sin(phases[column] + angle));
  };
  return { noise: 0.3, signal };
};

function generate(rows, columns, kind, seed = 1) {
  const random = new Random(seed);
  const { noise, signal } = kind(random, columns);
  const cells = allocateColumns(columns, rows);
  for (let row = 0; row < rows; row++) {
    signal().forEach(
      (value, column) => (cells[column][row] = Math.round((value + noise * random.nextNormal()) * 1e5) / 1e5),
    );
  }
  return { rowCount: rows, weights: null, columns: cells.map((values, column) => numericColumn(`a${column}`, values)) };
}

const RECIPES = {
  tiny: [150, 4, blobs(3, 3)],
  'blobs-2k': [2000, 10, blobs(5, 2)],
  'blobs-100k': [100_000, 20, blobs(10, 1)],
  'blobs-100k-b': [100_000, 20, blobs(10, 1), 2],
  'blobs-100k-c': [100_000, 20, blobs(10, 1), 3],
  'blobs-1m': [1_000_000, 20, blobs(10, 1)],
  'map-5k': [5000, 2, blobs(50, 20)],
  'map-100k': [100_000, 2, blobs(50, 20)],
  'map-1m': [1_000_000, 2, blobs(50, 20)],
  'curved-10k': [10_000, 50, sheets(12)],
  'curved-100k': [100_000, 50, sheets(12)],
  broad: [10_000, 2000, factors(50)],
  tall: [20_000, 200, factors(30)],
  genes: [200, 20_000, factors(10)],
};

/** Real files, which are used where they are found. The class is their last column. */
const REAL = {
  letter: '../shared/data/public/classification-letter.arff',
  mnist5k: '../shared/data/real-tables/mnist5k.csv.gz',
  'sc-mixology3': '../shared/data/real-tables/sc-mixology3.csv.gz',
  segment: '/usr/share/doc/weka/examples/segment-challenge.arff',
};

/** The file's path and the flags that it needs. */
export function workload(name) {
  if (name in REAL) {
    if (!existsSync(REAL[name])) throw new Absent(`There is no ${REAL[name]}.`);
    return { path: REAL[name], flags: ['-c', 'last'] };
  }
  const path = join(WORKLOAD_FOLDER, `${name}.arff`);
  mkdirSync(WORKLOAD_FOLDER, { recursive: true });
  if (!existsSync(path)) writeTableFile(path, { name, ...generate(...RECIPES[name]) });
  return { path, flags: [] };
}
