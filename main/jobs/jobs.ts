/** The work that the user can watch and cancel. */
import { setMaxListeners } from 'node:events';
import type { Job, Progress } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';

/** The reason of a job's signal. `status` is what becomes of its runs. */
export class Stop extends PukekoError {
  readonly status: 'cancelled' | 'interrupted';

  constructor(status: Stop['status']) {
    super(status === 'cancelled' ? 'Cancelled.' : 'Pukeko was closed before this run had finished.');
    this.status = status;
  }
}

export interface JobControl {
  readonly signal: AbortSignal;
  /** The first call marks the job as running. */
  readonly onProgress: (progress: Progress) => void;
}

interface Entry {
  job: Job;
  readonly controller: AbortController;
  /** Never rejects. */
  readonly ended: Promise<void>;
}

/** For work that cannot be cancelled, but need not be waited for. */
export function unlessStopped<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

export class Jobs {
  private readonly entries = new Map<number, Entry>();
  private readonly onChange: () => void;
  private lastId = 0;
  private closed = false;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  list(): Job[] {
    return [...this.entries.values()].map(({ job }) => job);
  }

  async track<Result>(
    description: Pick<Job, 'kind' | 'title'> & Partial<Pick<Job, 'runId' | 'sweepId'>>,
    work: (control: JobControl) => Promise<Result>,
  ): Promise<Result> {
    const id = ++this.lastId;
    const controller = new AbortController();
    // A sweep listens once for each core.
    setMaxListeners(0, controller.signal);
    if (this.closed) controller.abort(new Stop('interrupted'));
    let end = (): void => undefined;
    const entry: Entry = {
      job: { id, runId: null, sweepId: null, state: 'queued', progress: null, ...description },
      controller,
      ended: new Promise((resolve) => (end = resolve)),
    };
    const onProgress = (progress: Progress) => {
      entry.job = { ...entry.job, state: 'running', progress };
      this.onChange();
    };
    this.entries.set(id, entry);
    this.onChange();
    try {
      return await work({ signal: controller.signal, onProgress });
    } finally {
      this.entries.delete(id);
      this.onChange();
      end();
    }
  }

  /** Interrupts every job, and any that comes later. */
  close(): Promise<void> {
    this.closed = true;
    return this.stop(() => true, 'interrupted');
  }

  /** Resolves once the chosen jobs have ended. */
  async stop(chosen: (job: Job) => boolean, status: Stop['status'] = 'cancelled'): Promise<void> {
    const entries = [...this.entries.values()].filter(({ job }) => chosen(job));
    for (const { controller } of entries) controller.abort(new Stop(status));
    await Promise.all(entries.map(({ ended }) => ended));
  }
}
