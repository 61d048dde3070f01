import { freemem, totalmem } from 'node:os';

/** The memory that a job can still take. */
export function availableBytes(): number {
  const used = process.memoryUsage.rss();
  // macOS counts its file cache as used, so its figure for free memory is far too low.
  const free = process.platform === 'darwin' ? totalmem() - used : freemem();
  // A container's limit. It is 0 or undefined where there is none, and Node before 18.15 cannot tell.
  const limit = 'constrainedMemory' in process ? process.constrainedMemory() : 0;
  return limit > 0 ? Math.min(free, limit - used) : free;
}
