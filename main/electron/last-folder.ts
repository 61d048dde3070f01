import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/**
 * The folder of the last dialog, from one start to the next. Electron would open every dialog in Downloads.
 * It is kept in a file, as the page can read and write the preferences, and must not learn or name a path.
 */
export function rememberedFolder(file: string) {
  let folder: string | undefined;
  try {
    folder = readFileSync(file, 'utf8');
  } catch {
    // No dialog has been answered yet.
  }
  return {
    get: () => (folder && existsSync(folder) ? folder : undefined),
    set(chosen: string): void {
      folder = chosen;
      try {
        writeFileSync(file, chosen);
      } catch {
        // On a full disk it is remembered until the app quits.
      }
    },
  };
}
