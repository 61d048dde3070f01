/** The parts of a service: one store, its threads, and its jobs. The command line uses it without the API. */
import { availableParallelism, totalmem } from 'node:os';
import { upgradeOutcome } from '../../app/analysis/upgrade.ts';
import type { Dataset, Download, Outcome, RunDetail } from '../../app/api.ts';
import type { Table } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import { Jobs } from '../jobs/jobs.ts';
import { Lane } from '../jobs/lane.ts';
import { Pool } from '../jobs/pool.ts';
import type { TaskInput, TaskName, TaskOutput } from '../jobs/tasks/index.ts';
import { datasetStorage, getDataset } from '../store/datasets.ts';
import type { Content } from '../store/packing.ts';
import { getRun, runRow, type Attachment } from '../store/runs.ts';
import { Store } from '../store/store.ts';
import { interruptOrphans, reclaimSpace } from '../store/upkeep.ts';
import { arrangedOutcome } from './arrangements.ts';
import { Cache } from './cache.ts';
import type { FinishedRun, ServiceContext } from './context.ts';
import { Events } from './events.ts';
import { Files } from './files.ts';

export interface ServiceOptions {
  /** The workspace's folder. */
  readonly workspace: string;
  readonly threads?: number;
}

const WATCH_MILLISECONDS = 500;
const RECOVERY_MILLISECONDS = 5000;
const CACHE_BYTES = Math.min(totalmem() / 8, 2 ** 30);

export class Core implements ServiceContext {
  readonly directory: string;
  readonly threads: number;
  readonly files = new Files();
  readonly pool = new Pool();
  readonly events = new Events(() => this.jobs.list());
  readonly jobs: Jobs = new Jobs(() => this.events.emit('jobs'));
  /** A single run takes every core, while the runs of a sweep take one each. Views wait for neither. */
  readonly lanes: Readonly<Record<'runs' | 'sweeps' | 'views', Lane>>;
  /** Keyed by content, so nothing in it goes stale. */
  readonly cache = new Cache(CACHE_BYTES);
  store: Store;
  /** Resolves once the runs that dead processes left have been marked. Requests wait for it. */
  ready: Promise<unknown>;
  private readonly timers: NodeJS.Timeout[];
  private readonly chores = new Set<Promise<unknown>>();
  private readonly requests = new Set<Promise<unknown>>();
  private readonly views = new AbortController();
  private dataVersion: unknown;
  private closing: Promise<void> | undefined;

  constructor({ workspace, threads = availableParallelism() }: ServiceOptions) {
    this.directory = workspace;
    this.threads = threads;
    this.lanes = { runs: new Lane(1), sweeps: new Lane(threads), views: new Lane(Math.max(2, Math.min(4, threads))) };
    this.store = this.openStore();
    this.ready = this.chore(() => this.watch());
    this.chore(() => reclaimSpace(this.store));
    this.timers = [
      setInterval(() => this.chore(() => this.watch()), WATCH_MILLISECONDS).unref(),
      setInterval(() => this.chore(() => this.store.recover()), RECOVERY_MILLISECONDS).unref(),
    ];
  }

  dataset(datasetId: number): Dataset {
    return getDataset(this.store, datasetId);
  }

  async table(datasetId: number): Promise<Table> {
    const { content, relation } = datasetStorage(this.store, datasetId);
    const load = async () => ({ ...((await this.store.read(content)) as Table), name: relation });
    return this.cache.get(content, this.store.sizeOf(content), load);
  }

  run(runId: number): RunDetail {
    return getRun(this.store, runId);
  }

  /** As it was stored, whatever the user has made of its clusters since. */
  async fittedOutcome(runId: number): Promise<Outcome> {
    const { outcome, status, reason } = runRow(this.store, runId);
    if (outcome === null) throw new PukekoError(`Run ${runId} has no result (${status}). ${reason ?? ''}`.trim());
    const load = async () => upgradeOutcome((await this.store.read(outcome)) as Outcome);
    return this.cache.get(outcome, this.store.sizeOf(outcome), load);
  }

