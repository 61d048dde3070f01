/** Results go to stdout, and all else to stderr. */
import { once } from 'node:events';
import type { Progress } from '../../app/algorithms/algorithm.ts';

/** Nothing is said about a job that ends sooner. A log gets lines less often than a terminal. */
const QUIET_MILLISECONDS = 1000;
const TERMINAL_MILLISECONDS = 100;
const LOG_MILLISECONDS = 5000;

const warned = new Set<string>();
let nextProgress = QUIET_MILLISECONDS;
let progressShown = false;

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

export function showProgress({ message, fraction }: Progress): void {
  const now = performance.now();
  const { isTTY, columns } = process.stderr;
  if (now < nextProgress || (!isTTY && now < LOG_MILLISECONDS)) return;
  nextProgress = now + (isTTY ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS);
  const line = fraction === undefined ? message : `${message} (${Math.floor(fraction * 100)}%)`;
  process.stderr.write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
  progressShown = isTTY;
}

/** A line on stderr. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

/** Each warning is given once, however often it comes up. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) tell(`Warning: ${warning}`);
    warned.add(warning);
  }
}

/** Writes to stdout, ending the line if the text does not. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

/** Writes a long output no faster than its reader takes it. */
export async function printChunks(chunks: Iterable<string | Uint8Array>): Promise<void> {
  clearProgress();
  // A writer may reuse its buffer for the next chunk.
  for (const chunk of chunks) if (!process.stdout.write(chunk.slice())) await once(process.stdout, 'drain');
}
