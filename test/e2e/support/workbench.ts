import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect } from '@playwright/test';

/** The app on a fresh workspace, in either host. */
export class Workbench {
  /** A temporary folder for the test's own files. */
  folder = mkdtempSync(join(tmpdir(), 'pukeko-e2e-'));
  workspace = join(this.folder, 'workspace');
  /** Console errors, and requests that left the app. The test fails unless this is empty at its end. */
  problems = [];
  host;

  constructor(createHost) {
    this.host = createHost(this.workspace, (page, origin) => this.#watch(page, origin));
  }

  /** In the desktop app, a restart makes a new page. */
  get page() {
    return this.host.page();
  }

  #watch(page, origin) {
    page.on('pageerror', (error) => this.problems.push(`Uncaught: ${error.stack}`));
    page.on('console', (message) => {
      if (message.type() === 'error') this.problems.push(`Console: ${message.text()}`);
    });
    page.on('request', (request) => {
      const inside = [`${origin()}/`, 'data:', 'blob:'].some((start) => request.url().startsWith(start));
      if (!inside) this.problems.push(`Request: ${request.url()}`);
    });
  }

  async start(args = []) {
    await this.host.start(args);
    await this.page.getByRole('main').waitFor();
  }

  /** Quits, or is ended by `signal`, and starts again on the same workspace with `args`. */
  async restart({ signal = undefined, args = [] } = {}) {
    await this.host.stop(signal);
    await this.start(args);
  }

  async close() {
    await this.host.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Calls a method of app/api.ts. */
  call(method, request = {}) {
    return this.host.call(method, request);
  }

  /** Writes a file in `folder`, and returns its path. */
  writeFile(name, contents) {
    writeFileSync(join(this.folder, name), contents);
    return join(this.folder, name);
  }

  /** Answers the file chooser that `action` opens. */
  chooseFile(path, action) {
    return this.host.chooseFile(path, action);
  }

  /** Opens a file as a user does. Resolves to its dataset, or to undefined if a dialog asks about it first. */
  async openFile(path) {
    const since = Date.now();
    const opened = async () => (await this.call('datasets.list')).find(({ openedAt }) => openedAt >= since);
    await this.chooseFile(path, () => this.page.keyboard.press('ControlOrMeta+o'));
    await expect
      .poll(async () => Boolean(await opened()) || this.page.getByRole('dialog').isVisible(), { timeout: 90_000 })
      .toBe(true);
    const dataset = await opened();
    if (dataset) await this.page.getByText(dataset.name).filter({ visible: true }).first().waitFor();
    return dataset;
  }

  /** The file that `action` saves. */
  async download(action) {
    const path = await this.host.download(action, mkdtempSync(join(this.folder, 'saved-')));
    const bytes = readFileSync(path);
    return { name: basename(path), path, bytes, text: bytes.toString() };
  }
}
