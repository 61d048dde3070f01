import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { databasePath } from '../../main/store/location.ts';
import { blobsCsv } from '../support/steps.ts';
import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { pick, withStyle } from './support/plots.ts';
import {
  card,
  chart,
  chooseFromMenu,
  dragOver,
  recentRun,
  showResult,
  showTab,
  tableCells,
} from './support/results.ts';

const PNG_START = '89504e47';
const GROUPS = [
  { kind: 'wren', size: 30, length: 10, mass: 10 },
  { kind: 'rail', size: 20, length: 30, mass: 10 },
  { kind: 'swan', size: 10, length: 30, mass: 50 },
];
const BEST_OF_TEN = { clusters: 3, init: 'kmeans++', restarts: 10 };

/** Each group is a grid around its centre, so its means are exact. */
function birdsCsv() {
  const line = ({ kind, size, length, mass }, index) => {
    const up = (Math.floor(index / 5) - (size / 5 - 1) / 2) / 2;
    return `${kind}-${index},${length + ((index % 5) - 2) / 2},${mass + up},${kind}`;
  };
  const lines = GROUPS.flatMap((group) => Array.from({ length: group.size }, (_, index) => line(group, index)));
  return ['id,length,mass,class', ...lines].join('\n');
}

/** One ring inside another: methods that look for compact groups disagree with those that follow density. */
function ringsCsv() {
  const line = (_, row) =>
    [Math.cos(row), Math.sin(row)].map((part) => part * (1 + 3 * (row % 2) + (row % 7) / 20)).join();
  return ['x,y', ...Array.from({ length: 600 }, line)].join('\n');
}

const open = (workbench, text, name = 'birds.csv') => workbench.openFile(workbench.writeFile(name, text));
const heading = (page) => page.getByRole('heading', { level: 1 });

/** Fails unless a browser can open the file. */
async function saveImage(workbench, title, format) {
  await workbench.page.getByRole('button', { name: `Save ${title} as an image` }).click();
  const file = await workbench.download(() => workbench.page.getByRole('menuitem', { name: format }).click());
  const source = `data:image/${format === 'SVG' ? 'svg+xml' : 'png'};base64,${file.bytes.toString('base64')}`;
  await workbench.page.evaluate((src) => Object.assign(new Image(), { src }).decode(), source);
  return file;
}

/** Moves the pointer to the first point of a colour that the chart's canvas shows below its legend. */
async function hoverOverPoint(target) {
  await expect(target).toHaveAttribute('aria-busy', 'false');
  const position = await target
    .locator('canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 30, canvas.width, canvas.height - 30);
      const pixel =
        data.findIndex((red, at) => at % 4 === 0 && data[at + 3] > 200 && Math.abs(red - data[at + 2]) > 100) / 4;
      return { x: (pixel % width) + 1, y: Math.floor(pixel / width) + 32 };
    });
  await target.hover({ position });
}

