/** Collects the licences of the packages whose code a bundle holds. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = 'dist/licenses';

function noticeOf(folder: string): string {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const { name, version, license, author } = JSON.parse(manifest) as Record<string, unknown>;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  const credit = typeof author === 'string' ? `By ${author}. ` : '';
  const body = texts.length > 0 ? texts : [`${credit}The package has no licence file.`];
  return [`${name} ${version} (${license})`, ...body].join('\n\n');
}

/** `sources` are the paths of the files that went into the bundle. */
export function writeNotices(name: string, sources: readonly string[]): void {
  const folders = sources.flatMap((path) => /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map(noticeOf);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${name}.txt`), `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
