/** The workspace as a whole, its preferences, and files that the renderer makes. */
import { z } from 'zod';
import { fileHandle, takes, type Download } from './method.ts';

export interface WorkspaceStatus {
  readonly version: string;
  /** Why nothing can be stored, and the remedy. Work goes on in memory. */
  readonly problem: string | null;
}

const cell = z.union([z.string(), z.number(), z.null()]);

export const workspaceMethods = {
  'workspace.status': takes({}).gives<WorkspaceStatus>(),
  'workspace.backup': takes({}).gives<Download>(),
  /** Sets the present database aside first. */
  'workspace.restore': takes({ file: fileHandle }).gives<null>(),
  'preferences.get': takes({}).gives<Partial<Record<string, string>>>(),
  'preferences.set': takes({ key: z.string().max(100), value: z.string().max(100_000) }).gives<null>(),
  /** Files from the command line or the file manager that the window has yet to open. Each is given once. */
  'files.takePending': takes({}).gives<z.infer<typeof fileHandle>[]>(),
  /** A chart or report that the renderer drew. */
  'files.offer': takes({ name: z.string().max(200), bytes: z.instanceof(Uint8Array) }).gives<Download>(),
  /** A table that the renderer shows, as CSV in which text stays text. */
  'files.offerTable': takes({
    name: z.string().max(200),
    header: z.array(z.string()),
    rows: z.array(z.array(cell)),
  }).gives<Download>(),
};
