/** The text of docs/options.md, from the declarations that also make the form and `--help`. */
import { format, resolveConfig } from 'prettier';
import type { Declaration } from '../app/algorithms/algorithm.ts';
import { expectation, type Option } from '../app/algorithms/options.ts';
import { algorithms } from '../app/algorithms/registry.ts';
import type { Flag } from '../main/cli/arguments.ts';
import { flagTerm, spellingsOf } from '../main/cli/help.ts';
import { runSyntax } from '../main/cli/syntax.ts';

export const OPTIONS_PAGE = 'docs/options.md';

const code = (text: string) => `\`${text}\``;

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function optionRow(name: string, option: Option): string[] {
  const flags = spellingsOf({ name, short: option.flag ? [option.flag] : [], help: '' });
  const bounded = option.type === 'choice' || option.type === 'integer' || option.type === 'number';
  const meaning = [
    option.help,
    ...(bounded ? [`It is ${expectation(option)}.`] : []),
    ...Object.values(option.aliases ?? {}),
  ];
  const preset =
    option.type === 'switch' ? (option.default ? 'on' : 'off') : option.default === '' ? '' : code(`${option.default}`);
  return [option.label, flags.map(code).join(', '), preset, meaning.join(' ')];
}

function algorithmSection({ name, title, purpose, wekaClasses, columnTypes, options, paper }: Declaration): string[] {
  const rows = Object.entries(options).map(([key, option]) => optionRow(key, option));
  return [
    `## ${title}`,
    `${purpose} Command: ${[name, ...wekaClasses].map(code).join(' or ')}. Column types: ${columnTypes.join(', ')}.`,
    table(['Option', 'Flag', 'Default', 'Meaning'], rows),
    paper.citation,
    `\`\`\`bibtex\n${paper.bibtex}\n\`\`\``,
  ];
}

function flagSection({ title, flags }: { title: string; flags: readonly Flag[] }): string[] {
  return [
    `## ${title}`,
    table(
      ['Flag', 'Meaning'],
      flags.map((flag) => [code(flagTerm(flag)), flag.help]),
    ),
  ];
}

export async function optionsPage(): Promise<string> {
  const blocks = [
    '# Options',
    "Each algorithm's options, then the flags that they share on the [command line](command-line.md). " +
      '`npm run docs` writes this page from the declarations in the source.',
    ...algorithms.flatMap(algorithmSection),
    ...runSyntax(algorithms[0]).groups.slice(1).flatMap(flagSection),
  ];
  return format(blocks.join('\n\n'), { ...(await resolveConfig(OPTIONS_PAGE)), parser: 'markdown' });
}
