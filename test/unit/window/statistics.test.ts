import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { histogram } from '../../../app/data/statistics-histogram.ts';
import { columnStatistics } from '../../../app/data/statistics.ts';
import { poolTexts } from '../../../app/data/table.ts';
import { tableOf } from '../../support/tables.ts';

const columnOf = (cells) => tableOf({ x: cells }).columns[0];
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

describe('statistics', () => {
  test("are those of R's summary and sd", () => {
    expect(columnStatistics(columnOf([9, 2, null, 4, 4, 4, 5, 5, 7]))).toEqual({
      missing: 1,
      distinct: 5,
      numbers: {
        ...{ minimum: 2, lowerQuartile: 4, median: 4.5, upperQuartile: 5.5, maximum: 9 },
        ...{ mean: 5, deviation: Math.sqrt(32 / 7) },
      },
    });
  });

  test('keep a small spread far from zero', () => {
    expect(columnStatistics(columnOf([1e9 + 1, 1e9 + 2, 1e9 + 3])).numbers).toMatchObject({ deviation: 1 });
  });

  test('leave undefined what one value, no value or an infinite one cannot give', () => {
    expect(columnStatistics(columnOf([null, null]))).toEqual({ missing: 2, distinct: 0 });
    expect(columnStatistics(columnOf([3])).numbers).toMatchObject({ median: 3, deviation: NaN });
    expect(columnStatistics(columnOf([1, 2, Infinity])).numbers).toMatchObject({ mean: Infinity, deviation: NaN });
  });

  test('count the labels that occur', () => {
    const column = { ...columnOf(['a', 'b', 'b', null]), labels: ['a', 'b', 'unused'] };
    expect(columnStatistics(column)).toEqual({ missing: 1, distinct: 2, commonest: { label: 'b', count: 2 } });
  });

  test('count a repeated text once', () => {
    const column = { ...columnOf([0, 1, 2, 3, null]), type: 'string', texts: poolTexts(['ab', 'ba', 'ab', '']) };
    expect(columnStatistics(column)).toEqual({ missing: 1, distinct: 3 });
  });
});

describe('a histogram', () => {
  test('puts a value on an edge in the bin that starts there', () => {
    expect(histogram(columnOf([0.1, 0.2, 0.3, 0.3, 0.5]), null)).toEqual({
      edges: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6],
      exact: false,
      series: [{ classIndex: -1, name: 'Rows', counts: [1, 1, 2, 0, 1] }],
    });
  });

  test('is split by class, with the rows that have none apart', () => {
    const [x, kind] = tableOf({ x: [1, 1, 2, 2, null], kind: ['a', 'b', 'b', null, 'a'] }).columns;
    expect(histogram(x, kind).series).toEqual([
      { classIndex: 0, name: 'a', counts: [1, 0] },
      { classIndex: 1, name: 'b', counts: [1, 1] },
      { classIndex: -1, name: 'Other or missing', counts: [0, 1] },
    ]);
  });

  test('gathers the rarest of many labels', () => {
    const cells = [...Array.from({ length: 100 }, (_, index) => `label ${index}`), 'label 99'];
    const { labels, series } = histogram(columnOf(cells), null);
    expect(labels.slice(-2)).toEqual(['label 99', '71 others']);
    expect(series[0].counts.slice(-2)).toEqual([2, 71]);
  });

  test('counts every finite value once, in a few bins, whatever the scale', () => {
    const property = fc.property(fc.array(fc.double(), { maxLength: 30 }), (values) => {
      const found = histogram(columnOf(values), null);
      expect(sum(found?.series[0].counts ?? [])).toBe(values.filter(Number.isFinite).length);
      expect(found?.edges.length ?? 0).toBeLessThan(34);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
