import { availableParallelism } from 'node:os';
import { MessageChannel, Worker } from 'node:worker_threads';
import { Engine } from '../../app/kernels/engine.ts';
import { bundlePath } from '../bundle.ts';
import { linkOver } from './link.ts';

export interface ThreadedEngine {
  readonly engine: Engine;
  /** Ends the helpers, which frees the engine's memory. They never keep the process alive. */
  close(): void;
}

/** An engine that may use `threads` threads, this one included. */
export function createEngine(threads = availableParallelism()): ThreadedEngine {
  const workers: Worker[] = [];
  const engine = new Engine({
    count: threads - 1,
    start(setup) {
      const { port1, port2 } = new MessageChannel();
      const worker = new Worker(bundlePath('helper.cjs'), {
        workerData: { setup, port: port2 },
        transferList: [port2],
        execArgv: [],
      });
      // A helper that cannot start claims no work, and the others do its share.
      worker.on('error', () => undefined).unref();
      workers.push(worker);
      return linkOver(port1);
    },
  });
  return { engine, close: () => workers.forEach((worker) => void worker.terminate()) };
}
