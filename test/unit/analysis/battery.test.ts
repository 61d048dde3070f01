/** The checks that every registered algorithm passes. */
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { algorithms } from '../../../app/algorithms/registry.ts';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { resultTable } from '../../../app/analysis/result-table.ts';
import { PukekoError } from '../../../app/errors.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { METRICS } from '../../../app/evaluation/metrics.ts';
import { createEngine } from '../../../main/threads/engine.ts';
import { engine, farGroups, run } from '../../support/analysis.ts';
import { blobs, tableOf } from '../../support/tables.ts';

const groups = farGroups();
const repeat = (cell, count = groups.x.length) => Array(count).fill(cell);
const mixed = {
  x: groups.x.map((value, row) => (row % 17 === 3 ? null : value)),
  y: groups.y,
  kind: groups.x.map((_, row) => (row % 13 === 5 ? null : ['a', 'b'][row % 2])),
};

/** The numbers that the run adds to the rows. */
function resultsOf(outcome, table) {
  const inputs = new Set(outcome.kind === 'clusterer' ? table.columns.map(({ name }) => name) : []);
  const { columns } = resultTable(outcome, table, engine, { classColumn: null });
  return columns.filter(({ name }) => !inputs.has(name)).map(({ values }) => [...values]);
}

function expectSound(outcome, table) {
  expect(outcome.report).not.toMatch(/NaN|Infinity|\[object/);
  expect(METRICS.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(outcome.metrics)));
  expect(Object.values(outcome.summary.metrics).filter(Number.isNaN)).toEqual([]);
  expect(
    resultsOf(outcome, table)
      .flat()
      .filter((value) => !Number.isFinite(value)),
  ).toEqual([]);
  expect(decodeModel(encodeModel(outcome.model), 'model.json')).toEqual(outcome.model);
  // A map has no eigenvalues.
  if (outcome.kind === 'projection')
    return expect(Math.min(...(outcome.summary.eigenvalues ?? []))).toBeGreaterThanOrEqual(0);
  const { clusterCount, centres } = outcome.summary;
  expect(outcome.clustering.assignments).toHaveLength(table.rowCount);
  expect(outcome.clustering.assignments.every((cluster) => cluster >= -1 && cluster < clusterCount)).toBe(true);
  expect(centres).toHaveLength(clusterCount);
  // A centre may be missing only where its whole column is.
  const known = outcome.model.features.map(({ missing }) => missing < table.rowCount);
  expect(centres.every((centre) => centre.every((value, column) => Number.isFinite(value) || !known[column]))).toBe(
    true,
  );
}

/** A clusterer keeps the two groups apart, and a projection puts them on opposite sides of its first component. */
function expectGroupsFound(outcome, table) {
  const found = outcome.clustering?.assignments ?? resultsOf(outcome, table)[0].map((score) => Number(score > 0));
  const [even, odd] = [0, 1].map((group) => found.filter((cluster, row) => row % 2 === group && cluster >= 0));
  expect(even.filter((cluster) => odd.includes(cluster))).toHaveLength(0);
  expect(even.length + odd.length).toBeGreaterThan(0.9 * table.rowCount);
}

let threaded;
beforeAll(async () => {
  threaded = createEngine(2);
  threaded.engine.startHelpers();
  // The helper takes its share only once it is up.
  await sleep(500);
});
afterAll(() => threaded.close());

