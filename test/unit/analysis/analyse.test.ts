import { describe, expect, test } from 'vitest';
import { resultTable } from '../../../app/analysis/result-table.ts';
import { suggestedRoles } from '../../../app/analysis/roles.ts';
import { samples } from '../../../app/data/samples.ts';
import { cellText, poolTexts } from '../../../app/data/table.ts';
import { UsageError } from '../../../app/errors.ts';
import { engine, farGroups, run } from '../../support/analysis.ts';
import { tableOf } from '../../support/tables.ts';

const groups = farGroups(40);
const species = groups.x.map((_, row) => ['kea', 'tui'][row % 2]);
const labelled = tableOf({ ...groups, species });
const byClass = { roles: { classColumn: 2 } };
const names = ({ columns }) => columns.map(({ name }) => name);

function withText(table, name, texts, extra = {}) {
  const values = Float64Array.from(texts, (_, row) => row);
  return {
    ...table,
    columns: [{ name, type: 'string', labels: [], values, texts: poolTexts(texts), ...extra }, ...table.columns],
  };
}

describe('columns', () => {
  test('the class and ignored columns stay out of the fit, and text is left out with a note', () => {
    const table = withText(tableOf({ ...groups, species, tag: groups.y }), 'remark', species);
    const { model, warnings } = run('kmeans', table, { roles: { classColumn: 3, ignored: [4] } });
    expect(model.features.map(({ name }) => name)).toEqual(['x', 'y']);
    expect(warnings).toEqual([expect.stringMatching(/Left out the column "remark": text/)]);
  });

  test('a table with nothing to fit, or without the column of a role, is refused', () => {
    expect(() => run('kmeans', labelled, { roles: { ignored: [0, 1, 2] } })).toThrow(/no column left/);
    expect(() => run('kmeans', labelled, { roles: { classColumn: 3 } })).toThrow(/no column 4/);
  });

  test.each(samples)('the sample $name has its class suggested, if it has one', ({ name, generate }) => {
    const table = generate();
    const classless = name === 'counts' || name === 'libraries';
    expect(suggestedRoles(table).classColumn).toBe(classless ? null : table.columns.length - 1);
  });

  test('a class is suggested by its name or its place, but not in a table of labels', () => {
    const suggested = (cells) => suggestedRoles(tableOf(cells)).classColumn;
    expect(suggested({ ...groups, bird: species })).toBe(2);
    expect(suggested({ Class: groups.x.map((_, row) => row % 3), ...groups })).toBe(0);
    expect(suggested({ first: species, second: species })).toBeNull();
    expect(suggested({ x: groups.x, target: groups.y })).toBeNull();
  });
});

describe('classes', () => {
  test("the report has Weka's lines", () => {
    const table = tableOf({ ...groups, species: species.with(0, 'tui').with(1, null) });
    const { report, metrics, warnings, clustering } = run('kmeans', table, byClass);
    expect(metrics.incorrect).toBe(1);
    expect(warnings).toEqual([expect.stringContaining('missing in 1 row')]);
    expect(report).toContain(
      '=== Clustering stats for training data ===\n\nClustered Instances\n0      20 ( 50%)\n1      20 ( 50%)\n',
    );
    expect(report).toContain('Class attribute: species\nClasses to Clusters:\n\n  0  1  <-- assigned to cluster\n');
    expect(report).toContain(`Cluster ${clustering.assignments[2]} <-- kea\n`);
    expect(report).toContain('Incorrectly clustered instances :\t1.0\t  2.5641 %');
  });

  test('numbers and text serve as classes', () => {
    const numeric = run('kmeans', tableOf({ ...groups, code: groups.x.map((_, row) => [10, 9][row % 2]) }), byClass);
    expect(numeric).toMatchObject({ metrics: { adjustedRand: 1, incorrect: 0 }, classes: { classes: ['9', '10'] } });
    const text = run('kmeans', withText(tableOf(groups), 'name', species), { roles: { classColumn: 0 } });
    expect(text).toMatchObject({ metrics: { nmi: 1 }, classes: { classes: ['kea', 'tui'] } });
  });

  test('noise counts as incorrect', () => {
    const { metrics, report } = run('hdbscan', labelled, { ...byClass, options: { 'min-cluster-size': 30 } });
    expect(metrics.incorrect).toBe(40);
    expect(report).toContain('Unclustered instances : 40');
  });

  test('figures that are undefined are null, and the run succeeds', () => {
    const table = tableOf({ ...groups, species: species.map(() => null) });
    const { metrics, report } = run('kmeans', table, { ...byClass, options: { clusters: 1 } });
    expect(metrics).toMatchObject({
      silhouette: null,
      calinskiHarabasz: null,
      daviesBouldin: null,
      adjustedRand: null,
    });
    expect(report).toMatch(/Silhouette: +undefined/);
  });
});

