import type { Finding } from './findings.ts';

interface Warning {
  readonly message: string;
  readonly remedy?: { readonly rows?: { readonly excludeRows?: string } };
}

/** Whether one of a result's warnings has already said what this finding says. */
export function isAdvised({ kind, rows }: Finding, advice: readonly Warning[]): boolean {
  if (kind === 'missing') return advice.some(({ message }) => /\d missing cell/.test(message));
  return rows?.length === 1 && advice.some(({ remedy }) => remedy?.rows?.excludeRows === `${rows[0] + 1}`);
}
