import { expect, test } from 'vitest';
import { shorten } from '../../../renderer/charts/figure.ts';
import { escapeMarkup } from '../../../renderer/charts/markup.ts';
import { layOutTree } from '../../../renderer/results/clusters/tree-layout.ts';
import { boxed, cloudScene, pointAt } from '../../../renderer/results/projection/cloud-scene.ts';

test('markup in a name is escaped, and a long name is cut between letters', () => {
  expect(escapeMarkup(`<b a="1">'&\u0000`)).toBe('&#60;b a=&#34;1&#34;&#62;&#39;&#38; ');
  expect(shorten('🐦🐦🐦\n🐦', 3)).toBe('🐦…🐦');
});

test('the bars of a tree do not overlap, and end somewhere even at infinite density', () => {
  const node = (parent, size, birth, death, cluster = -1) => ({ parent, size, birth, death, cluster });
  const tree = [
    node(-1, 100, 0, 1),
    node(0, 60, 1, 10, 0),
    node(0, 30, 1, Infinity, 1),
    node(1, 20, 10, 100),
    node(1, 20, 10, 20),
  ];
  const { bars, width } = layOutTree(tree);
  expect(bars.map(({ within }) => within)).toEqual([-1, 0, 1, 0, 0]);
  expect([bars[0].top, bars[1].top, bars[1].bottom, bars[2].bottom]).toEqual([0.2, 0, -1, -2.2]);
  expect(bars[1].middle + 30).toBeLessThan(bars[2].middle - 15);
  expect(bars[3].middle + 10).toBeLessThan(bars[4].middle - 10);
  expect(bars[2].middle + 15).toBeLessThan(width);
});

test('a cloud turned half way round swaps left with right, and near with far', () => {
  const box = boxed(
    [
      [0, 2],
      [0, 2],
      [0, 2],
    ].map((values) => ({ title: '', values: Float64Array.from(values) })),
  );
  const [front, back] = [0, Math.PI].map((yaw) => cloudScene(box, { yaw, pitch: 0 }, { width: 400, height: 400 }));
  expect([front.xs[1] > 200, front.ys[1] < 200, back.xs[1] < 200, back.ys[1] < 200]).toEqual([true, true, true, true]);
  expect([[...front.order], [...back.order]]).toEqual([
    [0, 1],
    [1, 0],
  ]);
  expect([pointAt(front, [front.xs[1] + 2, front.ys[1]], 5), pointAt(front, [200, 200], 5)]).toEqual([1, -1]);
});
