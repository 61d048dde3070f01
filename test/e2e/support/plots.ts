/** Steps through a plot's controls and a chart's figure dialog. */
import { expect } from '@playwright/test';

/** Runs `steps` with the popover of shapes, labels and ellipses open. */
export async function withStyle(page, steps) {
  const button = page.getByRole('button', { name: 'Shapes, labels and ellipses' });
  await button.click();
  await steps();
  await button.click();
}

/** `picker` is X, Y or Colour, or within `withStyle`, Shape or Labels. */
export async function pick(page, picker, name) {
  await page.getByRole('button', { name: new RegExp(`^${picker}: `) }).click();
  await page.getByRole('combobox', { name: 'Search' }).fill(name);
  await page.getByRole('option', { name, exact: true }).click();
  await expect(page.getByRole('button', { name: `${picker}: ${name}`, exact: true })).toBeVisible();
}

/** Opens the figure dialog of the chart with this title, and fills the fields that `fields` names by label. */
export async function openFigure(page, title, fields = {}) {
  await page.getByRole('button', { name: `Save ${title} as an image` }).click();
  await page.getByRole('menuitem', { name: 'Make a figure' }).click();
  const dialog = page.getByRole('dialog', { name: 'Make a figure' });
  await expect(dialog.getByRole('img', { name: /^Preview/ })).toBeVisible();
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(`${value}`);
  await expect(dialog.locator('[aria-busy="true"]')).toHaveCount(0);
  return dialog;
}

/** From the open dialog. `format` is PDF, SVG or PNG. */
export function saveFigure(workbench, format) {
  return workbench.download(() => workbench.page.getByRole('button', { name: `Save ${format}` }).click());
}

/** The chart at its size on screen, as SVG text. */
export async function svgOf(workbench, title) {
  await workbench.page.getByRole('button', { name: `Save ${title} as an image` }).click();
  return (await workbench.download(() => workbench.page.getByRole('menuitem', { name: 'SVG' }).click())).text;
}

export const textsIn = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
