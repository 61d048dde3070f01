/** The text of docs/options.md, from the declarations that also make the form and `--help`. */
import { format, resolveConfig } from 'prettier';
import type { Declaration } from '../app/algorithms/algorithm.ts';
import { seedOption, type NumberOption, type Option } from '../app/algorithms/options.ts';
import { algorithms } from '../app/algorithms/registry.ts';
import type { Flag } from '../main/cli/arguments.ts';
import { flagTerm, spellingsOf } from '../main/cli/help.ts';
import { runSyntax } from '../main/cli/syntax.ts';

export const OPTIONS_PAGE = 'docs/options.md';
const USUAL_COLUMNS = 'numeric, date, nominal';

const code = (text: string) => `\`${text}\``;

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function rangeOf({ type, minimum, maximum }: NumberOption): string {
  if (type === 'integer')
    return minimum === undefined && maximum === undefined ? 'whole' : `${minimum ?? ''}..${maximum ?? ''}`;
  if (minimum === undefined) return maximum === undefined ? 'any' : `≤${maximum}`;
  return maximum === undefined ? `≥${minimum}` : `${minimum}–${maximum}`;
}

/** The default comes first, in bold. */
function valuesOf(option: Option): string {
  const preset = `**${option.default}**`;
  switch (option.type) {
    case 'switch':
      return option.default ? '**on**' : '';
    case 'choice':
      return [preset, ...option.choices.filter((choice) => choice !== option.default)].join(', ');
    case 'integer':
    case 'number': {
      const { special } = option;
      if (special?.value === option.default) return `${preset} (${special.meaning}); ${rangeOf(option)}`;
      return `${preset}; ${rangeOf(option)}${special ? `, ${special.value} (${special.meaning})` : ''}`;
    }
    case 'text':
      return option.default ? `**${code(option.default)}**` : 'text';
    default:
      return 'file';
  }
}

function optionRow([name, option]: [string, Option]): string[] {
  const flags = spellingsOf({ name, short: option.flag ? [option.flag] : [], help: '' });
  const meaning = [`_${option.label}._`, option.help, ...Object.values(option.aliases ?? {})];
  return [flags.map(code).join(', '), valuesOf(option), meaning.join(' ')];
}

/** The page describes the usual seed once, at its top. */
function isUsualSeed([name, option]: [string, Option]): boolean {
  return name === 'seed' && option.help === seedOption(0).help;
}

function algorithmSection({ name, title, purpose, wekaClasses, columnTypes, options }: Declaration): string[] {
  const entries = Object.entries(options);
  const seed = entries.find(isUsualSeed)?.[1];
  const rows = entries.filter((entry) => !isUsualSeed(entry)).map(optionRow);
  const facts = [
    `${[name, ...wekaClasses].map(code).join(' or ')}.`,
    purpose,
    ...(columnTypes.join(', ') === USUAL_COLUMNS ? [] : [`Column types: ${columnTypes.join(', ')}.`]),
    ...(seed ? [`Default seed: ${seed.default}.`] : []),
  ];
  return [`## ${title}`, facts.join(' '), table(['Flag', 'Values', 'Meaning'], rows)];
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
      "Defaults are in **bold**, and the window's names in _italics_. 1..9 means whole numbers, and 0–1 any between. " +
      'A flag with no values is a switch. `-S` or `--seed` takes a 32-bit whole number, and the same seed gives the ' +
      `same result. Unless a section says otherwise, the column types are ${USUAL_COLUMNS}. ` +
      "`pukeko ALGORITHM --help` names each one's paper, and [Preparing](preparing.md) has the steps of a recipe. `npm run docs` writes this page.",
    ...algorithms.flatMap(algorithmSection),
    ...runSyntax(algorithms[0]).groups.slice(1).flatMap(flagSection),
  ];
  return format(blocks.join('\n\n'), { ...(await resolveConfig(OPTIONS_PAGE)), parser: 'markdown' });
}
