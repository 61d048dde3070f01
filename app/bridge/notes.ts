/**
 * Whether one of the reader's warnings only says what was recognised, and asks nothing of the user. Its words tell,
 * since datasets are stored with their warnings as plain text.
 */
export function isNote(warning: string): boolean {
  return /^([^"]*: )?[Rr]ecognised /.test(warning);
}
