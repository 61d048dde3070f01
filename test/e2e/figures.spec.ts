import { execFileSync } from 'node:child_process';
import { crc32 } from 'node:zlib';
import { CLUSTER_COLOURS } from '../../renderer/ui/palette.ts';
import { blobsCsv } from '../support/steps.ts';
import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { openFigure, pick, saveFigure, svgOf, textsIn } from './support/plots.ts';
import { card, chart, chooseFromMenu, dragOver, showResult } from './support/results.ts';

const NAMES = ['Tūī', 'Ζέβρα', 'Журавль', 'Łabędź', 'Vịt (a) & <b>', 'Wren'];
const THREE = { clusters: 3, init: 'kmeans++', restarts: 5 };
const poppler = (tool, ...args) => execFileSync(tool, args, { maxBuffer: 1 << 26 });

async function showBirds(workbench, names) {
  const lines = names.map(
    (name, row) => `${name},${10 * (row % 3) + row},${(7 * row) % 5},${row % 2 ? 'wild' : 'tame'}`,
  );
  const dataset = await workbench.openFile(
    workbench.writeFile('birds.csv', ['name,Δmass,span,class', ...lines].join('\n')),
  );
  await showResult(workbench, dataset, 'kmeans', THREE, { roles: { classColumn: 3, identifiers: [0], ignored: [] } });
  await pick(workbench.page, 'Colour', 'class');
}

/** The page at 300 dpi: its size, and how many of its pixels have a colour. */
function printed(path) {
  const image = poppler('pdftoppm', '-r', '300', path);
  const [header, width, height] = /^P6\n(\d+) (\d+)\n255\n/.exec(image.toString('latin1', 0, 30));
  function count(colour) {
    const wanted = Buffer.from(colour.slice(1), 'hex');
    let found = 0;
    // The PDF states a colour to two decimals.
    for (let at = header.length; at < image.length; at += 3) {
      if (wanted.every((byte, channel) => Math.abs(byte - image[at + channel]) <= 2)) found++;
    }
    return found;
  }
  return { size: [+width, +height], count };
}

test('a figure has the chosen size, type and palette as PDF, SVG and PNG', async ({ workbench, page }) => {
  const fetched = [];
  page.on('request', (request) => fetched.push(...(/assets\/(pdf|font-files)-/.exec(request.url())?.slice(1) ?? [])));
  await showBirds(workbench, NAMES);
  expect(fetched).toEqual([]);
  const dialog = await openFigure(page, 'Scatter plot', { Title: 'Birds of Ōtaki', Height: 60, 'Font size': 8 });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await dialog.getByLabel('Palette').selectOption('Okabe–Ito');
  expect(fetched).toEqual(['font-files']);

  const pdf = await saveFigure(workbench, 'PDF');
  expect([pdf.name, fetched]).toEqual(['Birds-of-Ōtaki.pdf', ['font-files', 'pdf']]);
  expect(`${poppler('pdfinfo', pdf.path)}`).toMatch(
    /Title: +Birds of Ōtaki.*Pages: +1\n.*Page size: +240\.9\d* x 170\.0\d* pts/s,
  );
  const words = `${poppler('pdftotext', pdf.path, '-')}`;
  for (const text of [...NAMES, 'Birds of Ōtaki', 'Δmass', 'wild']) expect(words).toContain(text);
  expect(`${poppler('pdffonts', pdf.path)}`.match(/^Arimo.* yes +\w+ +yes/gm)).toHaveLength(2);
  expect(`${poppler('pdfimages', '-list', pdf.path)}`.trim().split('\n')).toHaveLength(2);
  const { size, count } = printed(pdf.path);
  expect(size).toEqual([1004, 709]);
  expect(count('#ffffff')).toBeGreaterThan(0.9 * 1004 * 709);
  expect([count('#0072b2') > 1000, count('#e69f00') > 1000, count(CLUSTER_COLOURS[0])]).toEqual([true, true, 0]);

  const svg = (await saveFigure(workbench, 'SVG')).text;
  const [, pixelsWide] = /^<svg[^>]* width="85mm" height="60mm" viewBox="0 0 ([\d.]+) /.exec(svg);
  const [, fontSize] = /font-size="([\d.]+)"[^>]*>Δmass</.exec(svg);
  expect((fontSize * (85 / 25.4) * 72) / pixelsWide).toBeCloseTo(8, 2);
  expect(textsIn(svg)).toContain('Журавль');

  const png = (await saveFigure(workbench, 'PNG')).bytes;
  const chunk = png.indexOf('pHYs');
  expect([16, 20, chunk + 4, chunk + 8].map((at) => png.readUInt32BE(at))).toEqual([1004, 709, 11_811, 11_811]);
  expect([png[chunk + 12], png.readUInt32BE(chunk + 13)]).toEqual([1, crc32(png.subarray(chunk, chunk + 13))]);

  await dialog.getByLabel('Width').fill('5');
  await expect(dialog.getByRole('alert')).toHaveText('Give a number from 30 to 600.');
  await expect(dialog.getByRole('button', { name: 'Save PDF' })).toBeDisabled();
});

test('labels in scripts that the font lacks are pictured in a PDF, and can still be searched', async ({
  workbench,
  page,
}) => {
  await showBirds(workbench, ['白鳥', '까치', ...NAMES]);
  await openFigure(page, 'Scatter plot');
  const { path } = await saveFigure(workbench, 'PDF');
  const words = `${poppler('pdftotext', path, '-')}`;
  for (const text of ['白鳥', '까치', 'Wren']) expect(words).toContain(text);
  expect(words).not.toContain('¤');
  expect(`${poppler('pdfimages', '-list', path)}`).toMatch(/ image /);
});

test('a selection on screen reaches neither a figure nor a report', async ({ workbench, page }) => {
  await showResult(workbench, await workbench.openFile(workbench.writeFile('blobs.csv', blobsCsv())), 'kmeans', THREE);
  // Only the numbers of clip paths differ from one drawing to the next.
  const plain = (svg) => svg.replace(/zr\d+-[\w-]+/g, '');
  const saved = async () => {
    const report = await workbench.download(() => chooseFromMenu(page, 'Export', /Report/));
    return [await svgOf(workbench, 'Scatter plot'), /<svg.*?<\/svg>/s.exec(report.text)[0]].map(plain);
  };
  const onScreen = () =>
    chart(page, 'Scatter plot')
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const before = await saved();
  const unselected = await onScreen();

  await card(page, 'Clusters')
    .getByRole('button', { name: /^Cluster 1 / })
    .click();
  await expect.poll(onScreen).not.toBe(unselected);
  expect(await saved()).toEqual(before);
  await expect.poll(onScreen).not.toBe(unselected);

  await dragOver(chart(page, 'Scatter plot'), [0.2, 0.2], [0.8, 0.5]);
  await expect(card(page, 'Selected rows')).toContainText('in the box');
  expect(await saved()).toEqual(before);
});