describe('evaluation modes', () => {
  const logNormal = (value, mean, variance) => -((value - mean) ** 2 / variance + Math.log(2 * Math.PI * variance)) / 2;

  test("test rows get the log likelihood, while the squared error stays the fit's", () => {
    const [table, testTable] = [tableOf({ x: [1, 2, 3, 6] }), tableOf({ x: [0, 5] }, [9, 1])];
    const outcome = run('em', table, { testTable, options: { clusters: 1 } });
    expect(outcome).toMatchObject({ subject: 'testTable', rowCount: 2, sizes: [2] });
    expect(outcome.metrics.logLikelihood).toBeCloseTo((logNormal(0, 3, 3.5) + logNormal(5, 3, 3.5)) / 2, 12);
    expect(outcome.report).toMatch(/for training data[^]*0 +4 \(100%\)[^]*for testing data[^]*0 +2 \(100%\)/);
    expect(run('kmeans', table, { testTable }).metrics.squaredError).toBe(run('kmeans', table).metrics.squaredError);
  });

  test('test rows that lack a column are refused before the fit', () => {
    const given = { testTable: tableOf({ x: [1] }), context: { progress: () => expect.unreachable() } };
    expect(() => run('kmeans', tableOf(groups), given)).toThrow(/needs the column "y"/);
  });

  test('a split is fitted without the rows that judge it, and still labels every row', () => {
    const evaluation = { mode: 'split', percent: 66, seed: 1 };
    const { heldOut, model, clustering, classes, silhouettes } = run('kmeans', labelled, { ...byClass, evaluation });
    expect(heldOut).toHaveLength(14);
    expect(clustering.assignments).toHaveLength(40);
    expect(classes.counts.flat().reduce((sum, count) => sum + count)).toBe(14);
    expect(silhouettes.rows.toSorted()).toEqual(heldOut);
    const spoiled = tableOf({
      ...groups,
      x: groups.x.map((value, row) => (heldOut.includes(row) ? 999 : value)),
      species,
    });
    expect(run('kmeans', spoiled, { ...byClass, evaluation }).model).toEqual(model);
  });

  test('cross-validation with a fold for each row leaves one out at a time', () => {
    const x = [1, 2, 4, 8, 9];
    const leftOut = x.map((value) => {
      const rest = x.filter((other) => other !== value);
      const mean = rest.reduce((sum, other) => sum + other) / 4;
      return logNormal(value, mean, rest.reduce((sum, other) => sum + (other - mean) ** 2, 0) / 4);
    });
    const evaluation = { mode: 'cross-validation', folds: 5, seed: 1 };
    const { metrics, report } = run('em', tableOf({ x }), { evaluation, options: { clusters: 1 } });
    expect(metrics.crossValidatedLogLikelihood).toBeCloseTo(leftOut.reduce((sum, value) => sum + value) / 5, 12);
    expect(report).toContain(`5 fold CV Log Likelihood: ${metrics.crossValidatedLogLikelihood.toFixed(4)}`);
  });

  test.each([
    ['kmeans', { mode: 'cross-validation', folds: 2, seed: 1 }],
    ['em', { mode: 'cross-validation', folds: 41, seed: 1 }],
    ['em', { mode: 'split', percent: 1, seed: 1 }],
    ['em', { mode: 'test' }],
  ])('%s refuses %o', (algorithm, evaluation) => {
    expect(() => run(algorithm, labelled, { evaluation })).toThrow(UsageError);
  });
});

describe('new rows', () => {
  const { model } = run('kmeans', tableOf({ x: [0, 0, 1, 1], code: ['01', '01', '2', '2'] }));
  const apply = (table) => run('kmeans', table, { model });
  const expected = [...apply(tableOf({ x: [0.5, 0.5], code: ['2', '01'] })).clustering.assignments];

  test('labels match whether they were read as labels, numbers or text', () => {
    expect(new Set(expected).size).toBe(2);
    for (const table of [
      tableOf({ code: [2, 1], x: ['0.5', '0.5'] }),
      withText(tableOf({ x: [0.5, 0.5] }), 'code', ['2', '01']),
    ]) {
      expect(apply(table)).toMatchObject({ clustering: { assignments: Int32Array.from(expected) }, warnings: [] });
    }
  });

  test('a column of the model cannot be ignored', () => {
    const { warnings } = run('kmeans', tableOf({ x: [1], code: ['2'] }), { model, roles: { ignored: [0] } });
    expect(warnings).toEqual([expect.stringContaining('needs the ignored column "x"')]);
  });

  test('unseen labels are reported', () => {
    const { warnings } = apply(tableOf({ x: [0, 1, 1, 1], code: ['7', '2', '7', null] }));
    expect(warnings).toEqual(['Column "code" has the unseen label "7" in 2 rows, treated as missing.']);
  });

  test('a missing column, or text where numbers belong, is refused by name', () => {
    expect(() => apply(tableOf({ x: [1], Code: ['2'] }))).toThrow(/needs the column "code".*Did you mean "Code"/);
    expect(() => apply(tableOf({ x: ['1', 'high'], code: [2, 2] }))).toThrow(/"x" held numbers.*row 2 holds "high"/);
  });
});

describe('result tables', () => {
  test('a density model adds probabilities and a log density, and a column called cluster gives way', () => {
    const table = tableOf({ ...groups, cluster: species });
    const outcome = run('em', table, { ...byClass, options: { clusters: 2 } });
    const result = resultTable(outcome, table, engine, { classColumn: 'cluster' });
    expect(names(result).slice(0, 7)).toEqual([
      'x',
      'y',
      'cluster_2',
      'cluster',
      'probability_0',
      'probability_1',
      'log_density',
    ]);
    outcome.clustering.assignments.forEach((cluster, row) => {
      expect(cellText(result.columns[3], row)).toBe(String(cluster));
      expect(result.columns[4 + cluster].values[row]).toBeCloseTo(1, 6);
    });
  });

  test('scores come between the unused columns and the class, with unique names and the weights', () => {
    const table = withText(
      tableOf(
        { species, ...groups, tag: groups.x },
        groups.x.map(() => 2),
      ),
      'id',
      species,
      { identifier: true },
    );
    const given = {
      roles: { classColumn: 1, identifiers: [0], ignored: [4] },
      options: { variance: 1, 'name-terms': 0 },
    };
    const result = resultTable(run('pca', table, given), table, engine, { classColumn: 'species' });
    expect(names(result)).toEqual(['id', 'tag', expect.any(String), expect.any(String), 'species']);
    expect(new Set(names(result)).size).toBe(5);
    expect(result.weights).toEqual(table.weights);
  });
});
