import { join } from 'node:path';
import { callServer, serve } from '../../support/serve.ts';

/** Drives `pukeko serve` in `page`. */
export function browserHost(page, workspace, watch) {
  let server;
  watch(page, () => new URL(server.url).origin);
  // Playwright takes a moment to start intercepting choosers, and a quick key press would get there first.
  page.on('filechooser', () => undefined);
  return {
    page: () => page,
    async start(args) {
      server = await serve(process.execPath, ['bin/pukeko.js', 'serve', '--workspace', workspace, ...args]);
      await page.goto(server.url);
    },
    async stop(signal) {
      if (!page.isClosed()) await page.goto('about:blank');
      await server?.stop(signal);
    },
    stopServer: () => server.stop(),
    call: (method, request) => callServer(server.url, method, request),
    async chooseFile(path, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(path);
    },
    async download(action, folder) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
  };
}
