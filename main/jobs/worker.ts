/** The entry point of a worker thread. It does one task at a time. */
import { parentPort } from 'node:worker_threads';
import type { Progress } from '../../app/progress.ts';
import { createEngine, type ThreadedEngine } from '../threads/engine.ts';
import { openParcel, sendParcel, type Parcel } from './parcels.ts';
import { failureOf, type Order, type Report } from './protocol.ts';
import { tasks, type TaskContext, type TaskName } from './tasks/index.ts';

const PROGRESS_MILLISECONDS = 100;

let current: ThreadedEngine | undefined;

/** A message without long lists leaves at once, so a task that never yields can still report its progress. */
async function report(message: Report): Promise<void> {
  if (parentPort) await sendParcel(parentPort, message);
}

function contextFor(threads: number): TaskContext {
  let lastProgress = -Infinity;
  return {
    get engine() {
      if (current?.engine.threadCount !== threads) {
        current?.close();
        current = createEngine(threads);
      }
      return current.engine;
    },
    progress(progress: Progress) {
      if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
      lastProgress = performance.now();
      void report({ progress });
    },
  };
}

parentPort?.on('message', async (parcel: Parcel<Order>) => {
  try {
    const { task, input, threads } = await openParcel(parcel);
    const run = tasks[task as TaskName] as (input: unknown, context: TaskContext) => unknown;
    const output = await run(input, contextFor(threads));
    await report({ output, arenaBytes: current?.engine.arena.memory.buffer.byteLength ?? 0 });
  } catch (error) {
    await report({ failure: failureOf(error) });
  }
});
