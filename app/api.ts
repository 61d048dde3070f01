/**
 * The typed contract between the renderer and main. A request or response is plain data: JSON values, any number
 * (NaN too) and typed arrays.
 */
import type { z } from 'zod';
import { algorithmMethods } from './api/algorithms.ts';
import { comparisonMethods } from './api/comparisons.ts';
import { datasetMethods } from './api/datasets.ts';
import { explanationMethods } from './api/explanations.ts';
import type { Download, FileHandle } from './api/method.ts';
import { preparationMethods } from './api/preparation.ts';
import { resultMethods } from './api/results.ts';
import { runMethods, type Job } from './api/runs.ts';
import { sweepMethods } from './api/sweeps.ts';
import { tableMethods } from './api/tables.ts';
import { treeMethods } from './api/trees.ts';
import { workspaceMethods } from './api/workspace.ts';

export type { Declaration, Paper } from './algorithms/algorithm.ts';
export type * from './algorithms/options.ts';
export type * from './algorithms/summary.ts';
export type { Part } from './analysis/parts.ts';
export type * from './analysis/runs.ts';
export type * from './analysis/types.ts';
export type * from './api/algorithms.ts';
export type * from './api/comparisons.ts';
export type * from './api/datasets.ts';
export type * from './api/explanations.ts';
export type * from './api/method.ts';
export type * from './api/preparation.ts';
export type * from './api/results.ts';
export type * from './api/runs.ts';
export type * from './api/tables.ts';
export type * from './api/trees.ts';
export type * from './api/workspace.ts';
export type * from './data/space.ts';
export type { ColumnType } from './data/table.ts';
export type * from './evaluation/types.ts';
export type * from './experiments/types.ts';
export type * from './formats/types.ts';
export type { RowFilter } from './preparation/row-filter.ts';
export type { StepDeclaration } from './preparation/step.ts';
export type { SuggestedStep } from './preparation/suggestion.ts';
export type * from './progress.ts';

export const methods = {
  ...algorithmMethods,
  ...datasetMethods,
  ...tableMethods,
  ...preparationMethods,
  ...runMethods,
  ...resultMethods,
  ...explanationMethods,
  ...comparisonMethods,
  ...sweepMethods,
  ...treeMethods,
  ...workspaceMethods,
};

export type MethodName = keyof typeof methods;
export type RequestOf<Name extends MethodName> = z.input<(typeof methods)[Name]['request']>;
export type ResponseOf<Name extends MethodName> = Exclude<(typeof methods)[Name]['response'], undefined>;

/** The `-changed` events also follow changes that another process makes to the workspace. */
export type ServiceEvent =
  | { readonly type: 'jobs'; readonly jobs: readonly Job[] }
  | { readonly type: 'runs-changed' }
  | { readonly type: 'datasets-changed' }
  | { readonly type: 'workspace-changed' }
  | { readonly type: 'files-pending' };

/** What a native menu, or its shortcut in a browser, asks of the window. */
export type Command =
  | 'open-file'
  | 'run'
  | 'cancel'
  | 'export-report'
  | 'backup'
  | 'restore'
  | 'toggle-theme'
  | 'show-data'
  | 'show-explore'
  | 'show-history'
  | 'show-experiments'
  | 'show-help';

/** What a host gives the renderer. */
export interface Bridge {
  readonly host: 'electron' | 'browser';
  /** Rejects with an Error whose message is for the user. */
  call<Name extends MethodName>(method: Name, request: RequestOf<Name>): Promise<ResponseOf<Name>>;
  /** Both return a function that stops listening. */
  onEvent(listener: (event: ServiceEvent) => void): () => void;
  onCommand(listener: (command: Command) => void): () => void;
  /** Null if the user chose none. */
  chooseFile(kind: 'table' | 'model' | 'backup'): Promise<FileHandle | null>;
  adoptDroppedFile(file: File): Promise<FileHandle>;
  /** False if the user thought better of it. */
  save(download: Download): Promise<boolean>;
  copyText(text: string): Promise<void>;
}
