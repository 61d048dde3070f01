/** One command line, given to Weka and to Pukeko. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { splitWords } from '../../main/cli/words.ts';
import { pukeko } from '../support/cli.ts';
import { temporaryFolder } from '../support/service.ts';

const FILTER = 'weka.filters.unsupervised.attribute.PrincipalComponents';

/** `@iris` stands for Weka's example file of that name. */
const argumentsOf = (line) => splitWords(line.replace(/@(\S+)/g, '/usr/share/doc/weka/examples/$1.arff'));

function weka(folder, line) {
  return execFileSync('java', ['-cp', '/usr/share/java/weka.jar', ...argumentsOf(line)], {
    cwd: folder,
    encoding: 'utf8',
  });
}

/** Weka's output, then Pukeko's. */
function both(line) {
  const folder = temporaryFolder();
  return [weka(folder, line), pukeko(folder, argumentsOf(line)).stdout];
}

function linesBetween(text, start, end) {
  expect(text).toContain(start);
  return text.slice(text.indexOf(start)).split(end)[0].split('\n').filter(Boolean);
}

test.each([
  'weka.clusterers.SimpleKMeans -t @iris -N 3 -c last',
  'weka.clusterers.SimpleKMeans -t @weather.numeric -N 4 -c last',
  'weka.clusterers.SimpleKMeans -t @contact-lenses -N 7 -S 4 -c last',
  'weka.clusterers.SimpleKMeans -t @contact-lenses -N 2 -S 1 -c first',
  'weka.clusterers.SimpleKMeans -t @weather.nominal -N 6 -c last',
  'weka.clusterers.SimpleKMeans -t @diabetes -N 11 -c last',
  'weka.clusterers.SimpleKMeans -t @segment-challenge -T @segment-test -N 12',
  'weka.clusterers.SimpleKMeans -t @iris -x 3',
  'weka.clusterers.XMeans -t @iris -c last -H 3',
  'weka.clusterers.EM -t @iris -N 3 -c last',
  'weka.clusterers.EM -t @iris -N 3 -x 7 -s 3',
  'weka.clusterers.EM -t @weather.numeric -N 2 -x 4',
  'weka.clusterers.EM -t @glass -N 7 -x 3',
  'weka.clusterers.EM -t @vote -N 2 -x 10 -s 42',
])('the evaluation of %s reads the same', (line) => {
  const [theirs, ours] = both(line).map((text) => linesBetween(text, 'Clustered Instances', '=== Cluster quality'));
  expect(ours).toEqual(theirs);
});

test.each([
  'weka.clusterers.SimpleKMeans -t @weather.numeric -p 0',
  'weka.clusterers.SimpleKMeans -t @labor -N 3 -p 5,1-3',
  'weka.clusterers.SimpleKMeans -t @credit-g -p 1-4',
])('%s prints the same rows', (line) => {
  const [theirs, ours] = both(line).map((text) => text.split('\n').filter(Boolean));
  expect(theirs.length).toBeGreaterThan(10);
  expect(ours).toEqual(theirs);
});

test.each(['', '-N 2', '-T 0.1', '-T 0.2 -N 3', '-T -1.7976931348623157E308 -N -1'])(
  'the Ranker with "%s" selects the same',
  (spec) => {
    const line = `weka.attributeSelection.PrincipalComponents -i @glass -c last -s "weka.attributeSelection.Ranker ${spec}"`;
    const [theirs, ours] = both(line).map((text) => linesBetween(text, 'Selected attributes', '\n'));
    expect(ours).toEqual(theirs);
  },
);

test.each(['-i @iris', '-i @iris -c last -R 1 -M 3', '-i @cpu -c last -C'])(
  'the filter with %s writes the same rows, up to signs',
  (flags) => {
    const [theirs, ours] = both(`${FILTER} ${flags}`).map((text) =>
      linesBetween(text, '@data', '\0')
        .slice(1)
        .flatMap((row) => row.split(','))
        .map((cell) => (Number.isNaN(Number(cell)) ? cell : Math.abs(cell))),
    );
    expect(ours).toEqual(theirs.map((cell) => (typeof cell === 'number' ? expect.closeTo(cell, 5) : cell)));
  },
);

test.each([
  ['em -t @labor -N 2 -c last', 57],
  ['hdbscan -t @credit-g --ignore 1', 1000],
  ['auto -t @iris -c last', 150],
  ['pca -t @weather.numeric -c last -A 0', 14],
  ['pca -t @breast-cancer -O', 286],
])('Weka reads what %s writes', (line, rows) => {
  const folder = temporaryFolder();
  expect(pukeko(folder, argumentsOf(`${line} --out out.arff`)).status).toBe(0);
  expect(weka(folder, 'weka.core.Instances out.arff')).toMatch(new RegExp(`Num Instances: +${rows}\n`));
});
