/** The flags that a run of an algorithm takes, under its own name or one of Weka's. */
import type { Declaration } from '../../app/algorithms/algorithm.ts';
import { algorithmFlags, optionsFromFlags } from './algorithm-flags.ts';
import { parseArguments, type CommandSyntax, type Flag } from './arguments.ts';
import { preparingFlags, readingFlags, sharedFlags } from './flags.ts';
import { handOverFlags } from './handing-over.ts';
import { wrap } from './help.ts';
import { withoutLaterFlags } from './later-weka.ts';

const searchFlag: Flag = {
  name: 'search',
  short: ['s'],
  valueName: 'SPEC',
  help: 'weka.attributeSelection.Ranker, with -N to keep that many components or -T to keep those above that merit.',
};

const batchFlags: Flag[] = [
  { name: 'batch', short: ['b'], help: 'Also transforms the rows of -r, with the model of -i.' },
  { name: 'second-input', short: ['r'], valueName: 'FILE', help: 'The second file to transform.' },
  { name: 'second-out', short: ['s'], valueName: 'FILE', help: 'Where its transformed rows go.' },
];

/** A Weka filter reads stdin and writes its rows to stdout, unless it is given files. It prints no report. */
export function isFilter(command: string): boolean {
  return command.startsWith('weka.filters.');
}

/** Weka's attribute selection and filters name their files with -i and -o, and have other uses for -s. */
function asProjectionFlag(flag: Flag): Flag {
  const short = { train: ['t', 'i'], out: ['o'], 'shuffle-seed': [] }[flag.name];
  return short ? { ...flag, short } : flag;
}

function citation({ paper, columnTypes, wekaClasses }: Declaration): string {
  return [
    `Column types: ${columnTypes.join(', ')}. Other columns are left out, with a note.`,
    ...(wekaClasses.length > 0 ? [`Also answers to:\n  ${wekaClasses.join('\n  ')}`] : []),
    wrap(`Paper: ${paper.citation}`).join('\n'),
    paper.bibtex,
  ].join('\n\n');
}

export function runSyntax(algorithm: Declaration, command = algorithm.name): CommandSyntax {
  const clusterer = algorithm.kind === 'clusterer';
  const shared: typeof sharedFlags = (...names) =>
    clusterer ? sharedFlags(...names) : sharedFlags(...names).map(asProjectionFlag);
  const ownFlags = [...algorithmFlags(algorithm), ...(clusterer ? [] : isFilter(command) ? batchFlags : [searchFlag])];
  const explaining = clusterer || (algorithm.name === 'pca' && !isFilter(command)) ? shared('explain') : [];
  const output = [...explaining, ...shared('out', 'save-model', 'json', 'save', 'workspace', 'threads')];
  return {
    name: command,
    usage: isFilter(command) ? '[-i FILE] [-o FILE] [options]' : '-t FILE [options]',
    summary: `${algorithm.title}. ${algorithm.purpose}`,
    groups: [
      { title: `Options of ${algorithm.name}`, flags: ownFlags },
      {
        title: 'Rows and columns',
        flags: shared('train', 'test', 'class', 'only', 'ignore', 'load-model', 'split', 'shuffle-seed'),
      },
      { title: 'Preparing', flags: preparingFlags },
      { title: 'Results', flags: clusterer ? [...shared('folds', 'predictions'), ...output] : output },
      { title: 'Handing over', flags: handOverFlags(algorithm) },
      { title: 'Reading files', flags: readingFlags },
    ],
    epilogue: citation(algorithm),
  };
}

/** The flags that were given, the algorithm's options among them, and the notes that they earn. */
export function parseRun(algorithm: Declaration, command: string, words: readonly string[]) {
  const later = withoutLaterFlags(command, words);
  const given = parseArguments(runSyntax(algorithm, command), later.args);
  const { options, notes } = optionsFromFlags(algorithm, given);
  return { given, options, notes: [...later.notes, ...notes] };
}