test('a clustering is summed up, profiled and judged', async ({ workbench, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const run = await showResult(workbench, await open(workbench, birdsCsv()), 'kmeans', BEST_OF_TEN);
  await expect(heading(page)).toHaveText('3 clusters in 60 rows');
  await expect(page.getByRole('article')).toContainText(
    '60 of 60 rows (100%) fall in the cluster that matches their “class”.',
  );
  await expect(chart(page, 'Scatter plot')).toHaveAccessibleName(/^60 points on length and mass\..*3 centres\.$/);
  await expect(
    card(page, 'Clusters').getByRole('button', { name: /Cluster \d 10 17% high mass and length/ }),
  ).toBeVisible();
  await expectAccessible(page);

  await showTab(page, 'Profiles');
  const [, separation, overall, ...means] = (await tableCells(page, 'Cluster profiles')).find(
    ([name]) => name === 'mass',
  );
  expect([separation, overall, means.sort()]).toEqual(['100%', '16.67', ['10', '10', '50']]);
  const csv = await workbench.download(() =>
    card(page, 'Cluster profiles').getByRole('button', { name: /CSV/ }).click(),
  );
  expect(csv.text).toMatch(/mass,0\.99\d+,16\.6666/);
  await expectAccessible(page);

  await showTab(page, 'Quality');
  await expect(card(page, 'Metrics')).toContainText(/Adjusted Rand\s*1\s*higher is better/);
  await expect(chart(page, 'Silhouettes')).toHaveAccessibleName(
    new RegExp(`60 rows. Their mean is ${run.metrics.silhouette.toFixed(2)}`),
  );
  const counts = (await tableCells(page, 'Rows by class and cluster')).map(
    ([name, , ...cells]) => `${name} ${cells.sort()}`,
  );
  expect(counts.sort()).toEqual(['rail 0,0,20', 'swan 0,0,10', 'wren 0,0,30']);
  await expectAccessible(page);

  await showTab(page, 'Report');
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect.poll(clipboard).toBe(await workbench.call('results.report', { runId: run.id }));
  await chooseFromMenu(page, 'Actions', 'Copy the command line');
  await expect.poll(clipboard).toBe(run.commandLine);
});

test('the plot names rows, selects them by pointer and keyboard, and exports', async ({ workbench, page }) => {
  await showResult(workbench, await open(workbench, birdsCsv()), 'em', { clusters: 3 });
  const plot = chart(page, 'Scatter plot');
  await expect(plot).toHaveAccessibleName(/3 ellipses/);
  await withStyle(page, async () => {
    await page.getByLabel('95% ellipses').uncheck();
    await page.getByRole('checkbox', { name: 'Centres' }).uncheck();
  });
  await hoverOverPoint(plot);
  await expect(page.locator('.chart-tip')).toContainText(/swan-\d \(row \d\d\).*Certainty100%classswan/);

  await dragOver(plot, [0.6, 0.5], [0.999, 0.01]);
  await expect(card(page, 'Selected rows')).toContainText('10 rows in the box');
  await expect(card(page, 'Selected rows')).toContainText('swan-0');
  const { text } = await workbench.download(() => chooseFromMenu(page, 'Export rows', /CSV/));
  expect(text.match(/^\w+(?=-\d)/gm)).toEqual(new Array(10).fill('swan'));

  await page.getByRole('button', { name: 'Zoom to box' }).click();
  await plot.press('Escape');
  await expect(card(page, 'Selected rows')).toBeHidden();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await plot.press(key);
  await expect(card(page, 'Selected rows')).toContainText('0 rows in the box');
  for (const key of ['0', 'Enter']) await plot.press(key);
  await expect(card(page, 'Selected rows')).toContainText('60 rows in the box');
  await card(page, 'Clusters')
    .getByRole('button', { name: /Cluster \d 20 / })
    .click();
  await expect(card(page, 'Selected rows')).toContainText('rail-0');
  await expectAccessible(page);

  await pick(page, 'Colour', 'class');
  await page.getByRole('button', { name: 'X: length' }).click();
  await page.getByRole('option', { name: 'PC1' }).click();
  await expect(plot).toHaveAccessibleName(/on PC1 \(\d\d%\) and mass\..*swan: 10/);
  expect((await saveImage(workbench, 'Scatter plot', 'PNG')).bytes.toString('hex', 0, 4)).toBe(PNG_START);
  expect((await saveImage(workbench, 'Scatter plot', 'SVG')).text).toMatch(/^<svg.*>swan<\/text>/s);
});

test('a warning has a remedy, and a run can be repeated, applied and saved', async ({ workbench, page }) => {
  const dataset = await open(workbench, blobsCsv({ rows: 420, clusters: 7, columns: 6 }));
  await showResult(workbench, dataset, 'xmeans');
  await page.getByRole('note').filter({ hasText: '4' }).getByRole('button').click();
  await expect(heading(page)).toHaveText('7 clusters in 420 rows');
  await showTab(page, 'How it was found');
  await expect(chart(page, 'Score against the number of clusters')).toHaveAccessibleName(/at k = 7\.$/);

  const saved = (item) => workbench.download(() => chooseFromMenu(page, 'Export', item));
  expect((await saved(/Rows.*ARFF/)).text).toContain('@attribute cluster');
  expect((await saved(/centres/i)).text.split('@data')[1].trim().split('\n')).toHaveLength(7);
  expect((await saved(/Model/)).text).toContain('"xmeans"');
  await chooseFromMenu(page, 'Actions', 'Run again');
  await expect(page.getByRole('article')).toContainText('XMeans #3');

  const other = workbench.writeFile(
    'more.csv',
    blobsCsv({ rows: 420, clusters: 7, columns: 6 }).split('\n').slice(0, 15).join('\n'),
  );
  await workbench.chooseFile(other, () => chooseFromMenu(page, 'Actions', /Apply the model/));
  await expect(heading(page)).toHaveText('7 clusters in 14 rows');

  await showResult(workbench, (await workbench.call('datasets.list'))[0], 'kmeans', { clusters: 1 });
  await showTab(page, 'Quality');
  await expect(card(page, 'Metrics')).toContainText(/Silhouette\s*undefined/);
});

test('noise, the tree, BIC curves and the runners-up are shown', async ({ workbench, page }) => {
  const dataset = await open(workbench, `${birdsCsv()}\nstray,-90,200,wren`);
  await showResult(workbench, dataset, 'hdbscan', { 'min-cluster-size': 8, 'min-samples': 4 });
  await expect(chart(page, 'Scatter plot')).toHaveAccessibleName(/Noise: 1, Cluster 0/);
  await card(page, 'Clusters')
    .getByRole('button', { name: /^Noise 1 / })
    .click();
  await expect(card(page, 'Selected rows')).toContainText('stray');
  await showTab(page, 'How it was found');
  await expect(chart(page, 'Cluster tree')).toHaveAccessibleName(/from which 3 clusters came/);

  await showResult(workbench, await open(workbench, blobsCsv({ rows: 300 }), 'blobs.csv'), 'mixture');
  await showTab(page, 'How it was found');
  await expect(chart(page, 'Score against the number of clusters')).toHaveAccessibleName(/^BIC.*at k = 3\.$/);
  await expectAccessible(page);

  const run = await showResult(workbench, await open(workbench, ringsCsv(), 'rings.csv'), 'auto');
  const { explanation, alternatives } = await workbench.call('results.get', { runId: run.id });
  await expect(page.getByRole('article')).toContainText(explanation.text.slice(-60));
  await expect(heading(page)).toHaveText('2 clusters in 600 rows');
  await expect(page.getByText('Clear structure', { exact: true })).toBeVisible();
  await showTab(page, 'Runners-up');
  await expect(card(page, 'Runners-up').getByRole('listitem')).toHaveCount(alternatives.length);
  const report = await workbench.download(() => chooseFromMenu(page, 'Export', /Report/));
  expect(report.text).toContain(`<td>${alternatives[0].title}</td>`);
  await card(page, 'Runners-up').getByRole('button', { name: 'Compare' }).first().click();
  await expect(heading(page)).toContainText(/Compar/);
  expect(await workbench.call('runs.get', { id: run.id + 1 })).toMatchObject({
    status: 'done',
    count: alternatives[0].clusterCount,
  });
});

test('PCA shows its scree plot, scores, cloud, loadings and correlations', async ({ workbench, page }) => {
  // Three uncorrelated patterns, of which the first appears twice: the eigenvalues are 2, 1, 1 and 0.
  const lines = Array.from({ length: 16 }, (_, row) =>
    [row & 1, 10 * (row & 1), (row >> 1) & 1, (row >> 2) & 1].join(),
  );
  await showResult(workbench, await open(workbench, ['a,b,c,d', ...lines].join('\n')), 'pca', { variance: 0.6 });
  await expect(heading(page)).toHaveText('2 components keep 75% of the variance');
  expect((await tableCells(page, 'Eigenvalues'))[0]).toEqual(['PC1', 'yes', '2', '50.0%', '50.0%']);
  await expect(chart(page, 'Scores')).toHaveAccessibleName('16 points on PC1 (50%) and PC2 (25%).');
  expect((await saveImage(workbench, 'Scree plot', 'SVG')).text).toMatch(/>70%<.*>60%</s);
  await expectAccessible(page);

  await dragOver(chart(page, 'Scree plot'), [0.5, 0.5], [0.01, 0.5]);
  await expect(card(page, 'Scree plot')).toContainText('1 component: 50.0%');
  await page.getByLabel('Components to keep').fill('3');
  await page.getByRole('button', { name: 'Keep 3 components' }).click();
  await expect(heading(page)).toHaveText('3 components keep 100% of the variance');

  await showTab(page, 'Biplot');
  expect((await saveImage(workbench, 'Biplot', 'SVG')).text.match(/(?<=>)[a-d](?=<)/g).sort()).toEqual([
    'a',
    'b',
    'c',
    'd',
  ]);
  await showTab(page, '3-D cloud');
  const cloud = 'Scores in three dimensions';
  const before = (await saveImage(workbench, cloud, 'SVG')).text;
  expect(before.match(/<circle/g)).toHaveLength(16);
  await chart(page, cloud).press('ArrowRight');
  expect((await saveImage(workbench, cloud, 'SVG')).text).not.toBe(before);
  expect((await saveImage(workbench, cloud, 'PNG')).bytes.toString('hex', 0, 4)).toBe(PNG_START);
  await expectAccessible(page);

  await showTab(page, 'Loadings');
  expect((await tableCells(page, 'Table of loadings'))[1].slice(0, 2)).toEqual(['b', '0.7071']);
  const loadings = await workbench.download(() => chooseFromMenu(page, 'Export', /All loadings/));
  expect(loadings.text).toMatch(/^\W?Column,PC1,PC2,PC3\s+a,0\.70710/);
  await showTab(page, 'Correlations');
  expect((await tableCells(page, 'Table of correlations'))[0]).toEqual(['a', '1', '1', '0', '0']);
  await page.getByRole('button', { name: 'Use as dataset' }).click();
  await expect(page.getByText(/The scores are now the dataset/)).toBeVisible();
  expect((await workbench.call('datasets.list'))[0]).toMatchObject({
    origin: { kind: 'scores', runId: 2 },
    columnCount: 3,
  });
});

test('markup in a file stays text in tooltips, images and the HTML report', async ({ workbench, page, context }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const dataset = await open(workbench, birdsCsv().replace('mass', markup).replaceAll('swan', '<b>{a}</b>'));
  await showResult(workbench, dataset, 'kmeans', BEST_OF_TEN);
  await withStyle(page, () => page.getByRole('checkbox', { name: 'Centres' }).uncheck());
  await hoverOverPoint(chart(page, 'Scatter plot'));
  await expect(page.locator('.chart-tip')).toContainText(markup);
  await expect(page.locator('.chart-tip strong')).toContainText('<b>{a}</b>-');
  await expect(page.getByRole('article').locator('img, b')).toHaveCount(0);

  expect((await saveImage(workbench, 'Scatter plot', 'SVG')).text).toContain('&lt;img src=x');

  await page.emulateMedia({ colorScheme: 'dark' });
  const { path } = await workbench.download(() => chooseFromMenu(page, 'Export', /Report/));
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  const report = await context.newPage();
  const requests = [];
  report.on('request', (request) => requests.push(request.url()));
  await report.goto(pathToFileURL(path).href);
  await expect(report.getByRole('heading', { level: 2 })).toContainText([
    '3 clusters in 60 rows',
    'Scatter plot',
    'Cluster sizes',
    'Metrics',
    'Text report',
  ]);
  await expect(report.locator('svg').first()).toContainText(markup);
  await expect(report.locator('svg > rect').first()).toHaveAttribute('fill', /^#f{3,6}$/);
  await expect(report.getByRole('cell', { name: '<b>{a}</b>', exact: true })).toBeVisible();
  await expect(report.locator('img, b, script')).toHaveCount(0);
  expect(requests).toEqual([pathToFileURL(path).href]);
});

test('a table too large to draw is sampled and says so, and a box still selects every row', async ({
  workbench,
  page,
}) => {
  const dataset = await open(workbench, blobsCsv({ rows: 120_000, columns: 2 }));
  await showResult(workbench, dataset, 'kmeans', { clusters: 3 });
  await expect(card(page, 'Scatter plot')).toContainText('Showing a sample of 100,000 of 120,000 rows');
  await withStyle(page, () => page.getByRole('checkbox', { name: 'Centres' }).uncheck());
  await hoverOverPoint(chart(page, 'Scatter plot'));
  await expect(page.locator('.chart-tip')).toContainText(/Row \d+/);
  await dragOver(chart(page, 'Scatter plot'), [0.01, 0.99], [1.02, -0.02]);
  await expect(card(page, 'Selected rows')).toContainText('120,000 rows in the box');
  await showTab(page, 'Quality');
  await expect(card(page, 'Metrics')).toContainText('Silhouette (sampled)');
  const report = await workbench.download(() => chooseFromMenu(page, 'Export', /Report/));
  expect(report.text).toMatch(/<img alt="100,000 points[^>]*data:image\/png/);
});

test('a run shows its progress, can be cancelled, and says why it failed', async ({ workbench, page }) => {
  const dataset = await open(workbench, blobsCsv({ rows: 20_000 }));
  const failed = await showResult(
    workbench,
    dataset,
    'kmeans',
    {},
    { evaluation: { mode: 'split', percent: 0.001, seed: 1 } },
  );
  await expect(page.locator('.result-view').getByRole('alert')).toContainText(`k-means failed${failed.reason}`);
  const request = { algorithm: 'kmeans', options: { clusters: 20, restarts: 10_000 }, roles: dataset.roles };
  const run = await workbench.call('runs.start', {
    request: { ...request, datasetId: dataset.id, evaluation: { mode: 'training' } },
  });
  await recentRun(page, run).click();
  await expect(page.getByRole('progressbar', { name: 'Progress of the run' })).toBeVisible();
  await page.locator('.result-view').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.locator('.result-view')).toContainText('was cancelled');
  await expectAccessible(page);
});

test('a result that cannot be stored says so, and can still be exported', async ({ workbench, page }) => {
  await workbench.host.stop();
  writeFileSync(databasePath(workbench.workspace), 'This is not a database. '.repeat(200));
  await workbench.start();
  await showResult(workbench, await open(workbench, birdsCsv()), 'kmeans', BEST_OF_TEN);
  await expect(page.getByRole('article').getByRole('alert')).toContainText('This result is not saved.');
  const { text } = await workbench.download(() => chooseFromMenu(page, 'Export', /Rows.*CSV/));
  expect(text.trim().split('\n')).toHaveLength(61);
});
