/** From a count matrix to a figure. The numbers are those of R 4.2 and DESeq2 1.38. */
import { execFileSync } from 'node:child_process';
import { button, chooseAlgorithm, runAlgorithm } from '../support/explorer.ts';
import { expect, test } from '../support/fixtures.ts';
import { openFigure, pick, saveFigure, withStyle } from '../support/plots.ts';
import { card, chart, chooseFromMenu, showTab, tableCells } from '../support/results.ts';
import { copied, dataFile, repeatInShell, shownResult } from './steps.ts';

const COUNTS = dataFile('journeys/airway-counts.csv.gz');
const SAMPLES = ['08', '09', '12', '13', '16', '17', '20', '21'].map((end) => `SRR10395${end}`);
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const shareOf = (associations, component, column) =>
  associations.find((each) => each.component === component && each.column === column).share;

test('a count matrix becomes a figure and a methods paragraph', async ({ workbench, page }) => {
  test.slow();
  const form = page.getByRole('form', { name: 'New run' });
  const sentences = page.locator('.sentences');

  await test.step('the samples are seen to be the columns, and their sheet is added', async () => {
    await workbench.openFile(COUNTS);
    await button(page, 'Analyse the samples').click();
    await expect(page.getByText('8 rows · 38,695 columns')).toBeVisible({ timeout: 90_000 });
    await button(page, 'Add a table').click();
    const dialog = page.getByRole('dialog');
    await workbench.chooseFile(dataFile('journeys/airway-samples.csv'), () =>
      button(dialog, 'Choose a file: Table to add').click(),
    );
    await expect(dialog.getByRole('note')).toContainText('8 of 8 rows matched.');
    await button(dialog, 'Add the columns').click();
    await expect(page.getByText('8 rows · 38,698 columns')).toBeVisible({ timeout: 90_000 });
    //LOOK joined
  });

  await test.step('the suggested recipe gives a PCA that follows the donor', async () => {
    await chooseAlgorithm(page, 'PCA');
    await button(form, 'Use the suggestion').click();
    //LOOK form
    await button(form, 'Run').click();
    const { eigenvalues } = await shownResult(workbench, 1);
    expect([...eigenvalues].slice(0, 4)).toEqual(near([986.6512, 833.4248, 813.1761, 351.1124]));
    //LOOK pca
    await pick(page, 'Colour', 'dex');
    await withStyle(page, () => pick(page, 'Shape', 'celltype'));
    await expect(chart(page, 'Scores')).toHaveAccessibleName(
      new RegExp(`Colour shows dex\\. control: 4, treated: 4\\. Shape shows celltype.*${SAMPLES.join(', ')}`),
    );
    await expect(sentences).toContainText('PC1 follows “celltype” (R² 99.6%)');
    await expect(sentences).toContainText('PC4 follows “dex” (R² 96%)');
    const { associations } = await repeatInShell(page, COUNTS, '--explain');
    expect([shareOf(associations, 1, 'celltype'), shareOf(associations, 4, 'dex')]).toEqual(near([0.9961, 0.9589]));
  });

  await test.step('adjusted for the donor, the treatment comes first', async () => {
    await button(page, 'Adjust for celltype').click();
    const { eigenvalues } = await shownResult(workbench, 2);
    const expected = near([610.0751, 205.9358, 196.0207, 135.3747]);
    expect([...eigenvalues].slice(0, 4)).toEqual(expected);
    await expect(sentences).toContainText('PC1 follows “dex” (R² 99%)');
    //LOOK adjusted
    const repeated = await repeatInShell(page, COUNTS, '--explain');
    expect(repeated.eigenvalues.slice(0, 4)).toEqual(expected);
    expect([shareOf(repeated.associations, 1, 'dex')]).toEqual(near([0.9851]));
  });

  await test.step('a figure 85 mm wide, and the methods', async () => {
    await openFigure(page, 'Scores', { Width: 85 });
    //LOOK figure
    const { path } = await saveFigure(workbench, 'PDF');
    const [, points] = /Page size: +([\d.]+)/.exec(`${execFileSync('pdfinfo', [path])}`);
    expect((points / 72) * 25.4).toBeCloseTo(85, 1);
    const words = `${execFileSync('pdftotext', [path, '-'])}`;
    for (const text of [...SAMPLES, 'treated', 'N61311']) expect(words).toContain(text);
    await page.keyboard.press('Escape');

    const methods = await copied(page, () => chooseFromMenu(page, 'Actions', /methods/));
    for (const part of [/median.of.ratios/i, /log2/, /celltype/, /500/, /Pukeko \d/]) expect(methods).toMatch(part);
    //SAY methods
  });

  await test.step('the genes behind PC1 are ranked among all, and the heat map has both bars', async () => {
    await showTab(page, 'Loadings');
    //LOOK loadings
    await expect(card(page, 'Strongest columns').getByRole('status')).toHaveText(/^1–10 of \d\d,\d{3}$/);
    const genes = await tableCells(page, 'Strongest columns');
    expect(genes.map(([, , correlation]) => Math.abs(parseFloat(correlation.replace('−', '-'))) > 0.99)).toEqual(
      new Array(10).fill(true),
    );

    await showTab(page, 'Heat map');
    //LOOK heat
    await expect(chart(page, 'Heat map')).toHaveAccessibleName(
      /^Heat map of 8 rows and 500 columns\..*(dex, celltype|celltype, dex)\.$/,
    );
  });

  await test.step("Ward's tree parts the treated samples from the controls", async () => {
    await runAlgorithm(page, 'Hierarchical');
    await shownResult(workbench, 3);
    //LOOK tree
    const { assignments, recipe } = await repeatInShell(page, COUNTS);
    expect(recipe.slice(0, 4)).toEqual(['normalise=median-ratio', 'log-plus-one', 'adjust=celltype', 'top=500']);
    expect(assignments).toEqual([0, 1, 0, 1, 0, 1, 0, 1]);
  });
});
