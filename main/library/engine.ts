/** The library's one engine, made when it is first needed. Its threads never keep the process alive. */
import { UsageError } from '../../app/errors.ts';
import type { Engine } from '../../app/kernels/engine.ts';
import { createEngine, type ThreadedEngine } from '../threads/engine.ts';

/** An engine's memory cannot shrink, so one that has grown past this is let go. */
const MOST_KEPT_BYTES = 64e6;

let threadCount: number | undefined;
let idle: ThreadedEngine | undefined;

/** Sets how many threads later calls may use. By default there is one for each core. Results do not depend on it. */
export function setThreads(count: number): void {
  if (!Number.isInteger(count) || count < 1) throw new UsageError(`The thread count must be 1 or more, not ${count}.`);
  threadCount = count;
  idle?.close();
  idle = undefined;
}

/** A call from inside another, as from a progress callback, gets an engine of its own. */
export function withEngine<Result>(work: (engine: Engine) => Result): Result {
  const own = idle ?? createEngine(threadCount);
  idle = undefined;
  try {
    return work(own.engine);
  } finally {
    if (own.engine.arena.memory.buffer.byteLength <= MOST_KEPT_BYTES) idle ??= own;
    if (idle !== own) own.close();
  }
}
