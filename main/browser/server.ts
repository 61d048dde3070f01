/** The browser host: the renderer and the service, on 127.0.0.1, behind a token that is new at each launch. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, PukekoError } from '../../app/errors.ts';
import { SECURITY_HEADERS, type Page } from '../page.ts';
import type { Service } from '../service/service.ts';
import { checkSource, checkToken, Refusal } from './guard.ts';
import { answerData, type Exchange } from './routes.ts';

const LOOPBACK = '127.0.0.1';

export interface RunningServer {
  /** With the token. */
  readonly url: string;
  close(): Promise<void>;
}

async function answerPage({ url, request, response }: Exchange, page: Page): Promise<void> {
  const file = request.method === 'GET' || request.method === 'HEAD' ? await page(url.pathname) : undefined;
  if (!file) throw new Refusal(404, 'Not found.');
  response.writeHead(200, { 'Content-Type': file.type }).end(file.body);
}

function refuse(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const status = error instanceof Refusal ? error.status : 500;
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(messageOf(error));
}

/** Port 0 takes any that is free. */
export async function startServer(service: Service, page: Page, port: number): Promise<RunningServer> {
  const token = randomBytes(24).toString('hex');
  // A large upload may take longer than any fixed limit.
  const server = createServer({ requestTimeout: 0 }, async (request, response) => {
    try {
      for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
      checkSource(request);
      const url = new URL(`http://${LOOPBACK}${request.url}`);
      const isData = url.pathname.startsWith('/api/');
      // The page holds no data. It is refused so that a wrong address gets one clear message.
      if (isData || url.pathname === '/') checkToken(url, token);
      const exchange = { url, request, response };
      await (isData ? answerData(exchange, service) : answerPage(exchange, page));
    } catch (error) {
      refuse(response, error);
    }
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${error.message})`;
    throw new PukekoError(`Port ${port} ${reason}. Give another with --port, or leave that out to take a free one.`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
