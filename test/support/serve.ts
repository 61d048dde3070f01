import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { decodeReply, encode } from '../../app/bridge/wire.ts';

/** Starts a command that serves the workbench, and waits for the address on its first line. */
export async function serve(command, args, options = {}) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const closed = once(child, 'close');
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    closed.then(([code]) => Promise.reject(new Error(`The server ended with status ${code}:\n${errors}`))),
  ]);
  return {
    url,
    errors: () => errors,
    /** Resolves to the exit status and signal, once every process that holds its output has ended. */
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return closed;
    },
    /** Ctrl+C, for a command that was started `detached`: the signal goes to its whole process group. */
    interrupt() {
      process.kill(-child.pid, 'SIGINT');
      return closed;
    },
  };
}

/** The address of a data route of the server at `url`, with its token. */
export function dataRoute(url, route) {
  const address = new URL(`/api/${route}`, url);
  address.searchParams.set('token', new URL(url).searchParams.get('token'));
  return address;
}

export async function callServer(url, method, request = {}) {
  const response = await fetch(dataRoute(url, `call/${method}`), { method: 'POST', body: encode(request) });
  return decodeReply(new Uint8Array(await response.arrayBuffer()));
}
