/** The manual: the pages and pictures of docs/, bundled by the build. */
import type { Command } from '../../app/api.ts';
import { COMMANDS } from '../../app/bridge/commands.ts';
import { shortcutLabel } from '../bridge/index.ts';

const FOLDER = '../../docs/';
const texts = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const pictures = import.meta.glob<string>('../../docs/**/*.{png,svg}', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** Pages that no section names go in the last. */
const CONTENTS = {
  'Using Pukeko': [
    ...['first-analysis', 'count-matrices', 'formats', 'preparing', 'results', 'trees', 'figures', 'handing-over'],
    ...['comparing', 'experiments', 'workspace', 'shortcuts'],
  ],
  Algorithms: ['algorithms', 'finding-clusters', 'options', 'weka'],
  Reference: ['command-line', 'library', 'performance', 'install', 'security', 'architecture', 'storage'],
};

export interface HelpPage {
  /** The file's name without `.md`. */
  readonly name: string;
  readonly title: string;
  readonly text: string;
}

function shortcutsText(): string {
  const commands = (Object.keys(COMMANDS) as Command[]).filter(shortcutLabel);
  const rows = commands.map((command) => `| ${COMMANDS[command].label} | \`${shortcutLabel(command)}\` |`);
  return ['# Keyboard shortcuts', '', '| Command | Keys |', '| - | - |', ...rows].join('\n');
}

function pageOf(name: string, text: string): HelpPage {
  return { name, text, title: /^# (.+)/m.exec(text)?.[1] ?? name };
}

export const pages: readonly HelpPage[] = [
  ...Object.entries(texts).map(([path, text]) => pageOf(path.slice(FOLDER.length, -'.md'.length), text)),
  pageOf('shortcuts', shortcutsText()),
];

/** The table of contents, narrowed to the pages that hold every word of `search`. */
export function sectionsMatching(search: string): { title: string; pages: HelpPage[] }[] {
  const words = search.toLowerCase().split(/\s+/);
  const found = pages.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
  const listed = Object.values(CONTENTS).flat();
  const sections = Object.entries(CONTENTS).map(([title, names]) => ({
    title,
    pages: names.flatMap((name) => found.filter((page) => page.name === name)),
  }));
  sections[sections.length - 1].pages.push(...found.filter(({ name }) => !listed.includes(name)));
  return sections.filter((section) => section.pages.length > 0);
}

export function pictureAddress(href: string): string | undefined {
  return pictures[FOLDER + href.replace(/^\.\//, '')];
}
