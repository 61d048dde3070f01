import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveOptions } from '../../../app/algorithms/options.ts';
import { algorithms } from '../../../app/algorithms/registry.ts';
import { formatCommandLine } from '../../../app/analysis/command-line.ts';
import { UsageError } from '../../../app/errors.ts';
import { columnIndices } from '../../../app/data/references.ts';
import { rolesFromFlags } from '../../../main/cli/columns.ts';
import { flagTerm, helpText, spellingsOf } from '../../../main/cli/help.ts';
import { planRun } from '../../../main/cli/plan.ts';
import { parseScheme } from '../../../main/cli/scheme.ts';
import { runSyntax } from '../../../main/cli/syntax.ts';
import { splitWords } from '../../../main/cli/words.ts';
import { tableOf } from '../../support/tables.ts';

function plan(line) {
  const [command, ...args] = splitWords(line);
  return planRun(command, args);
}

const table = tableOf({ id: [1], 'a, b': [1], 'x-y': [1], size: [1], 'year 1': [1], '2020-2021': [1] });

describe.each(algorithms)('$name', (algorithm) => {
  test.each([algorithm.name, ...algorithm.wekaClasses])(
    'as %s, no two flags share a spelling and the help has all',
    (command) => {
      const syntax = runSyntax(algorithm, command);
      const flags = syntax.groups.flatMap((group) => group.flags);
      const spellings = flags.flatMap(spellingsOf);
      expect(spellings).toEqual([...new Set(spellings)]);
      const { bibtex } = algorithm.paper;
      for (const part of [...flags.map(flagTerm), bibtex, 'Column types: numeric'])
        expect(helpText(syntax)).toContain(part);
    },
  );

  test("a run's command line gives its settings back", () => {
    const other = (option) => {
      if (option.type === 'switch') return !option.default;
      if (option.type === 'choice') return option.choices.at(-1);
      if (option.type === 'number') return option.maximum ?? option.default + 0.25;
      return option.type === 'integer'
        ? Math.max(option.default + 1, (option.minimum ?? 0) + 1)
        : (option.suggestions?.at(-1) ?? option.default);
    };
    const options = Object.fromEntries(
      Object.entries(algorithm.options).map(([name, option]) => [name, other(option)]),
    );
    const roles = { classColumn: 5, identifiers: [], ignored: [0, 1, 3] };
    const evaluation = { mode: 'split', percent: 70, seed: -4 };
    const line = formatCommandLine(
      { algorithm: algorithm.name, options, roles, evaluation },
      { training: "Jo's $5 file.csv" },
    );
    const planned = plan(line.replace('pukeko ', ''));
    expect(planned).toMatchObject({
      options: resolveOptions(algorithm, options),
      evaluation,
      path: "Jo's $5 file.csv",
    });
    expect(rolesFromFlags(table, planned.given)).toEqual(roles);
    expect(parseScheme(line, 'kmeans')).toMatchObject({ algorithm: algorithm.name, options });
  });
});

