/** The flag parser of every command. Weka's flags rule out `parseArgs`: `-use-kdtree` is one flag, and `-N -1` has a value. */
import { UsageError } from '../../app/errors.ts';
import { nearest } from '../../app/wording.ts';
import { helpText, spellingsOf } from './help.ts';

export interface Flag {
  /** The long name, without its two dashes. */
  readonly name: string;
  /** Spellings with one dash, without it. */
  readonly short?: readonly string[];
  /** What `--help` calls its value. A flag without one is a switch. */
  readonly valueName?: string;
  readonly help: string;
  readonly repeatable?: boolean;
}

export interface CommandSyntax {
  /** The words after `pukeko`, such as `runs show`. */
  readonly name: string;
  /** What follows the name, such as `ID [options]`. */
  readonly usage: string;
  readonly summary: string;
  readonly groups: readonly { readonly title: string; readonly flags: readonly Flag[] }[];
  /** The most words that are not flags. None by default. */
  readonly positionals?: number;
  /** Ends the help, as it is. */
  readonly epilogue?: string;
}

/** Thrown for `--help`. Its message is the help, which the entry point prints as a success. */
export class HelpRequest extends Error {}

const HELP_WORDS = ['-h', '-help', '--help', '-info', '-synopsis'];

/** NaN unless the text is a decimal number. `Number` alone would take "", "0x10" and "Infinity". */
export function parseNumber(text: string): number {
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}

export class Arguments {
  /** By long name, for the flags that were given. A switch has an empty text. */
  readonly values: Record<string, string[]> = {};
  /** Each of those flags as it was typed. */
  readonly spellings: Record<string, string> = {};
  readonly positionals: string[] = [];

  has(name: string): boolean {
    return Object.hasOwn(this.values, name);
  }

  text(name: string): string | undefined {
    return this.all(name)[0];
  }

  all(name: string): string[] {
    return this.has(name) ? this.values[name] : [];
  }

  integer(name: string, minimum: number, maximum = 2 ** 31 - 1): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseNumber(text);
    if (Number.isInteger(value) && value >= minimum && value <= maximum) return value;
    throw new UsageError(
      `${this.spellings[name]} must be a whole number from ${minimum} to ${maximum}, not "${text}".`,
    );
  }
}

function unknownFlag(word: string, flags: ReadonlyMap<string, Flag>, command: string): UsageError {
  const attached = /^(-[a-z])([-\d=].*)$/i.exec(word);
  const guess = nearest(word, [...flags.keys()]);
  const flag = guess && flags.get(guess.name);
  let hint = '';
  if (attached && flags.has(attached[1])) hint = ` Did you mean ${attached[1]} ${attached[2].replace(/^=/, '')}?`;
  else if (flag) {
    const others = spellingsOf(flag).filter((spelling) => spelling !== guess.name);
    const name = guess.name + (others.length > 0 ? ` (${others.join(', ')})` : '');
    hint = guess.close ? ` Did you mean ${name}?` : ` The nearest is ${name}.`;
  }
  const invocation = `pukeko ${command}`.trimEnd();
  return new UsageError(
    `${word} is not an option of ${command || 'pukeko'}.${hint} "${invocation} --help" lists them.`,
  );
}

function splitWord(word: string): [spelling: string, value?: string] {
  const equals = word.startsWith('--') ? word.indexOf('=') : -1;
  return equals < 0 ? [word] : [word.slice(0, equals), word.slice(equals + 1)];
}

/** Throws a UsageError for a wrong line, and a HelpRequest for `--help`. */
export function parseArguments(syntax: CommandSyntax, args: readonly string[]): Arguments {
  const declared = syntax.groups.flatMap((group) => group.flags);
  const flags = new Map(declared.flatMap((flag) => spellingsOf(flag).map((spelling) => [spelling, flag] as const)));
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  if (args.slice(0, end).some((word) => HELP_WORDS.includes(word))) throw new HelpRequest(helpText(syntax));

  const given = new Arguments();
  for (let index = 0; index < end; index++) {
    if (!/^-[^\d.]/.test(args[index])) {
      given.positionals.push(args[index]);
      continue;
    }
    const [spelling, inline] = splitWord(args[index]);
    const flag = flags.get(spelling);
    if (!flag) throw unknownFlag(spelling, flags, syntax.name);
    if (given.has(flag.name) && !flag.repeatable) throw new UsageError(`${spelling} is given twice. Keep one.`);
    if (!flag.valueName && inline !== undefined) throw new UsageError(`${spelling} is a switch, and takes no value.`);
    if (flag.valueName && inline === undefined && (index + 1 === end || flags.has(args[index + 1]))) {
      throw new UsageError(`${spelling} needs a value: ${spelling} ${flag.valueName}.`);
    }
    given.values[flag.name] = [...given.all(flag.name), flag.valueName ? (inline ?? args[++index]) : ''];
    given.spellings[flag.name] = spelling;
  }
  given.positionals.push(...args.slice(end + 1));
  const extra = given.positionals[syntax.positionals ?? 0];
  if (extra !== undefined)
    throw new UsageError(`"${extra}" was not expected. Usage: pukeko ${syntax.name} ${syntax.usage}`);
  return given;
}
