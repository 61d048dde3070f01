/** A failure that the user can act on. Its message names the place and the remedy, and is shown as it is. */
export class PukekoError extends Error {
  override readonly name: string = 'PukekoError';
}

/** A wrong flag, option value or column reference. The command line exits with 2. */
export class UsageError extends PukekoError {
  override readonly name = 'UsageError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