describe.each(algorithms)('$name', ({ name, kind, options: declared }) => {
  const asking = (count) =>
    Object.fromEntries(
      ['clusters', 'min-clusters', 'max-clusters', 'components']
        .filter((key) => key in declared)
        .map((key) => [key, count]),
    );

  function fit(cells, { weights, options = asking(2) } = {}) {
    const table = tableOf(cells, weights);
    const outcome = run(name, table, { options });
    expectSound(outcome, table);
    return { outcome, table };
  }

  /** Null where the algorithm refuses, which it must do in words meant for the user. */
  function fitOrRefuse(cells, options) {
    try {
      return fit(cells, { options }).outcome;
    } catch (error) {
      if (!(error instanceof PukekoError)) throw error;
      expect(error.message).toMatch(/\w+ \w+ \w+.*\.$/);
      return null;
    }
  }

  test('refuses a table with no rows', () => {
    expect(() => fit({ x: [], y: [] })).toThrow(/no rows/);
  });

  describe.each([
    ['its defaults', {}],
    ['two clusters', asking(2)],
  ])('with %s', (_, options) => {
    test.each([
      ['one row', { x: [1], y: [2] }],
      ['identical rows', { x: repeat(0.1, 30), y: repeat(7, 30), kind: repeat('a', 30) }],
      ['nothing but missing values', { x: repeat(null, 30) }],
    ])('puts %s in one cluster, or refuses', (_, cells) => {
      const outcome = fitOrRefuse(cells, options);
      if (kind === 'projection') expect(outcome).toBeNull();
      else if (outcome) expect(new Set(outcome.clustering.assignments).size).toBe(1);
    });
  });

  test('makes no more clusters or components than there are rows', () => {
    const outcome = fitOrRefuse({ x: [1, 2, 9], y: [5, 1, 4] }, asking(10));
    const count = outcome?.sizes?.filter((size) => size > 0).length ?? outcome?.summary.componentCount ?? 0;
    expect(count).toBeLessThanOrEqual(3);
  });

  test.each([
    ['two columns', groups],
    ['one column', { x: groups.x }],
    ['a constant column', { ...groups, same: repeat(0.1) }],
    ['an all-missing column', { ...groups, empty: repeat(null) }],
    ['tiny values', { x: groups.x.map((value) => value * 1e-4), y: groups.y.map((value) => value * 1e-4) }],
    ['huge values', { x: groups.x.map((value) => value * 1e100), y: groups.y.map((value) => value * 1e100) }],
  ])('finds two groups in a table with %s', (_, cells) => {
    const { outcome, table } = fit(cells);
    expectGroupsFound(outcome, table);
  });

  test('finds two groups in weighted rows, some of which weigh nothing', () => {
    const { outcome, table } = fit(groups, { weights: groups.x.map((_, row) => [1, 2.5, 0][row % 3]) });
    expectGroupsFound(outcome, table);
  });

  test('gives values near 1e9 with a spread near 1 the result of the same values near 0', () => {
    const far = fit({ x: groups.x.map((value) => value + 1e9), y: groups.y.map((value) => value + 1e9) }).outcome;
    const near = fit(groups).outcome;
    if (kind === 'clusterer') expect(adjustedRand(far.clustering.assignments, near.clustering.assignments)).toBe(1);
    const figures = ({ metrics, summary }) => [
      ...Object.values({ ...metrics, iterations: 0 }),
      ...(summary.eigenvalues ?? []),
    ];
    expect(figures(far)).toEqual(
      figures(near).map((value) => expect.closeTo(value, 1 - Math.log10(1e-4 * Math.abs(value) + 1e-9))),
    );
  });

  test.each([Infinity, -Infinity, 1e300])(
    'refuses %d by its column and row, when fitting and when applying',
    (value) => {
      const cells = { ...groups, y: groups.y.with(4, value) };
      expect(() => fit(cells)).toThrow(/"y".*row 5/);
      expect(() => run(name, tableOf(cells), { model: fit(groups).outcome.model })).toThrow(/"y".*row 5/);
    },
  );

  test('gives the same results from a saved model, whatever the order of columns and labels', () => {
    const { outcome, table } = fit(mixed);
    const model = decodeModel(encodeModel(outcome.model), 'model.json');
    const reversed = tableOf(
      Object.fromEntries(
        Object.entries(mixed)
          .map(([key, cells]) => [key, cells.toReversed()])
          .reverse(),
      ),
    );
    expect(reversed.columns[0].labels).toEqual(['b', 'a']);
    const fromMemory = resultsOf(run(name, table, { model: outcome.model }), table);
    const fromFile = resultsOf(run(name, reversed, { model }), reversed).map((values) => values.toReversed());
    expect(fromFile).toEqual(fromMemory);
    expect(fromMemory[0]).toEqual(resultsOf(outcome, table)[0]);
  });

  test('refuses a model that has lost a column', () => {
    const { model } = fit(mixed).outcome;
    expect(() => decodeModel(encodeModel({ ...model, features: model.features.slice(1) }), 'model.json')).toThrow(
      /damaged/,
    );
  });

  test('leaves the table alone, and an outcome is not disturbed by later fits', () => {
    const { outcome, table } = fit(mixed);
    const copy = encodeModel(outcome);
    fit({ x: groups.y, y: groups.x });
    expect(encodeModel(outcome)).toBe(copy);
    expect(table).toEqual(tableOf(mixed));
  });

  test('gives the same bits on one thread and on two', () => {
    const table = blobs({ rows: 9000, columns: 3, clusters: 3, spread: 4 });
    const outcomeOn = (engine) => ({ ...run(name, table, { options: asking(3), context: { engine } }), fitSeconds: 0 });
    expect(encodeModel(outcomeOn(threaded.engine)) === encodeModel(outcomeOn(engine))).toBe(true);
  });

  test('is refused before it starts where memory is short', () => {
    const context = { availableBytes: 1000, progress: () => expect.unreachable() };
    expect(() => run(name, tableOf(groups), { context, prepare: [] })).toThrow(
      /needs about \d+ MB of memory for 80 rows.*Use fewer/,
    );
  });
});
