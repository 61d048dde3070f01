import { freemem, totalmem } from 'node:os';

/** Electron takes the buffers of all threads from one pool of 8 GiB, of which this much could be had. */
const ELECTRON_BUFFER_BYTES = 7.75 * 2 ** 30;

/** In Electron's worker threads, only V8's version says so. */
export function inElectron(): boolean {
  return process.versions.v8.includes('electron');
}

/** The memory that a job can still take. Jobs that start side by side each get a `share` of what is free. */
export function availableBytes(share = 1): number {
  const used = process.memoryUsage.rss();
  // macOS counts its file cache as used, so its figure for free memory is far too low.
  const free = process.platform === 'darwin' ? totalmem() - used : freemem();
  // A container's limit. It is 0 or undefined where there is none, and Node before 18.15 cannot tell.
  const limit = 'constrainedMemory' in process ? process.constrainedMemory() : 0;
  const bytes = share * (limit > 0 ? Math.min(free, limit - used) : free);
  // The pool is not shared out, as most of a fit is in WebAssembly's memory, which lies outside it.
  return Math.max(0, inElectron() ? Math.min(bytes, ELECTRON_BUFFER_BYTES - used) : bytes);
}