  async outcome(runId: number): Promise<Outcome> {
    return arrangedOutcome(this, this.run(runId), await this.fittedOutcome(runId));
  }

  subjectId({ request, datasetId }: RunDetail, { subject }: Outcome): number {
    return (subject === 'testTable' && request.testDatasetId) || datasetId;
  }

  async attachment<Value>(runId: number, name: Attachment): Promise<Value | null> {
    const hash = runRow(this.store, runId)[name];
    if (hash === null) return null;
    return this.cache.get(hash, this.store.sizeOf(hash), () => this.store.read(hash) as Promise<Value>);
  }

  attach(runId: number, name: Attachment, content: Content): Promise<void> {
    return this.store.keep((writer) => writer.update('runs', runId, { [name]: content.hash }), content);
  }

  async finishedRun(runId: number): Promise<FinishedRun> {
    const run = this.run(runId);
    const fitted = await this.fittedOutcome(runId);
    const outcome = await arrangedOutcome(this, run, fitted);
    const subjectId = this.subjectId(run, fitted);
    return { run, outcome, fitted, subject: await this.table(subjectId), subjectId };
  }

  /** Spares a value that has just been stored from being read back. */
  remember(hash: string, size: number, value: Table | Outcome): void {
    void this.cache.get(hash, size, () => Promise.resolve(value));
  }

  compute<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return this.lanes.views.run(() => this.pool.run(name, input, { signal: this.views.signal, threads: this.threads }));
  }

  offer(name: string, write: (path: string) => unknown): Promise<Download> {
    return this.files.offer(name, write);
  }

  /** Does the work of a request. Closing waits for it, and a fault of the database comes out in the user's words. */
  attend<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    if (this.closing) return Promise.reject(new PukekoError('Pukeko is closing.'));
    const answer = this.ready
      .then(work)
      .catch((error) => this.store.explain(error))
      .finally(() => this.requests.delete(answer));
    this.requests.add(answer);
    return answer;
  }

  /** Work that nobody waits for. What goes wrong in it shows in the workspace's status, or is tried again later. */
  chore(work: () => Promise<unknown>): Promise<unknown> {
    if (this.closing || !this.store.database.open) return Promise.resolve();
    const done = work()
      .catch((error) => this.store.fail(error))
      .catch(() => undefined)
      .finally(() => this.chores.delete(done));
    this.chores.add(done);
    return done;
  }

  /** Lets go of the database while `work` replaces it. Requests wait meanwhile. */
  replaceDatabase<Result>(work: () => Promise<Result>): Promise<Result> {
    const replaced = (async () => {
      await Promise.all([...this.chores, this.pool.settle()]);
      await this.store.close();
      try {
        return await work();
      } finally {
        this.store = this.openStore();
        await this.chore(() => interruptOrphans(this.store));
        for (const type of ['workspace-changed', 'datasets-changed', 'runs-changed'] as const) this.events.emit(type);
      }
    })();
    this.ready = replaced.catch(() => undefined);
    return replaced;
  }

  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private openStore(): Store {
    return new Store({
      directory: this.directory,
      pool: this.pool,
      scratchPath: () => this.files.scratchPath(),
      onFaultChange: () => {
        this.events.emit('workspace-changed');
        this.events.emit('runs-changed');
      },
    });
  }

  /** Follows what other processes do to the workspace, their deaths included. */
  private async watch(): Promise<void> {
    const version = this.store.changeCount();
    const changed = this.dataVersion !== undefined && version !== this.dataVersion;
    this.dataVersion = version;
    if (changed) this.events.emit('datasets-changed');
    if ((await interruptOrphans(this.store)) || changed) this.events.emit('runs-changed');
  }

  private async shutDown(): Promise<void> {
    this.timers.forEach(clearInterval);
    this.views.abort(new PukekoError('Pukeko is closing.'));
    await this.jobs.close();
    await Promise.allSettled(this.requests);
    // A request may have started a job, which was stopped at once.
    await Promise.all([this.jobs.close(), ...this.chores, this.pool.settle()]);
    try {
      await this.store.recover();
    } finally {
      await this.pool.close();
      await this.store.close();
      this.events.close();
      this.files.close();
    }
  }
}
