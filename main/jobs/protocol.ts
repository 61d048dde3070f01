/** The messages between the pool and a worker thread. */
import { messageOf, PukekoError, UsageError } from '../../app/errors.ts';
import type { Progress } from '../../app/progress.ts';

export interface Order {
  readonly task: string;
  readonly input: unknown;
  readonly threads: number;
}

/** An error as plain data. Copying the error itself between threads would lose its class and its code. */
export interface Failure {
  readonly kind: 'usage' | 'user' | 'other';
  readonly message: string;
  readonly code: unknown;
}

export type Report =
  | { readonly progress: Progress }
  | { readonly output: unknown; readonly arenaBytes: number }
  | { readonly failure: Failure };

export function failureOf(error: unknown): Failure {
  const kind = error instanceof UsageError ? 'usage' : error instanceof PukekoError ? 'user' : 'other';
  return { kind, message: messageOf(error), code: (error as { code?: unknown } | undefined)?.code };
}

export function errorOf({ kind, message, code }: Failure): Error {
  const classes = { usage: UsageError, user: PukekoError, other: Error };
  return Object.assign(new classes[kind](message), { code });
}
