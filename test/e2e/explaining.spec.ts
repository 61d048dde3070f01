import { Random } from '../../app/data/random.ts';
import { blobsCsv } from '../support/steps.ts';
import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { card, chart, chooseFromMenu, showResult, showTab, tableCells } from './support/results.ts';
import { kMeans } from './support/runs.ts';

function csv(rowCount, makers) {
  const random = new Random(1);
  const line = (row) => Object.values(makers).map((make) => make(row, random.nextNormal()));
  return [Object.keys(makers), ...Array.from({ length: rowCount }, (_, row) => line(row))].join('\n');
}

const ignoring = (dataset, ...ignored) => ({ roles: { ...dataset.roles, classColumn: null, ignored } });

test('a cluster has a rule, markers, typical rows and a stability, also in the report', async ({ workbench }) => {
  const { page } = workbench;
  const makers = {
    income: (row, noise) => Math.round(20_000 + 30_000 * (row % 3) + 1000 * noise),
    ...Object.fromEntries(
      Array.from({ length: 11 }, (_, index) => [`spend${index}`, (row, noise) => (4 * (row % 3) + noise).toFixed(2)]),
    ),
    children: (row) => (row % 3 === 2 ? 0 : 2),
  };
  const dataset = await workbench.openFile(workbench.writeFile('customers.csv', csv(90, makers)));
  await showResult(workbench, dataset, 'hierarchical', { clusters: 3 }, ignoring(dataset, 12));
  await showTab(page, 'Overview');
  const clusters = card(page, 'Clusters');
  await expect(clusters.getByRole('listitem').nth(1)).toContainText('middling income');
  await clusters.getByRole('button', { name: 'Check stability' }).click();
  await expect(clusters.locator('.stability-badge')).toHaveText(new Array(3).fill('Stable 1.00'));
  await expect(clusters).toContainText('3 of 3 clusters proved stable in 100 refits');
  await expectAccessible(page);

  await showTab(page, 'Profiles');
  expect(await tableCells(page, 'Profiles of the columns not fitted')).toEqual([
    ['children', '100%', '1.333', '2', '2', '0'],
  ]);
  await card(page, 'Cluster to describe').getByRole('button', { name: 'Cluster 1' }).click();
  const rule = card(page, 'A rule for Cluster 1');
  await expect(rule.locator('code')).toHaveCount(2);
  await expect(rule).toContainText(
    '100% of the rows that meet it are in this cluster, and 100% of the cluster meets it.',
  );
  const markers = card(page, 'Markers');
  await expect(markers).toContainText('There are no p-values');
  await expect(markers.getByRole('status')).toHaveText('1–10 of 13');
  expect((await tableCells(page, 'Markers'))[0].slice(0, 5)).toEqual([
    '1',
    expect.stringMatching(/^children\s*not fitted$/),
    '0.75',
    '2',
    '1',
  ]);
  await expect(card(page, 'Most typical rows').getByRole('rowheader')).toHaveCount(5);
  await expectAccessible(page);
  await markers.getByRole('button', { name: 'Next page' }).click();
  await expect(markers.locator('tbody tr')).toHaveCount(3);
  await markers.getByRole('searchbox').fill('INC');
  await expect(chart(page, 'income in each cluster')).toHaveAccessibleName(
    /^Medians: Cluster 0 [12]\d,\d{3}, Cluster 1 [45]\d,\d{3}, Cluster 2 [78]\d,\d{3}\.$/,
  );
  const saved = await workbench.download(() => markers.getByRole('button', { name: /CSV/ }).click());
  expect(saved.text).toContain('children,,,0.75,unfitted');

  const { text } = await workbench.download(() => chooseFromMenu(page, 'Export', /^Report/));
  for (const part of ['Stable 1.00', '<h2>Rules</h2>', 'children (0.75)']) expect(text).toContain(part);

  await showTab(page, 'Overview');
  await expect(clusters.locator('.stability-badge')).toHaveCount(3);
  await workbench.call('runs.arrange', { id: 1, edit: { type: 'merge', clusters: [0, 1] } });
  await expect(clusters.getByRole('button', { name: 'Check stability' })).toBeVisible();
  await expect(clusters.locator('.stability-badge')).toHaveCount(0);
});

test('a check of stability shows its progress, and can be cancelled', async ({ workbench }) => {
  const { page } = workbench;
  const dataset = await workbench.openFile(workbench.writeFile('blobs.csv', blobsCsv({ rows: 3000 })));
  await showResult(workbench, dataset, 'kmeans', { ...kMeans(20).options, restarts: 100 });
  const clusters = card(page, 'Clusters');
  await clusters.getByRole('button', { name: 'Check stability' }).click();
  await expect(clusters.getByRole('progressbar', { name: 'Checking stability' })).toHaveAttribute(
    'aria-valuenow',
    /\d/,
  );
  await clusters.getByRole('button', { name: 'Cancel the check of stability' }).click();
  await expect(clusters.getByRole('button', { name: 'Check stability' })).toBeEnabled();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a component says what it follows, and one click takes that out', async ({ workbench }) => {
  const { page } = workbench;
  const gene = (index) => (row, noise) =>
    ((index < 15 ? 8 * (row % 3) : index < 30 ? 6 * (row % 2) : 0) + noise).toFixed(3);
  const makers = {
    batch: (row) => 'abc'[row % 3],
    treatment: (row) => (row % 2 ? 'drug' : 'none'),
    quiet: (row) => (row % 2) / 10,
    ...Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`gene${index}`, gene(index)])),
  };
  const dataset = await workbench.openFile(workbench.writeFile('genes.csv', csv(24, makers)));
  await showResult(
    workbench,
    dataset,
    'pca',
    { 'centre-only': true },
    { ...ignoring(dataset, 0, 1), prepare: ['top=250'] },
  );
  const sentences = page.locator('.sentences');
  await expect(sentences).toContainText(/PC1 follows “batch” \(R² [>\d.]+%\)\. PC2 follows “treatment”/);
  await expect(card(page, 'Scree plot')).toContainText('2 components stand above noise');
  await expectAccessible(page);
  const adjust = page.getByRole('button', { name: 'Adjust for batch' });
  await expect(adjust).toBeInViewport();
  await adjust.click();
  await expect(sentences).toContainText('PC1 follows “treatment”');
  expect((await workbench.call('runs.get', { id: 2 })).request.prepare).toEqual(['adjust=batch', 'top=250']);
  const others = card(page, 'What the components follow');
  await expect(others.getByRole('button', { name: 'Adjust for treatment' })).toBeVisible();

  await showTab(page, 'Loadings');
  const strongest = card(page, 'Strongest columns');
  await expect(strongest.getByRole('status')).toHaveText('1–10 of 301');
  expect((await tableCells(page, 'Strongest columns'))[0]).toEqual([
    '1',
    'quiet',
    expect.stringMatching(/^0\.99/),
    'none',
  ]);
  await strongest.getByRole('button', { name: 'Loading' }).click();
  await expect(strongest.locator('tbody tr').first()).toContainText(/gene(1[5-9]|2\d)/);
  await expect(card(page, 'Table of loadings')).toHaveCount(0);
  await expectAccessible(page);
});
