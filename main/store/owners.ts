/**
 * Tells whether the process behind unfinished work still lives. An owner holds the lock of an empty file, which the
 * system releases however the process ends. Unlike a process id, that cannot be reused, and holds across containers.
 */
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { faultKind } from './faults.ts';
import { connect, withConnection, type Connection } from './sqlite.ts';

/** A file younger than this may belong to an owner that has yet to lock it. */
const SETTLED_MILLISECONDS = 60_000;

export class Owners {
  readonly self = randomUUID();
  private readonly folder: string;
  private lock: Connection | undefined;

  constructor(directory: string) {
    this.folder = join(directory, 'owners');
  }

  /** Call it before writing `self` into the database. */
  announce(): void {
    if (this.lock) return;
    mkdirSync(this.folder, { recursive: true });
    // Node has no file locks, and SQLite has them on every system.
    const lock = connect(join(this.folder, this.self));
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    this.lock = lock;
    for (const owner of readdirSync(this.folder)) this.removeIfAbandoned(owner);
  }

  isAlive(owner: string): boolean {
    if (owner === this.self) return true;
    const path = join(this.folder, owner);
    try {
      withConnection(path, { readonly: true, timeout: 0 }, (probe) => probe.pragma('user_version'));
      return false;
    } catch (error) {
      // A file that we may not open says nothing against its owner.
      return faultKind(error) === 'busy' || existsSync(path);
    }
  }

  close(): void {
    if (!this.lock) return;
    this.lock.close();
    this.lock = undefined;
    rmSync(join(this.folder, this.self), { force: true });
  }

  private removeIfAbandoned(owner: string): void {
    const path = join(this.folder, owner);
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > SETTLED_MILLISECONDS && !this.isAlive(owner)) rmSync(path, { force: true });
  }
}
