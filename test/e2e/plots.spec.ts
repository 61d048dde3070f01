import { blobs } from '../support/tables.ts';
import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { pick, svgOf, textsIn, withStyle } from './support/plots.ts';
import { card, chart, dragOver, showResult } from './support/results.ts';

const open = (workbench, lines) => workbench.openFile(workbench.writeFile('table.csv', lines.join('\n')));

/** Twelve samples with a name, two descriptions, a date and a tiny number. */
function sampleLines() {
  const line = (_, row) =>
    [
      `S${row + 101}`,
      row % 2 ? 'fed' : 'fasted',
      `pen ${row % 3}`,
      new Date(Date.UTC(2024, 1, 1 + 3 * row)).toISOString().slice(0, 10),
    ]
      .concat(`${1 + row / 4}e-25`, 10 * (row % 2) + Math.sin(row), Math.cos(row), (row % 3) + Math.sin(5 * row))
      .join();
  return ['id,diet,pen,day,dose,a,b,c', ...Array.from({ length: 12 }, line)];
}

test('points take names, colours and shapes from any column, and keep them from run to run', async ({
  workbench,
  page,
}) => {
  const dataset = await open(workbench, sampleLines());
  const roles = { classColumn: null, identifiers: [0], ignored: [1, 2, 3, 4] };
  await showResult(workbench, dataset, 'kmeans', { clusters: 2 }, { roles });
  const plot = chart(page, 'Scatter plot');
  await expect(plot).toHaveAccessibleName(/Labels show id: S101, S102/);
  await pick(page, 'Colour', 'diet');
  await withStyle(page, async () => {
    await pick(page, 'Shape', 'pen');
    await page.getByLabel('95% ellipses').check();
    await expectAccessible(page);
  });
  await pick(page, 'X', 'day');
  await pick(page, 'Y', 'dose');
  const styled =
    /^12 points on day and dose\. Colour shows diet\. fasted: 6, fed: 6\. Shape shows pen\. pen 0: 4.* 2 ellipses/;
  await expect(plot).toHaveAccessibleName(styled);
  const texts = textsIn(await svgOf(workbench, 'Scatter plot'));
  expect(texts.filter((text) => /^S\d+$/.test(text))).toHaveLength(12);
  expect(texts).toEqual(expect.arrayContaining(['diet', 'fed', 'pen', 'pen 2', '2e-25', '2024-02-15']));

  await showResult(workbench, dataset, 'kmeans', { clusters: 3 }, { roles });
  await expect(plot).toHaveAccessibleName(styled);
  await showResult(workbench, dataset, 'pca', {}, { roles });
  await expect(chart(page, 'Scores')).toHaveAccessibleName(/on PC1 .* Colour shows diet.* Shape shows pen/);
});

test('clusters that two components would jumble open on a map, where rows can be selected', async ({
  workbench,
  page,
}) => {
  const { columns } = blobs({ rows: 480, columns: 40, clusters: 12, spread: 1 });
  const rows = Array.from({ length: 480 }, (_, row) => columns.map(({ values }) => values[row].toFixed(3)).join());
  const dataset = await open(workbench, [columns.map(({ name }) => name).join(), ...rows]);
  await showResult(workbench, dataset, 'kmeans', { clusters: 12, init: 'kmeans++', restarts: 5 });
  const map = chart(page, 'Map');
  await expect(map).toHaveAccessibleName(/^480 points on UMAP1 and UMAP2\..*12 centres/);
  await expect(card(page, 'Map')).toContainText('Distances between groups, and their sizes, mean little.');
  await map.press('Enter');
  await expect(card(page, 'Selected rows')).toContainText('480 rows in the box');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Axes', exact: true }).click();
  await expect(chart(page, 'Scatter plot')).toHaveAccessibleName(/^480 points on PC1/);
  await expect(card(page, 'Selected rows')).toBeHidden();

  await showResult(workbench, dataset, 'umap');
  await expect(map).toHaveAccessibleName('480 points on UMAP1 and UMAP2.');
  await expect(page.getByRole('button', { name: 'Axes', exact: true })).toBeHidden();
});

test('a crowded plot draws a group of one row, and keeps a box in sight above its rows', async ({
  workbench,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  const line = (_, row) =>
    [Math.sin(row) + 5 * (row % 2), Math.cos(3 * row), row === 7 ? 'rare' : `kind ${row % 3}`].join();
  const dataset = await open(workbench, ['x,y,kind', ...Array.from({ length: 2400 }, line)]);
  await showResult(
    workbench,
    dataset,
    'kmeans',
    { clusters: 2 },
    { roles: { classColumn: null, identifiers: [], ignored: [2] } },
  );
  await pick(page, 'Colour', 'kind');
  const plot = chart(page, 'Scatter plot');
  await expect(plot).toHaveAccessibleName(/rare: 1/);

  await dragOver(plot, [0.3, 0.3], [0.9, 0.8]);
  const rows = card(page, 'Selected rows');
  await expect(rows).toBeInViewport({ ratio: 0.99 });
  const { y, height } = await plot.boundingBox();
  expect(Math.floor(y + height)).toBeLessThanOrEqual(Math.ceil((await rows.boundingBox()).y));
});

test('a table with more columns than rows opens on its components', async ({ workbench, page }) => {
  const line = (row) =>
    Array.from({ length: 40 }, (_, column) => (row % 2) * 3 + (column < 2 ? 0 : Math.sin(row * column)));
  const header = Array.from({ length: 40 }, (_, column) => `g${column}`);
  const dataset = await open(workbench, [header, ...Array.from({ length: 12 }, (_, row) => line(row))]);
  await showResult(workbench, dataset, 'kmeans', { clusters: 2 });
  await expect(chart(page, 'Scatter plot')).toHaveAccessibleName(/^12 points on PC1 .* and PC2/);
});
