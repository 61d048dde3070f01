import { join } from 'node:path';
import { expect, test } from 'vitest';
import { algorithms } from '../../../app/algorithms/registry.ts';
import * as library from '../../../main/library/index.ts';
import { farGroups, run } from '../../support/analysis.ts';
import { temporaryFolder } from '../../support/service.ts';

const {
  em,
  kmeans,
  loadModel,
  parseModel,
  pca,
  readTable,
  tableFromColumns,
  tableFromRows,
  tableToRecords,
  writeTable,
  xmeans,
} = library;
const { x, y } = farGroups(40);
const birds = x.map((_, row) => ({ x: x[row], y: y[row], species: ['kea', 'tui'][row % 2] }));

test.each(algorithms)('$name is there, and fits as the command line does', ({ name }) => {
  const table = tableFromColumns({ x, y });
  const model = library[name](table);
  const outcome = run(name, table);
  expect(outcome.report).toContain(model.report().trimEnd());
  expect(model.assignments).toEqual(outcome.clustering?.assignments);
});

test('arrays are matched by position and records by name', () => {
  const model = kmeans([
    [0, 'a'],
    [2, 'a'],
    [10, 'b'],
    [12, 'b'],
  ]);
  const [low, , high] = model.assignments;
  expect([model.centres[low], model.centres[high]]).toEqual([
    [1, 'a'],
    [11, 'b'],
  ]);
  expect([
    ...model.apply([
      [9, 'b'],
      [null, 'a'],
    ]).assignments,
  ]).toEqual([high, low]);
  expect(model.apply([{ x2: 'c', x1: 11 }]).warnings).toEqual([expect.stringContaining('unseen label "c"')]);
  expect(model.apply([]).assignments).toHaveLength(0);
  expect(model.hasDensity()).toBe(false);
});

test('priors, densities and probabilities agree with each other', () => {
  const model = em(birds, { clusters: 2, class: 'species' });
  const rows = [{ x: 10, y: -15 }, birds[0]];
  const [logDensity, probabilities] = [model.logDensity(rows), model.probabilities(rows)];
  expect(model.priors).toEqual([0.5, 0.5]);
  model.clusterLogDensities(rows).forEach((own, row) => {
    const joint = own.map((value, cluster) => model.priors[cluster] * Math.exp(value));
    expect(Math.log(joint[0] + joint[1])).toBeCloseTo(logDensity[row], 9);
    expect(joint[0] / (joint[0] + joint[1])).toBeCloseTo(probabilities[row][0], 9);
  });
  expect(model.evaluate(birds).metrics).toMatchObject({ adjustedRand: 1, incorrect: 0 });
});

test('models and results go to files and come back', () => {
  const folder = temporaryFolder();
  const model = pca(birds, { class: 'species', components: 1, centreOnly: true });
  model.save(join(folder, 'model.json'));
  expect(loadModel(join(folder, 'model.json')).scores(birds)).toEqual(model.scores(birds));
  expect(parseModel(model.serialise()).loadings).toEqual(model.loadings);
  writeTable(join(folder, 'scores.arff'), model.transform(birds));
  const records = tableToRecords(readTable(join(folder, 'scores.arff')));
  expect(records.map(Object.values)).toEqual(model.scores(birds).map(([score], row) => [score, birds[row].species]));
});

test('an option that names a file takes a table', () => {
  const startCentres = tableFromRows([birds[1], birds[0]], { columns: ['x', 'y'] });
  const model = xmeans(birds, { ignore: ['species'], maxClusters: 2, startCentres });
  expect([...model.assignments.subarray(0, 2)]).toEqual([1, 0]);
});

test('dates, booleans and absent fields make a table', () => {
  const table = tableFromRows([{ seen: new Date('2020-01-02'), tame: true }, { mass: 3 }]);
  expect(table.columns.map(({ type }) => type)).toEqual(['date', 'nominal', 'numeric']);
  expect(tableToRecords(table)).toEqual([
    { seen: '2020-01-02', tame: 'true', mass: null },
    { seen: null, tame: null, mass: 3 },
  ]);
});

test('a model of dates takes them as ISO text too', () => {
  const model = em([[new Date('2020-01-01T00:00:00Z')], [new Date('2020-01-03T00:00:00Z')]], { clusters: 1 });
  expect(model.logDensity([['2020-01-01T06:30:00']])).toEqual(model.logDensity([[new Date('2020-01-01T06:30:00Z')]]));
  expect(() => model.apply([['Tuesday']])).toThrow(/held dates/);
});

test.each([
  [() => kmeans(birds, { cluster: 3 }), /Did you mean "clusters"/],
  [() => kmeans(birds, { clusters: 0 }), /clusters.* must be a whole number/],
  [() => kmeans(birds, { ignore: ['specie'] }), /Did you mean "species"/],
  [() => kmeans('birds.csv'), /Use readTable/],
  [() => kmeans([]), /no rows/],
  [() => kmeans([1, 2, 3]), /Row 1 is of the wrong kind/],
  [() => kmeans([[1, 2], [3]]), /Row 2 has 1 cell/],
  [() => kmeans([[1], ['two']]), /Row 2 of the numeric column "x1" holds the string "two"/],
  [() => tableFromColumns({ x, y: [1] }), /"y" has 1 cell/],
  [() => tableFromColumns({ x: [1] }, { weights: [-1] }), /weight -1/],
  [() => tableFromRows([[1, 2]], { columns: ['a', 'a'] }), /Two columns are called "a"/],
])('bad input gets a clear error: %#', (call, message) => {
  expect(call).toThrow(message);
  expect(call).toThrow(library.PukekoError);
});
