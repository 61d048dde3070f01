/** Why the database cannot be used, in words for the user. */
import { messageOf } from '../../app/errors.ts';

export type FaultKind = 'full' | 'busy' | 'read-only' | 'damaged' | 'newer' | 'foreign';

export interface Fault {
  readonly kind: FaultKind;
  readonly message: string;
}

const KINDS: readonly (readonly [RegExp, FaultKind])[] = [
  [/^SQLITE_(CORRUPT|NOTADB|IOERR_(SHORT_)?READ)|^PUKEKO_DAMAGED/, 'damaged'],
  [/^SQLITE_(FULL|IOERR)|^(ENOSPC|EDQUOT|EFBIG)$/, 'full'],
  [/^SQLITE_(BUSY|PROTOCOL)|^(PUKEKO_BUSY|EBUSY)$/, 'busy'],
  [/^SQLITE_(READONLY|CANTOPEN|PERM)|^(EACCES|EPERM|EROFS|ENOTDIR|EEXIST|ENOENT)$/, 'read-only'],
  [/^PUKEKO_NEWER/, 'newer'],
  [/^PUKEKO_FOREIGN/, 'foreign'],
];

const EXPLANATIONS: Readonly<Record<FaultKind, (path: string, detail: string) => string>> = {
  full: (path) => `The disk that holds ${path} is full, or takes no more writes. Free some space on it.`,
  busy: (path) => `Another program is keeping ${path} locked. Close that program.`,
  'read-only': (path) =>
    `${path} is read-only, or its folder cannot be written. Change its permissions, or use another workspace.`,
  damaged: (path, detail) =>
    `${path} is damaged (${detail}), and has been left as it is. Restore a backup, or use another workspace.`,
  newer: (path, detail) =>
    `${path} was written by a newer Pukeko (${detail}), and has been left as it is. Update Pukeko to open it.`,
  foreign: (path) => `${path} is not a Pukeko database, and has been left as it is.`,
};

/** An error that `faultKind` knows, for what Pukeko finds wrong where SQLite does not. */
export function faultError(kind: 'busy' | 'damaged' | 'newer' | 'foreign', detail: string): Error {
  return Object.assign(new Error(detail), { code: `PUKEKO_${kind.toUpperCase()}` });
}

export function faultKind(error: unknown): FaultKind | undefined {
  const code = String((error as { code?: unknown } | undefined)?.code);
  return KINDS.find(([pattern]) => pattern.test(code))?.[1];
}

/** Rethrows an error that is no fault of the storage. */
export function faultOf(error: unknown, path: string): Fault {
  const kind = faultKind(error);
  if (!kind) throw error;
  return { kind, message: EXPLANATIONS[kind](path, messageOf(error)) };
}
