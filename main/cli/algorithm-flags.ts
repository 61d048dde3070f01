/** An algorithm's declared options as flags, and back. */
import type { Declaration } from '../../app/algorithms/algorithm.ts';
import { expectation, type Option, type OptionValue } from '../../app/algorithms/options.ts';
import { UsageError } from '../../app/errors.ts';
import { parseNumber, type Arguments, type Flag } from './arguments.ts';

const VALUE_NAMES = { integer: 'N', number: 'X', text: 'TEXT', 'input-file': 'FILE', 'output-file': 'FILE' };

function flagsOf(name: string, option: Option): Flag[] {
  const short = [...(option.flag ? [option.flag] : []), ...Object.keys(option.aliases ?? {})];
  if (option.type === 'switch') {
    const flag = { name, short, help: option.help };
    return option.default ? [flag, { name: `no-${name}`, help: `Turns off --${name}, which is the default.` }] : [flag];
  }
  const valueName = option.type === 'choice' ? option.choices.join('|') : VALUE_NAMES[option.type];
  return [
    {
      name,
      short,
      valueName,
      help: option.default === '' ? option.help : `${option.help} Default: ${option.default}.`,
    },
  ];
}

export function algorithmFlags({ options }: Declaration): Flag[] {
  return Object.entries(options).flatMap(([name, option]) => flagsOf(name, option));
}

/** A value as it was typed after `spelling`. Its range is checked later, with the other options. */
export function parseOptionValue(option: Option, text: string, spelling: string): OptionValue {
  if (option.type === 'switch') return text !== 'false';
  if (option.type !== 'integer' && option.type !== 'number') return text;
  const value = parseNumber(text);
  if (Number.isNaN(value)) throw new UsageError(`${spelling} must be ${expectation(option)}, not "${text}".`);
  return value;
}

/** The options that were given, and the notes that their spellings earn. */
export function optionsFromFlags(
  algorithm: Declaration,
  given: Arguments,
): { options: Record<string, OptionValue>; notes: string[] } {
  const options: Record<string, OptionValue> = {};
  const notes: string[] = [];
  for (const [name, option] of Object.entries(algorithm.options)) {
    const text = given.text(name);
    if (given.has(`no-${name}`) && !(`no-${name}` in algorithm.options)) options[name] = false;
    if (text === undefined) continue;
    options[name] = parseOptionValue(option, text, given.spellings[name]);
    const note = option.aliases?.[given.spellings[name].slice(1)];
    if (note) notes.push(note);
  }
  return { options, notes };
}
