/** The built renderer, as both the desktop and the browser host serve it. */
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { bundlePath } from './bundle.ts';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // The charts' tooltips are styled inline.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const SECURITY_HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

function* listFiles(folder: string, address: string): Iterable<[address: string, path: string]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* listFiles(path, `${address}${entry.name}/`);
    else yield [address + encodeURI(entry.name), path];
  }
}

export type Page = (pathname: string) => Promise<{ body: Uint8Array<ArrayBuffer>; type: string } | undefined>;

/** An address is looked up in a listing and never joined to a path, so nothing outside the folder can be named. */
export function loadPage(folder = bundlePath('renderer')): Page {
  const files = new Map(listFiles(folder, '/'));
  return async (pathname) => {
    const path = files.get(pathname === '/' ? '/index.html' : pathname);
    if (!path) return undefined;
    return { body: await readFile(path), type: CONTENT_TYPES[extname(path)] ?? 'application/octet-stream' };
  };
}
