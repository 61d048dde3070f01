import { once } from 'node:events';
import { createServer } from 'node:http';
import { decodeReply, encode } from '../../../app/bridge/wire.ts';
import { expect, test } from '../support/fixtures.ts';

test('the page is sandboxed and isolated, and has no permissions', async ({ workbench }) => {
  const preferences = await workbench.host.inMain(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  });

  const seen = await workbench.page.evaluate(async () => ({
    node: [typeof require, typeof process, typeof Buffer],
    port: Object.keys(window.pukeko).sort(),
    notifications: await Notification.requestPermission(),
    clipboard: (await navigator.permissions.query({ name: 'clipboard-read' })).state,
  }));
  expect(seen).toEqual({
    node: ['undefined', 'undefined', 'undefined'],
    port: ['adoptDroppedFile', 'call', 'chooseFile', 'copyText', 'listen', 'save'],
    notifications: 'denied',
    clipboard: 'denied',
  });
});

test('the policy stops inline scripts and eval', async ({ workbench }) => {
  const blocked = await workbench.page.evaluate(async () => {
    const violation = () => new Promise((resolve) => (document.onsecuritypolicyviolation = resolve));
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    const inline = await violation();
    setTimeout('window.ran = true');
    return [inline.blockedURI, (await violation()).blockedURI, window.ran];
  });
  expect(blocked).toEqual(['inline', 'eval', undefined]);
  await expect.poll(() => workbench.problems).toHaveLength(2);
  workbench.problems.length = 0;
});

test('the protocol serves the bundle alone', async ({ workbench }) => {
  const paths = ['app/index.html', 'app/..%2Felectron.cjs', 'app/../../package.json', 'other/index.html'];
  const statuses = await workbench.host.inMain(({ net }, paths) => {
    const status = async (path) => (await net.fetch(`pukeko://${path}`)).status;
    return Promise.all(paths.map(status));
  }, paths);
  expect(statuses).toEqual([200, 404, 404, 404]);
});

test('nothing reaches a server, opens a window or leaves the page', async ({ workbench }) => {
  let connections = 0;
  const server = createServer((_request, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const { inMain } = workbench.host;

  const fromPage = (url) =>
    fetch(url, { mode: 'no-cors' }).then(
      () => 'reached',
      () => 'refused',
    );
  expect(await workbench.page.evaluate(fromPage, url)).toBe('refused');
  expect(await inMain(({ net }, url) => net.fetch(url).then(() => 'reached', String), url)).toMatch(/BLOCKED/);
  expect(await workbench.page.evaluate((url) => window.open(url), url)).toBeNull();
  const prevented = await inMain(({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript(`location.href = '${url}'`);
    return new Promise((resolve) => webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)));
  }, url);
  expect(prevented).toBe(true);

  server.close();
  expect(connections).toBe(0);
  workbench.problems.length = 0;
});

test('messages from another window, and malformed ones, are refused', async ({ workbench }) => {
  const call = `pukeko.call('datasets.list', Uint8Array.of(${encode({})})).then((reply) => [...reply])`;
  const foreign = await workbench.host.inMain(async ({ app, BrowserWindow }, call) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${app.getAppPath()}/dist/preload.cjs` },
    });
    await other.loadURL('data:text/html,other');
    return other.webContents.executeJavaScript(call).finally(() => other.destroy());
  }, call);
  expect(() => decodeReply(Uint8Array.from(foreign))).toThrow('only its own window');
  expect(decodeReply(Uint8Array.from(await workbench.page.evaluate(call)))).toEqual([]);

  const malformed = await workbench.page.evaluate(async () => [...(await window.pukeko.chooseFile('folder'))]);
  expect(() => decodeReply(Uint8Array.from(malformed))).toThrow('malformed');
});

test('the page cannot name a path', async ({ workbench }) => {
  const path = workbench.writeFile('private.csv', 'x,y\n1,2\n');
  await expect(workbench.call('datasets.open', { file: { token: path, name: path }, settings: {} })).rejects.toThrow();
  const forged = (path) => window.pukeko.adoptDroppedFile({ name: 'private.csv', path });
  await expect(workbench.page.evaluate(forged, path)).rejects.toThrow();
  const saving = await workbench.page.evaluate(async (token) => [...(await window.pukeko.save({ token }))], path);
  expect(() => decodeReply(Uint8Array.from(saving))).toThrow('no longer on offer');
});
