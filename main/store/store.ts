/**
 * One process's hold on a workspace. Reading is synchronous. Writing is not, so that waiting for another process,
 * or for a large value, never blocks this thread.
 */
import { existsSync, realpathSync, statfsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PukekoError } from '../../app/errors.ts';
import type { Pool } from '../jobs/pool.ts';
import { CHUNK_BYTES, findBlob, garbage, publishBlob, readBlob, stageBlob } from './blobs.ts';
import { faultError, faultKind, faultOf, type Fault } from './faults.ts';
import { databasePath } from './location.ts';
import { openDatabase } from './open.ts';
import { Owners } from './owners.ts';
import type { Content } from './packing.ts';
import { CHECKPOINT_PAGES, PATIENCE_MILLISECONDS, type Connection } from './sqlite.ts';
import { createTwins, diskWriter, memoryWriter, moveHeldRowsToDisk, type Writer } from './writers.ts';

export interface StoreOptions {
  readonly directory: string;
  /** Moves large values. */
  readonly pool: Pool;
  readonly scratchPath: () => string;
  readonly onFaultChange: () => void;
}

type Change<Result> = (writer: Writer) => Result;

/** A lock that has outlasted one long wait gets only short ones, as every later change queues behind them. */
const RETRY_MILLISECONDS = 1000;

export class Store {
  readonly database: Connection;
  readonly owners: Owners;
  readonly path: string;
  /** Why changes are held in memory instead of being stored. */
  fault: Fault | null;
  /** Whether `database` is the workspace's own, and not a stand-in. */
  readonly genuine: boolean;
  private readonly options: StoreOptions;
  private readonly held = new Map<string, Content>();
  private turn: Promise<unknown> = Promise.resolve();
  /** The worker threads that are writing for this store. */
  private bulkWriters = 0;

  constructor(options: StoreOptions) {
    const { database, fault } = openDatabase(options.directory, options.scratchPath);
    this.options = options;
    this.database = database;
    this.fault = fault;
    this.genuine = fault === null;
    this.path = databasePath(options.directory);
    this.owners = new Owners(options.directory);
    createTwins(database);
    database.pragma('busy_timeout = 0');
    database.pragma(`journal_size_limit = ${16 * CHUNK_BYTES}`);
  }

  /**
   * Makes a change in one transaction, together with the value that it refers to. Where the disk refuses, the change
   * is held in memory. A change with a value is on the disk itself, not just in its cache, by the time this resolves.
   */
  async keep<Result>(change: Change<Result>, content?: Content): Promise<Result> {
    const publish = content && !this.fault ? await this.stage(content).catch((error) => this.note(error)) : undefined;
    return this.inTurn(async () => {
      if (!this.fault) {
        try {
          return await this.transact(content !== undefined, (writer) => {
            if (content) (publish ?? this.inline(content))();
            return change(writer);
          });
        } catch (error) {
          this.note(error);
        }
      }
      if (content) this.held.set(content.hash, content);
      return this.database.transaction(change)(memoryWriter(this.database));
    });
  }

  /** Makes a change that means nothing unless it is stored, and throws where it cannot be. */
  commit<Result>(change: Change<Result>): Promise<Result> {
    return this.inTurn(async () => {
      if (this.fault && !this.mayRecover()) throw new PukekoError(this.fault.message);
      return this.transact(true, change).catch((error) => this.fail(error));
    });
  }

  async read(hash: string): Promise<unknown> {
    const held = this.held.get(hash);
    if (held) return held.value;
    try {
      const blob = findBlob(this.database, hash);
      if (!blob) throw faultError('damaged', 'stored data is missing');
      if (blob.size <= CHUNK_BYTES) return readBlob(this.database, blob);
      return await this.options.pool.run('readBlob', { path: this.database.name, blob });
    } catch (error) {
      return this.fail(error);
    }
  }

  isOwnFile(path: string): boolean {
    const real = (file: string) => (existsSync(file) ? realpathSync(file) : resolve(file));
    return real(path).replace(/-(wal|shm)$/, '') === real(this.path);
  }

  sizeOf(hash: string): number {
    return (this.held.get(hash) ?? findBlob(this.database, hash))?.size ?? 0;
  }

  /** Differs from its last value once another connection has changed the database. */
  changeCount(): unknown {
    return this.database.pragma('data_version', { simple: true });
  }

