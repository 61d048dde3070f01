import { Random } from '../../app/data/random.ts';
import { sharedFloats } from '../../app/data/table.ts';

function shared(values) {
  const array = sharedFloats(values.length);
  array.set(values);
  return array;
}

/** A table from `{ name: cells }`. A column with any text is nominal, and null is missing. */
export function tableOf(cellsByName, weights = null) {
  const columns = Object.entries(cellsByName).map(([name, cells]) => {
    const labels = [...new Set(cells.filter((cell) => typeof cell === 'string'))];
    const values = shared(cells.map((cell) => (typeof cell === 'string' ? labels.indexOf(cell) : (cell ?? NaN))));
    return { name, type: labels.length > 0 ? 'nominal' : 'numeric', labels, values };
  });
  return { name: 'test', rowCount: columns[0]?.values.length ?? 0, columns, weights: weights && shared(weights) };
}

/** Unit-variance clusters around random centres. Row i is in cluster i mod `clusters`. */
export function blobs({ rows, columns, clusters, spread = 10, seed = 1 }) {
  const random = new Random(seed);
  const column = () => {
    const centres = Array.from({ length: clusters }, () => spread * random.nextNormal());
    return Array.from({ length: rows }, (_, row) => centres[row % clusters] + random.nextNormal());
  };
  return tableOf(Object.fromEntries(Array.from({ length: columns }, (_, index) => [`x${index}`, column()])));
}
