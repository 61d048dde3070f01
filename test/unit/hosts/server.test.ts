import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { decodeReply, encode } from '../../../app/bridge/wire.ts';
import { startServer } from '../../../main/browser/server.ts';
import { loadPage } from '../../../main/page.ts';
import { createService } from '../../../main/service/service.ts';
import { callServer, dataRoute } from '../../support/serve.ts';

const folder = mkdtempSync(join(tmpdir(), 'pukeko-server-'));
let service, server, page, address;

beforeAll(async () => {
  mkdirSync(join(folder, 'page'));
  writeFileSync(join(folder, 'page', 'index.html'), 'the page');
  writeFileSync(join(folder, 'page', 'main.js'), 'the script');
  writeFileSync(join(folder, 'secret.txt'), 'the secret');
  page = loadPage(join(folder, 'page'));
  service = createService({ workspace: join(folder, 'workspace') });
  server = await startServer(service, page, 0);
  address = new URL(server.url);
});

afterAll(async () => {
  await server.close();
  await service.close();
  rmSync(folder, { recursive: true });
});

/** Unlike fetch, this sends the path and the headers just as they are given. */
async function ask(method, path, headers = {}) {
  const body = method === 'POST' ? encode({}) : undefined;
  const [response] = await once(request(address, { method, path, headers, agent: false }).end(body), 'response');
  const isStream = response.headers['content-type'] === 'text/event-stream';
  const content = isStream ? void response.destroy() : await text(response);
  return { status: response.statusCode, headers: response.headers, content };
}

describe.each([
  ['POST', '/api/call/datasets.list', 200],
  ['POST', '/api/upload', 200],
  ['GET', '/api/events', 200],
  ['GET', '/api/download', 404],
  ['GET', '/', 200],
])('%s %s', (method, route, status) => {
  test('answers its own page', async () => {
    expect(await ask(method, route + address.search, { origin: address.origin })).toMatchObject({ status });
    expect(await ask(method, route + address.search, { host: `localhost:${address.port}` })).toMatchObject({ status });
  });

  test('refuses a missing or wrong token', async () => {
    for (const search of ['', '?token=', `?token=${'0'.repeat(48)}`, address.search.slice(0, -1)]) {
      expect(await ask(method, route + search)).toMatchObject({ status: 401 });
    }
  });

  test('refuses another Host', async () => {
    for (const host of [`rebound.invalid:${address.port}`, `127.0.0.1.invalid:${address.port}`, '127.0.0.1']) {
      expect(await ask(method, route + address.search, { host })).toMatchObject({ status: 403 });
    }
  });

  test('refuses another Origin', async () => {
    for (const origin of ['http://other.invalid', 'null', 'http://127.0.0.1:1', `${address.origin}.invalid`]) {
      expect(await ask(method, route + address.search, { origin })).toMatchObject({ status: 403 });
    }
  });
});

test('listens on loopback, with a new token at each launch', async () => {
  const second = await startServer(service, page, 0);
  await second.close();
  expect(second.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
  expect(new URL(second.url).search).not.toBe(address.search);
});

test('says what to do about a port that is taken', async () => {
  await expect(startServer(service, page, Number(address.port))).rejects.toThrow(
    /is in use\. Give another with --port/,
  );
});

test('serves the bundle under a strict policy, and no other file', async () => {
  const { content, headers } = await ask('GET', '/main.js');
  expect(content).toBe('the script');
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  for (const path of ['/../secret.txt', '/..%2Fsecret.txt', '/%2e%2e/secret.txt', '/..\\secret.txt', '/%', '//']) {
    expect(await ask('GET', path), path).toMatchObject({ status: 404 });
  }
});

test('takes a handle for a file, and never a path', async () => {
  const path = join(folder, 'secret.txt');
  const opening = callServer(server.url, 'datasets.preview', { file: { token: path, name: path }, settings: {} });
  await expect(opening).rejects.toThrow(/again/);
  const download = await fetch(dataRoute(server.url, `download?file=${encodeURIComponent(path)}`));
  expect(download.status).toBe(404);
});

test('refuses unknown methods and malformed calls, and carries on', async () => {
  await expect(callServer(server.url, 'constructor')).rejects.toThrow(/constructor/);
  await expect(callServer(server.url, 'runs.get', { id: 'one' })).rejects.toThrow(/id/);
  const garbage = await fetch(dataRoute(server.url, 'call/runs.get'), { method: 'POST', body: 'garbage' });
  const reply = new Uint8Array(await garbage.arrayBuffer());
  expect(() => decodeReply(reply)).toThrow('damaged');
  const huge = await ask('POST', `/api/call/runs.get${address.search}`, { 'content-length': 2 ** 30 });
  expect(huge.status).toBe(413);
  expect(await callServer(server.url, 'jobs.list')).toEqual([]);
});

test('opens an upload, and announces the dataset', async () => {
  const events = (await fetch(dataRoute(server.url, 'events'))).body.pipeThrough(new TextDecoderStream());
  const upload = await fetch(dataRoute(server.url, 'upload?name=../pūkeko.csv'), {
    method: 'POST',
    body: 'x,y\n1,2\n3,4\n5,7\n',
  });
  const file = decodeReply(new Uint8Array(await upload.arrayBuffer()));
  const { dataset } = await callServer(server.url, 'datasets.open', { file, settings: {} });
  expect(dataset).toMatchObject({ rowCount: 3, columnCount: 2, origin: { fileName: 'pūkeko.csv' } });
  let heard = '';
  for await (const chunk of events) if ((heard += chunk).includes('datasets-changed')) break;
  expect(heard).toContain('data: {"type":"datasets-changed"}\n\n');
});

test('hands over an offered file under its own name', async () => {
  const { token } = await callServer(server.url, 'files.offer', { name: 'pūkeko.svg', bytes: Uint8Array.of(0, 255) });
  const response = await fetch(dataRoute(server.url, `download?file=${token}`));
  expect(decodeURIComponent(response.headers.get('content-disposition'))).toBe(
    "attachment; filename*=UTF-8''pūkeko.svg",
  );
  expect(new Uint8Array(await response.arrayBuffer())).toEqual(Uint8Array.of(0, 255));
});
