/** The one service behind every host: the methods of app/api.ts, over a workspace. */
import { z } from 'zod';
import { methods, type FileHandle, type MethodName, type ServiceEvent } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';
import { algorithmHandlers } from './algorithms.ts';
import { comparisonHandlers } from './comparisons.ts';
import type { HandlersOf } from './context.ts';
import { Core, type ServiceOptions } from './core.ts';
import { datasetHandlers } from './datasets.ts';
import { explanationHandlers } from './explanations.ts';
import type { Offer } from './files.ts';
import { preparationHandlers } from './preparation.ts';
import { resultHandlers } from './results.ts';
import { runHandlers } from './runs.ts';
import { sweepHandlers } from './sweeps.ts';
import { tableHandlers } from './tables.ts';
import { treeHandlers } from './trees.ts';
import { workspaceHandlers } from './workspace.ts';

export interface Service {
  /** Takes anything that a renderer may send. Rejects with a message for the user. */
  call(method: string, request: unknown): Promise<unknown>;
  subscribe(listener: (event: ServiceEvent) => void): () => void;
  /** Lets the renderer open a file that the user chose. */
  grantFile(path: string, name?: string): FileHandle;
  /** Asks the window to open a file. */
  queueFile(path: string): void;
  /** A fresh temporary path, which is removed on closing. */
  scratchPath(): string;
  /** The contents of a `Download`. */
  offered(token: string): Offer | undefined;
  /** Whether closing now would interrupt a job. */
  busy(): boolean;
  close(): Promise<void>;
}

const handlers: HandlersOf<typeof methods, Core> = {
  ...algorithmHandlers,
  ...datasetHandlers,
  ...tableHandlers,
  ...preparationHandlers,
  ...runHandlers,
  ...resultHandlers,
  ...explanationHandlers,
  ...comparisonHandlers,
  ...sweepHandlers,
  ...treeHandlers,
  ...workspaceHandlers,
};

/** Copies the arrays that lie in shared memory, which cannot be sent to another process. */
function unshared(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value))
    return value.buffer instanceof SharedArrayBuffer ? (value as Uint8Array).slice() : value;
  if (Array.isArray(value)) return value.map(unshared);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unshared(item)]));
}

async function dispatch(core: Core, method: string, request: unknown): Promise<unknown> {
  if (!Object.hasOwn(methods, method)) throw new PukekoError(`"${method}" is not a method.`);
  const parsed = methods[method as MethodName].request.safeParse(request);
  if (!parsed.success)
    throw new PukekoError(`The request for ${method} is not valid:\n${z.prettifyError(parsed.error)}`);
  const handler = handlers[method as MethodName] as (request: unknown, core: Core) => unknown;
  return unshared(await core.attend(() => handler(parsed.data, core)));
}

export function createService(options: ServiceOptions): Service {
  const core = new Core(options);
  const { files, events, jobs } = core;
  return {
    call: (method, request) => dispatch(core, method, request),
    subscribe: (listener) => events.subscribe(listener),
    grantFile: (path, name) => files.grant(path, name),
    queueFile(path) {
      files.pending.push(files.grant(path));
      events.emit('files-pending');
    },
    scratchPath: () => files.scratchPath(),
    offered: (token) => files.offered(token),
    busy: () => jobs.list().length > 0,
    close: () => core.close(),
  };
}
