/** From the values that are typed for a sweep to the options of each of its runs. */
import type { Declaration } from '../algorithms/algorithm.ts';
import {
  expectation,
  resolveOptions,
  type Option,
  type OptionValue,
  type OptionValues,
} from '../algorithms/options.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { UsageError } from '../errors.ts';
import { didYouMean } from '../wording.ts';
import { expandRecipes } from './recipes.ts';
import type { SweepPlan } from './types.ts';

export const MOST_RUNS = 2000;

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const NUMBER_OR_RANGE = new RegExp(String.raw`^(${NUMBER})(?:\s*\.\.\s*(${NUMBER})(?:\s*:\s*(${NUMBER}))?)?$`, 'i');

function tooMany(count: number): UsageError {
  return new UsageError(`That makes ${count} runs, and a sweep takes at most ${MOST_RUNS}. Vary fewer values.`);
}

function parseNumbers(option: Option, text: string): number[] {
  const match = NUMBER_OR_RANGE.exec(text);
  if (!match) {
    throw new UsageError(`${option.label}: "${text}" is neither ${expectation(option)} nor a range such as 2..10.`);
  }
  const [start, end, step] = [match[1], match[2] ?? match[1], match[3] ?? 1].map(Number);
  if (end < start || step <= 0) throw new UsageError(`${option.label}: "${text}" must rise, by a step above 0.`);
  if (start === end) return [start];
  // Neither the count nor the values may suffer from the rounding of steps such as 0.1.
  const count = Math.floor((end - start) / step + 1e-9) + 1;
  if (count > MOST_RUNS) throw tooMany(count);
  const values = Array.from({ length: count }, (_, index) => start + index * step);
  return values.map((value) => (Math.abs(value) < step * 1e-9 ? 0 : Number(value.toPrecision(12))));
}

function parsePart(option: Option, text: string): OptionValue[] {
  if (option.type === 'integer' || option.type === 'number') return parseNumbers(option, text);
  return [option.type === 'switch' && (text === 'true' || text === 'false') ? text === 'true' : text];
}

/** Values and ranges with commas between them. A range is `first..last`, or `first..last:step`. */
export function parseValues(option: Option, text: string): OptionValue[] {
  // A distance spec may hold a list of columns, whose commas part nothing.
  const parts = text
    .split(option.type === 'text' ? /,(?!\s*(?:\d|first|last))/ : ',')
    .flatMap((part) => part.trim() || []);
  if (parts.length === 0) throw new UsageError(`${option.label}: give the values to try.`);
  return [...new Set(parts.flatMap((part) => parsePart(option, part)))];
}

/** The long name of an option that can be varied, from that name or from its flag. */
export function variedName({ name: algorithm, options }: Declaration, given: string): string {
  const bare = given.replace(/^--?/, '');
  const candidates = Object.entries(options).filter(([, { type }]) => !type.endsWith('-file'));
  const found = candidates.find(([name, { flag, aliases }]) =>
    [name, flag, ...Object.keys(aliases ?? {})].includes(bare),
  );
  if (found) return found[0];
  const names = candidates.map(([name]) => name);
  const list = candidates.map(([name, { flag }]) => (flag ? `${name} (${flag})` : name)).join(', ');
  throw new UsageError(`${algorithm} has no option "${given}" to vary.${didYouMean(bare, names)} It has ${list}.`);
}

type Arm = SweepPlan['arms'][number];

/** For each arm, the options of its runs on one dataset with one recipe. The option that is named last changes fastest. */
export function expandArms(arms: readonly Arm[], datasetCount: number): OptionValues[][] {
  const grids = arms.map((arm) => {
    const algorithm = algorithmNamed(arm.algorithm);
    const axes = Object.entries(arm.vary).map(([given, text]) => {
      const name = variedName(algorithm, given);
      return { name, values: parseValues(algorithm.options[name], text) };
    });
    const size = axes.reduce((product, { values }) => product * values.length, expandRecipes(arm).length);
    return { algorithm, axes, options: arm.options, size };
  });
  const runCount = datasetCount * grids.reduce((sum, { size }) => sum + size, 0);
  if (runCount > MOST_RUNS) throw tooMany(runCount);
  return grids.map(({ algorithm, axes, options }) => {
    let combinations: OptionValues[] = [options];
    for (const { name, values } of axes) {
      combinations = combinations.flatMap((chosen) => values.map((value) => ({ ...chosen, [name]: value })));
    }
    return combinations.map((combination) => resolveOptions(algorithm, combination));
  });
}
