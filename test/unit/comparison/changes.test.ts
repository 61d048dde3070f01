import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clusterChanges } from '../../../app/comparison/changes.ts';
import { matchColours } from '../../../app/comparison/colours.ts';
import { movedRows, rowsIn } from '../../../app/comparison/flows.ts';
import { movedTable } from '../../../app/comparison/moved-table.ts';
import { matchRows } from '../../../app/comparison/rows.ts';
import { cellText, selectRows } from '../../../app/data/table.ts';
import { tableOf } from '../../support/tables.ts';
import { labelled, spelled } from './runs.ts';

const paired = (first, second) => [first, second, matchRows(first.result.rows, second.result.rows)];
const between = (before, after) => paired(spelled(1, before), spelled(2, after));

describe('changes', () => {
  test('renaming clusters moves no row', () => {
    const { movedCount, sentences } = clusterChanges(...between('001122', '220011'));
    expect([movedCount, sentences]).toEqual([0, ['Runs 1 and 2 find the same clusters: no row moves.']]);
  });

  test('a split moves its smaller part', () => {
    const pair = between('0000011111', '2220011111');
    expect(clusterChanges(...pair).sentences).toEqual([
      'Runs 1 and 2 largely agree (adjusted Rand 0.72): 2 of 10 rows (20%) move.',
      'Cluster 0 of run 1 splits into clusters 0 and 2 of run 2.',
      'Cluster 1 of run 1 keeps exactly its rows.',
    ]);
    expect([...movedRows(...pair).rows]).toEqual([3, 4]);
    expect([...movedRows(...pair, { from: 0, to: 2 }).rows]).toEqual([0, 1, 2]);
  });

  test('a merge is named', () => {
    expect(clusterChanges(...between('000112222', '111110000')).sentences[1]).toBe(
      'Clusters 0 and 1 of run 1 merge into cluster 1 of run 2.',
    );
  });

  test('the matching keeps most rows in place, where taking the largest overlap first would not', () => {
    expect(clusterChanges(...between('0000000001111', '0000011110000')).movedCount).toBe(5);
  });

  test('noise corresponds to noise alone', () => {
    const { movedCount, sentences } = clusterChanges(...between('000111222-', '000111----'));
    expect(movedCount).toBe(3);
    expect(sentences.slice(-2)).toEqual([
      '3 rows are noise only in run 2.',
      'On the 6 rows that both cluster, the adjusted Rand is 1.00.',
    ]);
  });

  test('runs that are all noise agree', () => expect(clusterChanges(...between('---', '---')).movedCount).toBe(0));

  test('thousands of clusters are matched', () => {
    const clusters = (shift) => Array.from({ length: 9000 }, (_, row) => Math.floor(((row + shift) % 9000) / 3));
    expect(clusterChanges(...paired(labelled(1, clusters(0)), labelled(2, clusters(4)))).movedCount).toBe(3000);
  });

  test('on a shuffled part, moved rows are numbered as in the first run', () => {
    const table = tableOf({ row: [0.1, 0.2, 0.3, 5.1, 5.2, 5.3] });
    const pair = paired(
      labelled(1, [0, 0, 0, 1, 1, 1], table),
      labelled(2, [0, 0, 0, 1, 1], selectRows(table, [5, 4, 2, 1, 0])),
    );
    expect(clusterChanges(...pair).sentences[0]).toMatch(
      /on the 5 rows that they share .*: 1 of 5 rows \(20%\) moves\.$/,
    );
    const { columns } = movedTable(pair[0], pair[1], movedRows(...pair));
    expect(columns.map((column) => [column.name, cellText(column, 0)])).toEqual([
      ['row_', '3'],
      ['run_1', 'cluster0'],
      ['run_2', 'cluster0'],
      ['row', '0.3'],
    ]);
  });

  test('flows hold every row, and as many move in one direction as in the other', () => {
    const cluster = fc.integer({ min: -1, max: 5 });
    const property = fc.property(fc.array(fc.tuple(cluster, cluster), { minLength: 2, maxLength: 40 }), (rows) => {
      const [first, second] = [0, 1].map((side) =>
        labelled(
          side + 1,
          rows.map((row) => row[side]),
        ),
      );
      const { flows, movedCount } = clusterChanges(...paired(first, second));
      expect(rowsIn(flows)).toBe(rows.length);
      expect(movedRows(...paired(first, second)).rows).toHaveLength(movedCount);
      expect(clusterChanges(...paired(second, first)).movedCount).toBe(movedCount);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('colours', () => {
  test('follow the first run, and a new cluster keeps its new colour in later runs', () => {
    const runs = ['0000011111', '2220011111', '0003322211'].map((digits, index) => spelled(index + 1, digits));
    expect(matchColours(runs, matchRows)).toEqual([
      [0, 1],
      [2, 1, 0],
      [0, 3, 1, 2],
    ]);
  });

  test('follow the centres where no row is shared', () => {
    const first = labelled(1, [0, 0, 1, 1, 2, 2], tableOf({ x: [0.1, 0.2, 5.1, 5.2, 9.1, 9.2] }));
    const second = labelled(2, [0, 0, 1, 2], tableOf({ x: [9.3, 9.4, 0.3, 5.3] }));
    expect(matchColours([first, second], matchRows)[1]).toEqual([2, 0, 1]);
  });

  test('are never shared by two clusters of a run', () => {
    const clusters = fc.array(fc.integer({ min: -1, max: 6 }), { minLength: 12, maxLength: 12 });
    const property = fc.property(fc.array(clusters, { minLength: 2, maxLength: 7 }), (runs) => {
      const colours = matchColours(
        runs.map((run, index) => labelled(index + 1, run)),
        matchRows,
      );
      for (const own of colours) expect(new Set(own.filter((colour) => colour >= 0)).size).toBe(own.length);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
