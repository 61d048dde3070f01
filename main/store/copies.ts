/** Copies of a database that appear whole or not at all. */
import { randomUUID } from 'node:crypto';
import { closeSync, copyFileSync, existsSync, fsyncSync, openSync, readdirSync, renameSync } from 'node:fs';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection } from './sqlite.ts';

/** No process is still writing a draft that has not changed for this long. */
const ABANDONED_MILLISECONDS = 60 * 60 * 1000;

export function draftPath(target: string): string {
  return `${target}.${randomUUID()}.partial`;
}

function publish(target: string, write: (draft: string) => unknown): void {
  const draft = draftPath(target);
  try {
    write(draft);
    const descriptor = openSync(draft, 'r+');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A consistent copy, even while others write. */
export function copyWhole(database: Connection, target: string): void {
  publish(target, (draft) => database.prepare('VACUUM INTO ?').run(draft));
}

export function copyBytes(path: string, target: string): void {
  publish(target, (draft) => copyFileSync(path, draft));
}

/** Removes the drafts that killed processes left in a folder, with SQLite's journals of them. */
export function removeAbandonedDrafts(folder: string): void {
  if (!existsSync(folder)) return;
  for (const name of readdirSync(folder).filter((each) => /\.partial(-journal)?$/.test(each))) {
    const changed = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changed > ABANDONED_MILLISECONDS) rmSync(join(folder, name), { force: true });
  }
}
