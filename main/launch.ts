/** What the command line asks of the workbench, in either host. */
export interface Launch {
  readonly workspace: string;
  readonly threads?: number;
  /** For the browser host. */
  readonly port?: number;
  /** Absolute paths of the files to open. */
  readonly files: readonly string[];
}
