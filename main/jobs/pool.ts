/** Worker threads, started when a task finds none idle. A task is cancelled by ending its thread. */
import { Worker } from 'node:worker_threads';
import { messageOf, PukekoError } from '../../app/errors.ts';
import type { Progress } from '../../app/progress.ts';
import { bundlePath } from '../bundle.ts';
import { openParcel, sendParcel, type Parcel } from './parcels.ts';
import { errorOf, type Order, type Report } from './protocol.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks/index.ts';

export interface TaskOptions {
  /** Never give one to a task that uses SQLite. The task rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** A thread keeps its kernels' memory, and any table that it has seen, until it ends. */
const IDLE_MILLISECONDS = 20_000;
const LARGEST_KEPT_ARENA = 64 << 20;

function crashed(detail: string): PukekoError {
  return new PukekoError(`The thread that was doing this work crashed (${detail}). Nothing else was affected.`);
}

/** Settles with the last report on the order, and rejects if the thread is lost or no longer wanted. */
function carryOut(worker: Worker, order: Order, { signal, onProgress }: TaskOptions) {
  let stopListening: () => void;
  return new Promise<Exclude<Report, { progress: Progress }>>((resolve, reject) => {
    const onReport = (report: Report) => ('progress' in report ? onProgress?.(report.progress) : resolve(report));
    const onMessage = (parcel: Parcel<Report>) => void openParcel(parcel).then(onReport).catch(reject);
    const onError = (error: unknown) => reject(crashed(messageOf(error)));
    const onExit = (code: number) => reject(crashed(`exit code ${code}`));
    const onAbort = () => reject(signal?.reason);
    worker.on('message', onMessage).on('error', onError).on('exit', onExit);
    signal?.addEventListener('abort', onAbort);
    stopListening = () => {
      worker.off('message', onMessage).off('error', onError).off('exit', onExit);
      signal?.removeEventListener('abort', onAbort);
    };
    sendParcel(worker, order).catch(reject);
  }).finally(() => stopListening());
}

export class Pool {
  private readonly idle = new Map<Worker, NodeJS.Timeout>();
  private readonly working = new Set<Promise<unknown>>();
  private closed = false;

  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    options: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    options.signal?.throwIfAborted();
    if (this.closed) throw new PukekoError('Pukeko is closing.');
    const worker = this.take();
    const work = carryOut(worker, { task, input, threads: options.threads ?? 1 }, options);
    this.working.add(work);
    let reusable = false;
    try {
      const report = await work;
      if ('failure' in report) throw errorOf(report.failure);
      reusable = report.arenaBytes <= LARGEST_KEPT_ARENA;
      return report.output as TaskOutput<Name>;
    } finally {
      this.working.delete(work);
      if (reusable && !this.closed) this.park(worker);
      else this.retire(worker);
    }
  }

  /** Waits for the tasks that were not cancelled. */
  async settle(): Promise<void> {
    while (this.working.size > 0) await Promise.allSettled(this.working);
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const worker of this.idle.keys()) this.retire(worker);
    await this.settle();
  }

  /** The thread that worked last has the warmest code. */
  private take(): Worker {
    const worker = [...this.idle.keys()].pop() ?? this.start();
    this.unpark(worker);
    worker.ref();
    return worker;
  }

  private start(): Worker {
    const worker = new Worker(bundlePath('worker.cjs'), { execArgv: [] });
    const forget = () => this.unpark(worker);
    return worker.on('error', forget).on('exit', forget);
  }

  private park(worker: Worker): void {
    worker.unref();
    this.idle.set(worker, setTimeout(() => this.retire(worker), IDLE_MILLISECONDS).unref());
  }

  private unpark(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }

  private retire(worker: Worker): void {
    this.unpark(worker);
    void worker.terminate();
  }
}
