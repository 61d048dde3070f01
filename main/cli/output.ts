/** Results go to stdout, and all else to stderr. */
import { once } from 'node:events';
import { fstatSync, writeSync } from 'node:fs';
import { isNote } from '../../app/bridge/notes.ts';
import type { Progress } from '../../app/progress.ts';

/** Nothing is said about a job that ends sooner. A log gets lines less often than a terminal. */
const QUIET_MILLISECONDS = 1000;
const TERMINAL_MILLISECONDS = 100;
const LOG_MILLISECONDS = 5000;

const warned = new Set<string>();
let nextProgress = QUIET_MILLISECONDS;
let progressShown = false;
let openStdout: NodeJS.WriteStream | undefined;
let openStderr: NodeJS.WriteStream | undefined;

/** The streams are opened when first needed, because that takes a tenth of a small job's time. */
function stdout(): NodeJS.WriteStream {
  return (openStdout ??= process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has all that it wants.
    if (error.code === 'EPIPE') process.exit();
    tell(`pukeko: The output could not be written (${error.message}).`);
    process.exit(1);
  }));
}

function stderr(): NodeJS.WriteStream {
  return (openStderr ??= process.stderr.on('error', () => undefined));
}

/** Writes what a file or pipe takes at once, and returns how much that was. The stream sees to the rest, and to errors. */
function writeDirectly(bytes: Buffer): number {
  try {
    return openStdout || fstatSync(1).isCharacterDevice() ? 0 : writeSync(1, bytes);
  } catch {
    return 0;
  }
}

export function clearProgress(): void {
  if (progressShown) stderr().write('\r\x1b[K');
  progressShown = false;
}

export function showProgress({ message, fraction }: Progress): void {
  const now = performance.now();
  if (now < nextProgress) return;
  const { isTTY, columns } = stderr();
  if (!isTTY && now < LOG_MILLISECONDS) return;
  nextProgress = now + (isTTY ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS);
  const line = fraction === undefined ? message : `${message} (${Math.floor(fraction * 100)}%)`;
  stderr().write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
  progressShown = isTTY;
}

/** A line on stderr. */
export function tell(message: string): void {
  clearProgress();
  stderr().write(`${message}\n`);
}

/** Each warning is given once, however often it comes up. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) tell(`${isNote(warning) ? 'Note' : 'Warning'}: ${warning}`);
    warned.add(warning);
  }
}

/** Writes to stdout, ending the line if the text does not. */
export function print(text: string): void {
  clearProgress();
  const bytes = Buffer.from(text.endsWith('\n') ? text : `${text}\n`);
  const written = writeDirectly(bytes);
  if (written < bytes.length) stdout().write(bytes.subarray(written));
}

/** Writes a long output no faster than its reader takes it. */
export async function printChunks(chunks: Iterable<string | Uint8Array>): Promise<void> {
  clearProgress();
  // A writer may reuse its buffer for the next chunk.
  for (const chunk of chunks) if (!stdout().write(chunk.slice())) await once(stdout(), 'drain');
}
