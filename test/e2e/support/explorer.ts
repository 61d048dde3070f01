/** Steps through the Explorer window that many tests take. */
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';

export const button = (place, name) => place.getByRole('button', { name, exact: true });

export function showView(page, name) {
  return button(page.getByRole('banner'), name).click();
}

/** `title` is the start of the algorithm's title, such as `EM`. */
export async function chooseAlgorithm(page, title) {
  await showView(page, 'Explore');
  await page.getByRole('combobox', { name: 'Algorithm' }).click();
  await page.getByRole('option', { name: new RegExp(`^${title}`) }).click();
}

/** Fills the fields that `options` names by label, presses Run, and waits until that run is done. */
export async function runAlgorithm(page, title, options = {}) {
  await chooseAlgorithm(page, title);
  const form = page.getByRole('form', { name: 'New run' });
  for (const [label, value] of Object.entries(options)) await form.getByLabel(label, { exact: true }).fill(`${value}`);
  const shown = page.getByRole('region', { name: 'Recent runs' }).locator('[aria-current="true"]');
  const before = (await shown.allTextContents()).join().match(/#\d+/)?.[0] ?? 'no run';
  await button(form, 'Run').click();
  await expect(shown).not.toContainText(before);
  await expect(shown).toContainText(/\d (cluster|component)s?$/, { timeout: 90_000 });
}

/** Fails on any serious finding of axe, in either theme. The theme must not have been chosen by hand. */
export async function expectAccessible(page) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme} ${id}: ${html}`))).toEqual([]);
  }
}
