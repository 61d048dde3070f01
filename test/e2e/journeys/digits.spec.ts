/** From handwritten digits to a map. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { button } from '../support/explorer.ts';
import { expect, test } from '../support/fixtures.ts';
import { card, chart } from '../support/results.ts';
import { dataFile, repeatInShell, shownResult } from './steps.ts';

const DIGITS = dataFile('real-tables/digits.csv.gz');

/** The share of points whose nearest neighbour on the plot has the same label. */
function purity([xs, ys], labels) {
  const apart = (one, other) => (one === other ? Infinity : (xs[one] - xs[other]) ** 2 + (ys[one] - ys[other]) ** 2);
  const points = [...labels.keys()];
  const nearest = (one) => points.reduce((best, other) => (apart(one, other) < apart(one, best) ? other : best));
  return points.filter((point) => labels[nearest(point)] === labels[point]).length / points.length;
}

test('digits open on a map, with fewer or more clusters and a stability for each', async ({ workbench, page }) => {
  test.slow();
  await workbench.openFile(DIGITS);
  await button(page, 'Find clusters').click();
  const { sizes, levels, metrics } = await shownResult(workbench, 1);
  expect(metrics.adjustedRand).toBeGreaterThan(0.75);
  await expect(chart(page, 'Map')).toHaveAccessibleName(/^1,797 points on UMAP1 and UMAP2/);
  //LOOK map

  const axes = [0, 1].map((index) => ({ kind: 'map', index }));
  const scatter = await workbench.call('results.scatter', { runId: 1, axes });
  const map = scatter.axes.map(({ values }) => values);
  const lines = `${gunzipSync(readFileSync(DIGITS))}`.trim().split('\n').slice(1);
  const digits = Array.from(scatter.rows, (row) => lines[row].split(',').at(-1));
  expect(purity(map, digits)).toBeGreaterThan(0.95);

  const clusters = card(page, 'Clusters');
  const colours = await clusters
    .locator('.dot')
    .evaluateAll((dots) => dots.map((dot) => getComputedStyle(dot).backgroundColor));
  expect(new Set(colours).size).toBe(sizes.length);

  await button(clusters, 'Check stability').click();
  await expect(clusters.locator('.stability-badge')).toHaveText(new Array(sizes.length).fill(/[01]\.\d\d/), {
    timeout: 240_000,
  });
  //LOOK stable

  const repeated = await repeatInShell(page, DIGITS);
  expect(repeated.metrics.adjustedRand).toBe(metrics.adjustedRand);
  expect(repeated.levels.map(({ clusterCount }) => clusterCount)).toEqual(levels);

  const control = page.getByRole('radiogroup', { name: 'Number of clusters' });
  for (const count of [levels.findLast((each) => each < sizes.length), levels.find((each) => each > sizes.length)]) {
    await control.getByRole('radio', { name: `${count} clusters`, exact: true }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(`${count} clusters in 1,797 rows`);
    await expect(chart(page, 'Map')).toBeVisible();
  }
  //LOOK finer
  expect((await workbench.call('runs.list', { query: {} })).total).toBe(1);
});