test('any file name survives quoting', () => {
  const settings = {
    algorithm: 'em',
    options: {},
    roles: { classColumn: null, identifiers: [], ignored: [] },
    evaluation: { mode: 'training' },
  };
  const property = fc.property(
    fc.string(),
    (training) => splitWords(formatCommandLine(settings, { training }))[3] === training,
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ['kmeans -t a --clusers 3', /Did you mean --clusters \(-N\)/],
  ['kmeans -t a -n 3', /Did you mean -N /],
  ['kmeans -t a -json', /Did you mean --json/],
  ['kmeans -t a -N3', /Did you mean -N 3\?/],
  ['xmeans -t a -kdtree', /Did you mean --kdtree/],
  ['kmeans -t a -Z', /-Z is not an option.*The nearest is/],
  ['kmeans -t a -N', /-N needs a value/],
  ['kmeans -t --json', /-t needs a value/],
  ['kmeans -t a -N 2 --clusters 3', /given twice/],
  ['kmeans -t a -N two', /-N must be a whole number/],
  ['kmeans -t a -N 0x10', /-N must be a whole number/],
  ['kmeans -t a -N 2.5', /must be a whole number/],
  ['em -t a -N 0', /-N \(--clusters\) must be/],
  ['kmeans -t a --json=yes', /takes no value/],
  ['kmeans a.csv', /"a.csv" was not expected/],
  ['kmeans', /Name the file to fit/],
  ['kmeans -l m', /Add -T FILE/],
  ['em -t a -T b -x 3', /-T and -x are different ways/],
  ['em -t a -x 1', /-x must be a whole number from 2/],
  ['em -t a --split 100', /above 0 and below 100/],
  ['em -t a --threads 0', /--threads must be/],
  ['em -t a --out b.txt', /\.arff or \.csv/],
  ['em -t a.csv --out ./a.csv', /would overwrite/],
  ['em -t a --out b.csv -d b.csv', /would overwrite/],
  ['pca -i a -s weka.attributeSelection.BestFirst', /must be weka.attributeSelection.Ranker/],
  ['weka.filters.unsupervised.attribute.PrincipalComponents -b -i a -r b', /needs both/],
])('%s is a wrong command line', (line, message) => {
  expect(() => plan(line)).toThrow(message);
  expect(() => plan(line)).toThrow(UsageError);
});

test('negative values, long names and the notes on flags without effect', () => {
  expect(plan('em --train=a -N -1 -S -7 -M 1.0E-4').options).toMatchObject({
    clusters: -1,
    seed: -7,
    'min-deviation': 1e-4,
  });
  expect(plan('pca -i a -D')).toMatchObject({
    options: { 'centre-only': true },
    notes: [expect.stringContaining('-C')],
  });
  expect(plan('kmeans -t a -s 5').notes).toEqual([expect.stringContaining('The seed of a fit is -S')]);
  expect(plan('kmeans -l m -T a -N 4')).toMatchObject({ path: 'a', notes: [expect.stringContaining('--clusters')] });
  expect(plan('weka.clusterers.SimpleKMeans -t a -x 3')).toMatchObject({
    evaluation: { mode: 'training' },
    notes: { length: 1 },
  });
});

test.each([
  ['first,last', [0, 5]],
  ['2-3, size', [1, 2, 3]],
  ['5-last', [4, 5]],
  ['a, b', [1]],
  ['x-y,year 1,2020-2021', [2, 4, 5]],
])('the columns %s are %j', (list, indices) => {
  expect(columnIndices(table, list, '--ignore')).toEqual(indices);
});

test.each(['0', '7', '1-99', 'sise', '1,,2'])('there are no columns %s', (list) => {
  expect(() => columnIndices(table, list, '--ignore')).toThrow(UsageError);
});

describe('a pasted line', () => {
  test.each([
    ['Scheme:weka.clusterers.EM -I 50 -N -1 -M 1.0E-6 -S 100', 'em', { iterations: 50, clusters: -1 }],
    [
      '=== Run information ===\n\nScheme:       weka.clusterers.SimpleKMeans -N 4 -A "weka.core.ManhattanDistance -R first-last" -I 500 -S 10\nRelation:     iris\n',
      'kmeans',
      { clusters: 4, distance: 'weka.core.ManhattanDistance -R first-last' },
    ],
    [
      'weka.clusterers.XMeans -I 1 -M 1000 -J 1000 -L 2 -H 9 -B 1.0 -C 0.5 -D "weka.core.EuclideanDistance -R first-last" -S 10',
      'xmeans',
      { 'max-clusters': 9, cutoff: 0.5 },
    ],
    [
      'Evaluator:    weka.attributeSelection.PrincipalComponents -R 0.9 -A 5\nSearch:weka.attributeSelection.Ranker -T -1.7976931348623157E308 -N 2',
      'pca',
      { variance: 0.9, components: 2 },
    ],
    [
      'Evaluator: weka.attributeSelection.PrincipalComponents -C Search: weka.attributeSelection.Ranker -N 3',
      'pca',
      { components: 3 },
    ],
    ['java -cp C:\\Weka\\weka.jar weka.clusterers.EM \\\n -N 3 > out.txt', 'em', { clusters: 3 }],
    [
      'SimpleKMeans –N 5 –A “weka.core.EuclideanDistance –D”',
      'kmeans',
      { clusters: 5, distance: 'weka.core.EuclideanDistance -D' },
    ],
    ['-H 7', 'xmeans', { 'max-clusters': 7 }],
  ])('%s', (line, algorithm, options) => {
    expect(parseScheme(line, 'xmeans')).toMatchObject({ algorithm, options, notes: [] });
  });

  test.each([
    'Scheme: weka.clusterers.SimpleKMeans -init 0 -max-candidates 100 -periodic-pruning\n10000 -min-density 2.0 -t1 -1.25 -t2 -1.0 -N 6 -I 500 -num-slots 1 -S 10\nRelation: iris',
    'weka.clusterers.EM -I 100 -N 6 -X 10 -max -1 -ll-cv 1.0E-6 -ll-iter 1.0E-6 -M 1.0E-6 -K 10 -num-slots 4 -S 100',
  ])('from Weka 3.8 is taken with a note: %#', (line) => {
    expect(parseScheme(line, 'pca')).toMatchObject({
      options: { clusters: 6 },
      notes: [expect.stringContaining('later Weka')],
    });
  });

  test('passes on no path', () => {
    const { options, notes } = parseScheme('weka.clusterers.XMeans -t /a -N /b -O /c -Y /d', 'em');
    expect(JSON.stringify(options)).not.toContain('/');
    expect(notes.map((note) => /-\w/.exec(note)[0])).toEqual(['-N', '-O', '-Y', '-t']);
  });

  test.each([
    ['', /Paste a Weka scheme line/],
    ['java -cp weka.jar weka.clusterers.Cobweb -A 1', /no algorithm called weka.clusterers.Cobweb/],
    ['weka.clusterers.EM -A "open', /never closed/],
    ['weka.clusterers.EM -N 0', /-N \(--clusters\) must be/],
    ['weka.clusterers.SimpleKMeans -init 1', /-init is from a later Weka/],
    ['weka.clusterers.EM -h', /asks for help/],
  ])('"%s" is refused', (line, message) => {
    expect(() => parseScheme(line, 'em')).toThrow(message);
  });
});
