/** The data routes of the browser host. The server has checked the source and the token. */
import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { decode, encodeReply } from '../../app/bridge/wire.ts';
import { messageOf } from '../../app/errors.ts';
import type { Service } from '../service/service.ts';
import { Refusal } from './guard.ts';

const LARGEST_CALL = 256 * 2 ** 20;
const BINARY = { 'Content-Type': 'application/octet-stream' };

export interface Exchange {
  readonly url: URL;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
}

async function readBody(request: IncomingMessage): Promise<Uint8Array> {
  if (!(Number(request.headers['content-length']) <= LARGEST_CALL)) {
    throw new Refusal(413, 'The request is too large, or does not say how large it is.');
  }
  const chunks: Buffer[] = [];
  for await (const chunk of request) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}

/** A call that fails is still a good HTTP exchange: its reply holds the message. */
async function call({ url, request, response }: Exchange, service: Service): Promise<void> {
  const body = await readBody(request);
  const reply = await encodeReply(() => service.call(basename(url.pathname), decode(body)));
  response.writeHead(200, BINARY).end(reply);
}

async function upload({ url, request, response }: Exchange, service: Service): Promise<void> {
  const name = basename(url.searchParams.get('name') ?? '') || 'Untitled';
  const path = service.scratchPath();
  try {
    // By default a failed write would end the connection, and the reason with it.
    await pipeline(request.iterator({ destroyOnReturn: false }), createWriteStream(path));
  } catch (error) {
    request.resume();
    await rm(path, { force: true });
    throw new Refusal(507, `${name} could not be copied to the temporary folder (${messageOf(error)}).`);
  }
  response.writeHead(200, BINARY).end(await encodeReply(() => service.grantFile(path, name)));
}

async function download({ url, response }: Exchange, service: Service): Promise<void> {
  const offered = service.offered(url.searchParams.get('file') ?? '');
  if (!offered) throw new Refusal(404, 'That file is no longer on offer. Export it again.');
  const name = Buffer.from(offered.name).toString('hex').replace(/../g, '%$&');
  response.writeHead(200, {
    ...BINARY,
    'Content-Length': offered.size,
    'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
  });
  await pipeline(offered.read(), response);
}

function events({ response }: Exchange, service: Service): void {
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(': listening\n\n');
  const stop = service.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`));
  response.on('close', stop);
}

export async function answerData(exchange: Exchange, service: Service): Promise<void> {
  const route = `${exchange.request.method} ${exchange.url.pathname}`;
  if (route.startsWith('POST /api/call/')) return call(exchange, service);
  if (route === 'POST /api/upload') return upload(exchange, service);
  if (route === 'GET /api/download') return download(exchange, service);
  if (route === 'GET /api/events') return events(exchange, service);
  throw new Refusal(404, 'Not found.');
}
