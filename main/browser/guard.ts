/** Who may ask what of the browser host. */
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The Host check stops a site whose name has been pointed at this machine, and the Origin check any other page. */
export function checkSource({ headers, socket }: IncomingMessage): void {
  // A browser leaves out the default port.
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (headers.host !== `127.0.0.1${port}` && headers.host !== `localhost${port}`) {
    throw new Refusal(403, `Pukeko answers only at 127.0.0.1${port}.`);
  }
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    throw new Refusal(403, 'Pukeko answers only its own page.');
  }
}

export function checkToken(url: URL, token: string): void {
  const [given, expected] = [Buffer.from(url.searchParams.get('token') ?? ''), Buffer.from(token)];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new Refusal(401, 'Open the whole address that Pukeko printed when it started. Its token is new each time.');
  }
}
