/** Reads a line that was pasted into the options form. It opens no file, whatever the line names. */
import { resolveOptions } from '../../app/algorithms/options.ts';
import { algorithmNamed, findAlgorithm } from '../../app/algorithms/registry.ts';
import type { Scheme } from '../../app/api/algorithms.ts';
import { UsageError } from '../../app/errors.ts';
import { HelpRequest } from './arguments.ts';
import { preparationFromFlags, preparingFlags } from './flags.ts';
import { unknownWekaClass, WEKA_CLASSES } from './overview.ts';
import { parseRanker, withComponentLimit } from './ranker.ts';
import { parseRun } from './syntax.ts';
import { splitWords } from './words.ts';

/** The words of a command line, or of the Scheme, or Evaluator and Search, lines of the Explorer's run information. */
function wordsOf(pasted: string): string[] {
  // Handouts have typographic quotes and dashes.
  const text = pasted
    .replace(/[“”]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/[–−]/g, '-')
    .replace(/[\\^]\r?\n/g, ' ');
  // A field may be wrapped, so it runs up to the next label or empty line.
  const field = (label: string) =>
    new RegExp(`(?:^|\\s)${label}:\\s*(.*?)(?=\\s+(?:Search|Relation):|\\n\\s*\\n|$)`, 's').exec(text)?.[1];
  const search = field('Search');
  const words = splitWords(field('(?:Scheme|Evaluator)') ?? text);
  const end = words.findIndex((word) => /^(\d?>|[<|])/.test(word));
  return [...(end < 0 ? words : words.slice(0, end)), ...(search ? ['-s', search] : [])];
}

/** Drops what comes before the algorithm's name, such as `java -cp weka.jar` or `npx pukeko`. */
function splitCommand(words: string[], assumed: string): { command: string; args: string[] } {
  if (words.length === 0) throw new UsageError('Paste a Weka scheme line, or a command line.');
  if (words[0].startsWith('-')) return { command: assumed, args: words };
  const inFull = (word: string) => WEKA_CLASSES.find((name) => name.endsWith(`.${word}`)) ?? word;
  const start = words.findIndex((word) => findAlgorithm(inFull(word)) ?? /^weka(\.\w+)+\.[A-Z]\w*$/.test(word));
  const command = inFull(words[Math.max(start, 0)]);
  if (findAlgorithm(command)) return { command, args: words.slice(start + 1) };
  throw unknownWekaClass(command);
}

function parseFlags(command: string, args: string[]) {
  try {
    return parseRun(algorithmNamed(command), command, args);
  } catch (error) {
    throw error instanceof HelpRequest ? new UsageError('That line asks for help. Paste one with options.') : error;
  }
}

export function parseScheme(line: string, assumedAlgorithm: string): Scheme {
  const { command, args } = splitCommand(wordsOf(line), assumedAlgorithm);
  const algorithm = algorithmNamed(command);
  const { given, options, notes } = parseFlags(command, args);
  for (const [name, { type, label }] of Object.entries(algorithm.options)) {
    if (!type.endsWith('-file') || !options[name]) continue;
    notes.push(`${given.spellings[name]} names a file, which a pasted line cannot open. Set "${label}" in the form.`);
    options[name] = '';
  }
  const { count, threshold } = parseRanker(given.text('search'));
  if (threshold !== undefined) notes.push("The Ranker's -T was not applied. Limit the components in the form.");
  const applied = ['search', ...preparingFlags.map(({ name }) => name)];
  const prepares = given.has('train') || preparingFlags.some(({ name }) => given.has(name));
  const unused = Object.keys(given.values).filter(
    (name) =>
      !applied.includes(name) && !(name in algorithm.options) && !(name.replace(/^no-/, '') in algorithm.options),
  );
  if (unused.length > 0) {
    const spellings = unused.map((name) => given.spellings[name]).join(', ');
    notes.push(`Not applied: ${spellings}. Choose the data, the class and the evaluation in the form.`);
  }
  return {
    algorithm: algorithm.name,
    options: resolveOptions(algorithm, withComponentLimit(algorithm, options, count)),
    ...(prepares && { preparation: preparationFromFlags(given) }),
    notes,
  };
}
