/** Serves the workbench until the process is told to stop. */
import { spawn } from 'node:child_process';
import { loadPage } from '../page.ts';
import { createService } from '../service/service.ts';
import type { Launch } from '../launch.ts';
import { startServer } from './server.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** The address is printed too, so a system that has no opener loses nothing. */
export function openInBrowser(url: string): void {
  const [command, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

export async function serveWorkbench(launch: Launch, onListening?: (url: string) => void): Promise<void> {
  // The handlers stay, because under a launcher one Ctrl+C arrives twice.
  const stopped = new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].map((name) => process.on(name, resolve)));
  const service = createService(launch);
  try {
    for (const file of launch.files) service.queueFile(file);
    const server = await startServer(service, loadPage(), launch.port ?? 0);
    console.log(server.url);
    console.error('Pukeko is ready. Open that address in a browser on this computer. Ctrl+C stops it.');
    onListening?.(server.url);
    await stopped;
    await server.close();
  } finally {
    await service.close();
  }
}
