import { expect, test } from 'vitest';
import { startService } from '../../support/service.ts';

const ARFF = `@relation "a/b"
@attribute size numeric
@attribute kind {b,a}
@attribute day date yyyy-MM-dd
@data
3,b,2020-01-31
?,a,?
1.5,a,2021-02-01
`;

test('the service pages, sorts and describes a dataset', async () => {
  const { open, call } = startService();
  const { id: datasetId } = await open(ARFF, 'small.arff');
  const rows = Int32Array.of(2, 1);

  expect(await call('tables.columns', { datasetId })).toEqual({
    ...{ rowCount: 3, weighted: false },
    ...{ names: ['size', 'kind', 'day'], types: ['numeric', 'nominal', 'date'] },
  });
  expect(await call('tables.cells', { datasetId, rows, columns: [0, 2] })).toEqual([
    [1.5, null],
    ['2021-02-01', null],
  ]);

  const order = async (request) => [...(await call('tables.order', { datasetId, start: 0, count: 9, ...request }))];
  expect(await order({ column: 0, descending: false })).toEqual([2, 0, 1]);
  expect(await order({ column: 0, descending: true, start: 1, count: 1 })).toEqual([2]);
  expect(await order({ column: 0, descending: true, rows })).toEqual([2, 1]);

  await call('tables.statistics', { datasetId, columns: [1] });
  expect(await call('tables.statistics', { datasetId, columns: [0, 1] })).toMatchObject([
    { missing: 1, numbers: { mean: 2.25 } },
    { commonest: { label: 'a', count: 2 } },
  ]);

  await expect(call('tables.cells', { datasetId, rows: Int32Array.of(3), columns: [0] })).rejects.toThrow('no row 4');
  await expect(call('tables.histogram', { datasetId, column: 3, classColumn: null })).rejects.toThrow('no column 4');
});
