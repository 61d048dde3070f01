/** The layout of `--help`. */
import type { CommandSyntax, Flag } from './arguments.ts';

const WIDTH = 100;
const TERM_WIDTH = 32;

export function wrap(text: string, width = WIDTH): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Terms on the left and their wrapped meanings on the right. A long term has a line to itself. */
export function definitionList(entries: readonly (readonly [term: string, meaning: string])[]): string {
  const lines = entries.flatMap(([term, meaning]) => {
    const [first, ...rest] = wrap(meaning, WIDTH - TERM_WIDTH).map((line) => ' '.repeat(TERM_WIDTH) + line);
    const lead = `  ${term}  `;
    return lead.length > TERM_WIDTH ? [lead.trimEnd(), first, ...rest] : [lead + first.slice(lead.length), ...rest];
  });
  return lines.join('\n');
}

export function spellingsOf({ name, short = [] }: Flag): string[] {
  return [...short.map((letters) => `-${letters}`), `--${name}`];
}

export function flagTerm(flag: Flag): string {
  return spellingsOf(flag).join(', ') + (flag.valueName ? ` ${flag.valueName}` : '');
}

export function helpText({ name, usage, summary, groups, epilogue }: CommandSyntax): string {
  const sections = groups
    .filter(({ flags }) => flags.length > 0)
    .map(({ title, flags }) => `${title}:\n${definitionList(flags.map((flag) => [flagTerm(flag), flag.help]))}`);
  return [`Usage: pukeko ${name} ${usage}`, wrap(summary).join('\n'), ...sections, epilogue]
    .filter(Boolean)
    .join('\n\n');
}
