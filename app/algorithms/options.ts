/** An option is declared once. The form, --help, validation, command lines and diffs all read the declaration. */
import { messageOf, UsageError } from '../errors.ts';

interface OptionBase {
  /** Weka's flag, without its dash. */
  readonly flag?: string;
  /** Other flags that are accepted, each with the note that its use earns. */
  readonly aliases?: Readonly<Record<string, string>>;
  readonly label: string;
  readonly help: string;
  /** The form shows main options first and folds the rest away. */
  readonly main?: boolean;
}

export interface NumberOption extends OptionBase {
  readonly type: 'integer' | 'number';
  readonly default: number;
  readonly minimum?: number;
  readonly maximum?: number;
  /** A value outside the range that has a meaning of its own, such as −1 for "choose". */
  readonly special?: { readonly value: number; readonly meaning: string };
}

export interface SwitchOption extends OptionBase {
  readonly type: 'switch';
  readonly default: boolean;
}

export interface ChoiceOption<Choice extends string = string> extends OptionBase {
  readonly type: 'choice';
  readonly default: Choice;
  readonly choices: readonly Choice[];
}

/** Free text, such as a Weka distance spec. The algorithm's `check` says whether it makes sense. */
export interface TextOption extends OptionBase {
  readonly type: 'text';
  readonly default: string;
  readonly suggestions?: readonly string[];
  /** Whether a number may be given, and is then taken as its text. */
  readonly numbers?: boolean;
}

/**
 * The value is the file's name, or empty. An algorithm never opens it: the host passes an input's table in
 * `FitContext.inputs`, and writes an output from `Algorithm.outputs`.
 */
export interface FileOption extends OptionBase {
  readonly type: 'input-file' | 'output-file';
  readonly default: '';
}

export type Option = NumberOption | SwitchOption | ChoiceOption | TextOption | FileOption;
export type OptionValue = number | boolean | string;

/** Keyed by long name, which is the command-line option without its two dashes. */
export type OptionDeclarations = Readonly<Record<string, Option>>;
export type OptionValues = Readonly<Record<string, OptionValue>>;

export type ValuesOf<Declarations extends OptionDeclarations> = {
  readonly [Name in keyof Declarations]: Declarations[Name] extends NumberOption
    ? number
    : Declarations[Name] extends SwitchOption
      ? boolean
      : Declarations[Name] extends ChoiceOption<infer Choice>
        ? Choice
        : string;
};

/** Messages by long name. */
export type OptionProblems = Partial<Record<string, string>>;

export interface Configurable {
  readonly options: OptionDeclarations;
  /** Rules that span options, or that parse a text option. Each value has passed its own declaration by then. */
  check?(options: OptionValues): OptionProblems;
}

export function seedOption(seed: number): NumberOption {
  return {
    type: 'integer',
    flag: 'S',
    label: 'Seed',
    help: 'Starts the random numbers. The same seed gives the same result.',
    default: seed,
    minimum: -(2 ** 31),
    maximum: 2 ** 31 - 1,
  };
}

/** The values that an option takes, as the end of a sentence that starts "must be". */
export function expectation(option: Option): string {
  switch (option.type) {
    case 'switch':
      return 'true or false';
    case 'choice':
      return `one of ${option.choices.join(', ')}`;
    case 'integer':
    case 'number': {
      const { minimum, maximum, special } = option;
      const kind = option.type === 'integer' ? 'a whole number' : 'a number';
      const from = maximum === undefined ? ` of ${minimum} or more` : ` from ${minimum} to ${maximum}`;
      return kind + (minimum === undefined ? '' : from) + (special ? `, or ${special.value} (${special.meaning})` : '');
    }
    default:
      return 'text';
  }
}

function accepts(option: Option, value: unknown): boolean {
  if (option.type === 'text' && option.numbers && typeof value === 'number') return true;
  if (typeof value !== typeof option.default) return false;
  if (option.type === 'choice') return option.choices.includes(value as string);
  if (option.type !== 'integer' && option.type !== 'number') return true;
  const number = value as number;
  if (number === option.special?.value) return true;
  const wellFormed = option.type === 'integer' ? Number.isSafeInteger(number) : Number.isFinite(number);
  return wellFormed && number >= (option.minimum ?? -Infinity) && number <= (option.maximum ?? Infinity);
}

function withDefaults(declarations: OptionDeclarations, given: Partial<OptionValues>): OptionValues {
  return Object.fromEntries(
    Object.entries(declarations).map(([name, option]) => {
      const value = given[name] ?? option.default;
      return [name, option.type === 'text' ? String(value) : value];
    }),
  );
}

export function optionProblems(target: Configurable, given: Partial<OptionValues>): OptionProblems {
  const problems: OptionProblems = {};
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(target.options, name)) {
      problems[name] = `is not an option. The options are ${Object.keys(target.options).join(', ')}.`;
    } else if (value !== undefined && !accepts(target.options[name], value)) {
      problems[name] = `must be ${expectation(target.options[name])}, not "${value}".`;
    }
  }
  if (Object.keys(problems).length > 0) return problems;
  const found = target.check?.(withDefaults(target.options, given)) ?? {};
  return Object.fromEntries(Object.entries(found).filter(([, message]) => message !== undefined));
}

/** For `check`: the message that parsing throws, if it throws. */
export function problemOf(parse: () => unknown): string | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Every option's value, defaults included. Throws a UsageError that lists all that is wrong. */
export function resolveOptions(target: Configurable, given: Partial<OptionValues>): OptionValues {
  const lines = Object.entries(optionProblems(target, given)).map(([name, message]) => {
    const flag = target.options[name]?.flag;
    return `${flag ? `-${flag} (--${name})` : `--${name}`} ${message}`;
  });
  if (lines.length > 0) throw new UsageError(lines.join('\n'));
  return withDefaults(target.options, given);
}