  /** Whether the fault is of a kind that passes. */
  mayRecover(): boolean {
    return this.genuine && (this.fault?.kind === 'full' || this.fault?.kind === 'busy');
  }

  /** Tries again to store all that is held in memory, unless that would only fill the disk again. */
  recover(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.mayRecover()) return;
      try {
        await this.releaseStaged();
        if (!this.hasRoomForHeld()) return;
        const publications: (() => void)[] = [];
        for (const content of this.held.values()) publications.push(await this.stage(content));
        await this.transact(true, () => {
          for (const publish of publications) publish();
          moveHeldRowsToDisk(this.database);
        });
      } catch (error) {
        return this.note(error);
      }
      this.held.clear();
      this.fault = null;
      this.options.onFaultChange();
    });
  }

  async collectGarbage(): Promise<void> {
    if (garbage(this.database).length > 0)
      await this.inBulk(this.options.pool.run('removeGarbage', { path: this.path }));
  }

  /** Throws the error in words for the user. After damage, nothing more is written. */
  fail(error: unknown): never {
    const { kind, message } = faultOf(error, this.path);
    if (kind === 'damaged') this.note(error);
    throw new PukekoError(message);
  }

  /** Like `fail`, for an error that may have come from anywhere. */
  explain(error: unknown): never {
    const code = String((error as { code?: unknown } | undefined)?.code);
    if (code === 'SQLITE_CONSTRAINT_FOREIGNKEY')
      throw new PukekoError('The dataset has just been deleted. Open it again.');
    if (code.startsWith('SQLITE_')) this.fail(error);
    throw error;
  }

  async close(): Promise<void> {
    await this.turn;
    this.database.close();
    this.owners.close();
  }

  private note(error: unknown): undefined {
    const fault = faultOf(error, this.path);
    if (this.fault?.kind === fault.kind || this.fault?.kind === 'damaged') return;
    this.fault = fault;
    this.options.onFaultChange();
  }

  private hasRoomForHeld(): boolean {
    const { bavail, bsize } = statfsSync(this.options.directory);
    return bavail * bsize > [...this.held.values()].reduce((sum, { size }) => sum + size, CHUNK_BYTES);
  }

  /** Removes what failed attempts have left, which would otherwise keep the disk full. */
  private async releaseStaged(): Promise<void> {
    if (this.bulkWriters > 0) return;
    const release = this.database.prepare('UPDATE blobs SET owner = NULL WHERE owner = ?');
    await this.transact(false, () => release.run(this.owners.self));
    await this.collectGarbage();
  }

  /** Writes a large value ahead. Returns what remains to be done inside the transaction. */
  private async stage(content: Content): Promise<() => void> {
    const { value, hash, size } = content;
    if (size <= CHUNK_BYTES || findBlob(this.database, hash)) return this.inline(content);
    this.owners.announce();
    const id = await this.inBulk(
      this.options.pool.run('stageBlob', { path: this.path, value, owner: this.owners.self }),
    );
    return () => publishBlob(this.database, id, hash) || this.inline(content)();
  }

  private inBulk<Result>(work: Promise<Result>): Promise<Result> {
    this.bulkWriters++;
    return work.finally(() => this.bulkWriters--);
  }

  private inline({ value, hash }: Content): () => void {
    return () => {
      if (findBlob(this.database, hash)) return;
      publishBlob(this.database, stageBlob(this.database, value, this.owners.self), hash);
    };
  }

  /** Keeps changes in the order in which they were asked for. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  private async transact<Result>(durable: boolean, change: Change<Result>): Promise<Result> {
    this.owners.announce();
    const patience = this.fault?.kind === 'busy' ? RETRY_MILLISECONDS : PATIENCE_MILLISECONDS;
    for (const deadline = Date.now() + patience; ; await sleep(1)) {
      try {
        this.database.pragma(`synchronous = ${durable ? 'FULL' : 'NORMAL'}`);
        // A checkpoint waits for the disk, so this thread never does one of a bulk writer's pages.
        this.database.pragma(`wal_autocheckpoint = ${this.bulkWriters > 0 ? 0 : CHECKPOINT_PAGES}`);
        return this.database.transaction(change).immediate(diskWriter(this.database));
      } catch (error) {
        if (faultKind(error) !== 'busy' || Date.now() > deadline) throw error;
      }
    }
  }
}
