/** Command lines over the project's own samples. answers.json holds Weka's result for each. */
import { join } from 'node:path';
import { samples } from '../../app/data/samples.ts';
import { writeTableFile } from '../../main/files/tables.ts';
import { words } from '../support/agreement.ts';
import { directionsFor, someRows, withoutLastColumn, withWeights } from '../support/variations.ts';

export const CASES = [
  'kmeans -t birds.arff -c last -N 3',
  'kmeans -t birds.arff -c last -N 1',
  'kmeans -t birds.arff -c last -N 6 -I 2 -S 3 -O',
  'kmeans -t birds.arff -c last -N 4 -A weka.core.ManhattanDistance',
  'kmeans -t birds.arff -c last -N 4 -A "weka.core.EuclideanDistance -D -R 1-3"',
  'kmeans -t birds.arff -T some-birds.arff -c last -N 5',
  'kmeans -t customers.arff -N 5 -S 7',
  'kmeans -t customers.arff -c last -N 4 -M',
  'kmeans -t customers.arff -c last -N 3 -M -A weka.core.ManhattanDistance',
  'kmeans -t weighted-customers.arff -N 9',
  'kmeans -t weighted-customers.arff -c last -N 6 -M',
  'em -t birds.arff -c last',
  'em -t some-birds.arff -c last -S 1',
  'em -t birds.arff -T some-birds.arff -c last -N 3',
  'em -t birds.arff -c last -N 5 -I 3 -M 1.5',
  'em -t customers.arff -c last -N 4',
  'em -t weighted-customers.arff -N 5 -M 2',
  'em -t expression.arff -c last -N 3',
  'xmeans -t birds.arff -c last',
  'xmeans -t shapes.arff -c last -L 1 -H 20 -I 10',
  'xmeans -t shapes.arff -c last -L 4 -H 30 -I 5 -C 0.5 -use-kdtree',
  'xmeans -t shapes.arff -c last -L 3 -H 9 -I 3 -M 2 -J 1 -C 1',
  'xmeans -t birds.arff -c last -H 10 -I 3 -D weka.core.ChebyshevDistance',
  'xmeans -t birds.arff -c last -H 10 -I 3 -D "weka.core.ManhattanDistance -R 2 -V"',
  'xmeans -t birds.arff -c last -H 8 -I 2 -N centres.arff',
  'xmeans -t birds.arff -c last -L 1 -H 8 -I 3 -C 1 -Y directions.arff',
  'pca -t birds.arff -c last',
  'pca -t birds.arff -c last -C -R 0.9999',
  'pca -t birds.arff -T some-birds.arff -c last -R 0.8 -O',
  'pca -t customers.arff',
  'pca -t weighted-customers.arff -c last',
  'pca -t weighted-customers.arff -c last -C',
  'pca -t expression.arff -c last -R 0.9',
];

/** Writes the files that the cases name, and returns a function from a case to its arguments. */
export function prepareCases(folder) {
  const tables = Object.fromEntries(
    samples.map(({ name, generate }) => {
      const table = generate();
      // Weka refuses text columns.
      return [name, { ...table, columns: table.columns.filter(({ texts }) => !texts) }];
    }),
  );
  Object.assign(tables, {
    'weighted-customers': withWeights(tables.customers),
    'some-birds': someRows(tables.birds, 41),
    centres: someRows(withoutLastColumn(tables.birds), 4),
    directions: directionsFor(withoutLastColumn(tables.birds), 20),
  });
  for (const [name, table] of Object.entries(tables)) writeTableFile(join(folder, `${name}.arff`), table);
  return (line) => words(line).map((word) => (word.endsWith('.arff') ? join(folder, word) : word));
}

/** A character for each row, which keeps the recorded answers small. */
export const packAssignments = (assignments) => assignments.map((cluster) => cluster.toString(36)).join('');
export const unpackAssignments = (text) => [...text].map((digit) => parseInt(digit, 36));
