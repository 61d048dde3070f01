/**
 * Prints the mean adjusted Rand index of `auto`, with no option set, against the labels of each file in some folders.
 * usage: quality.ts FOLDER... [--clouds FOLDER] [--set-aside] [--files] [--seed N]
 *
 * A folder's peers.tsv, if it has one, gives each file's group, its class column and the figures of other tools.
 * Otherwise the class is the column that is named like one, or else the last. Rows labelled "noise" are fitted, but
 * not scored. Every third file of each group, by name, is set aside, so that no rule is shaped by it: only
 * --set-aside scores those too. Each table under --clouds holds no clusters, and should be left whole.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { fitModel } from '../../app/analysis/fit.ts';
import { chosenRoles, suggestedRoles } from '../../app/analysis/roles.ts';
import { mean } from '../../app/data/sum.ts';
import { cellText } from '../../app/data/table.ts';
import { messageOf } from '../../app/errors.ts';
import { adjustedRand } from '../../app/evaluation/agreement.ts';
import { Engine } from '../../app/kernels/engine.ts';
import { textTable } from '../../app/text.ts';
import { readTableFile } from '../../main/files/tables.ts';

const USAGE = 'usage: npm run bench:quality -- FOLDER... [--clouds FOLDER] [--set-aside] [--files] [--seed N]';
const TARGETS = { measurements: 0.68, mixed: 0.48, signals: 0.65, omics: 0.57, compact: 0.95, shapes: 0.72 };
/** Over all the files of a folder that has the group "omics". */
const REAL_TABLE_TARGETS = { score: 0.6, bestLevel: 0.68 };
const WHOLE_CLOUDS = 0.97;
const PEER_TITLES = {
  wekaXMeans: 'Weka XMeans',
  wekaEM: 'Weka EM, where it finished',
  scikitMixture: 'scikit-learn mixture, by BIC',
  mclust: "R's mclust",
  hdbscan: "R's HDBSCAN",
  kmeansSilhouette: 'k-means, by the silhouette',
  wardSilhouette: 'Ward, by the silhouette',
  mixtureBic: 'a mixture, by BIC',
  leiden: 'Leiden',
  umapHdbscan: 'UMAP, then HDBSCAN',
};
const DESCRIPTIVE_COLUMNS = ['file', 'group', 'classColumn', 'classes'];
const engine = new Engine();

function readPeers(folder) {
  const path = join(folder, 'peers.tsv');
  if (!existsSync(path)) return { names: [], byFile: new Map() };
  const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split('\t'));
  const records = rows.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
  return {
    names: header.filter((name) => !DESCRIPTIVE_COLUMNS.includes(name)),
    byFile: new Map(records.map((record) => [record.file, record])),
  };
}

function tablesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.(arff|csv)(\.gz)?$/i.test(name));
  if (files.length === 0) throw new Error(`${folder} holds no .arff or .csv file.`);
  return files.sort();
}

function fit(table, classColumn, options) {
  const roles = chosenRoles(table, { classColumn, ignored: [] });
  const settings = { algorithm: 'auto', options, roles, evaluation: { mode: 'training' } };
  return fitModel({ table, settings }, { engine, progress: () => undefined }).training;
}

const countOf = (assignments) => new Set(assignments).size;

function measure(path, record, options) {
  const { table } = readTableFile(path);
  const classColumn = record?.classColumn
    ? record.classColumn - 1
    : (suggestedRoles(table).classColumn ?? table.columns.length - 1);
  const start = performance.now();
  const { assignments, levels } = fit(table, classColumn, options);
  const seconds = (performance.now() - start) / 1000;
  const column = table.columns[classColumn];
  const scored = [...assignments.keys()].filter((row) => !/^noise$/i.test(cellText(column, row) ?? 'noise'));
  const classes = [...new Set(scored.map((row) => column.values[row]))];
  const truth = Int32Array.from(scored, (row) => classes.indexOf(column.values[row]));
  const scoreOf = (found) =>
    adjustedRand(
      truth,
      Int32Array.from(scored, (row) => found[row]),
    );
  const bestLevel = Math.max(...levels.map((level) => scoreOf(level.assignments)));
  return { classCount: classes.length, found: countOf(assignments), score: scoreOf(assignments), bestLevel, seconds };
}

const verdict = (value, target) => `${target} ${value >= target ? 'met' : 'MISSED'}`;

function meanTable(results, peerNames) {
  const present = results.map(({ group }) => group);
  const groups = [...new Set([...Object.keys(TARGETS), ...present])].filter((name) => present.includes(name));
  const columns = [...groups, 'all'];
  const members = (name) => results.filter(({ group }) => name === 'all' || group === name);
  const meanOf = (name, scoreOf) => mean(members(name).map(scoreOf).filter(Number.isFinite));
  const line = (title, scoreOf) => [
    title,
    ...columns.map((name) => meanOf(name, scoreOf).toFixed(3).replace('NaN', '-')),
  ];
  const targetLine = (field, targets) => [
    '  target',
    ...columns.map((name) =>
      targets[name]
        ? verdict(
            meanOf(name, (result) => result[field]),
            targets[name],
          )
        : '-',
    ),
  ];
  const peerScores = ({ record }) => peerNames.map((name) => parseFloat(record?.[name]));
  const peers = peerNames.map((name, index) => line(PEER_TITLES[name] ?? name, (result) => peerScores(result)[index]));
  const hindsight = line('the best of these on each file', (result) =>
    Math.max(...peerScores(result).filter(Number.isFinite)),
  );
  const overall = groups.includes('omics') ? REAL_TABLE_TARGETS : {};
  const parts = [
    line('  on the files that shaped it', ({ score, setAside }) => (setAside ? NaN : score)),
    line('  on those set aside', ({ score, setAside }) => (setAside ? score : NaN)),
  ];
  return textTable(
    [['', ...columns.map((name) => `${name} (${members(name).length})`)]],
    [
      ...(peers.length > 0 ? [...peers, hindsight] : []),
      line('auto', ({ score }) => score),
      targetLine('score', { ...TARGETS, all: overall.score }),
      ...(results.some(({ setAside }) => setAside) ? parts : []),
      line('the best of its levels', ({ bestLevel }) => bestLevel),
      ...(overall.bestLevel ? [targetLine('bestLevel', { all: overall.bestLevel })] : []),
    ],
  );
}

function fileTable(results) {
  const line = ({ file, group, classCount, found, score, bestLevel, seconds }) =>
    [file, group, classCount, found, score.toFixed(3), bestLevel.toFixed(3), seconds.toFixed(2)].map(String);
  return textTable([['file', 'group', 'classes', 'found', 'index', 'best level', 'seconds']], results.map(line));
}

function scoreFolder(folder, options, flags) {
  const peers = readPeers(folder);
  const places = new Map();
  const results = tablesIn(folder).flatMap((file) => {
    const record = peers.byFile.get(file);
    const group = record?.group ?? 'other';
    places.set(group, (places.get(group) ?? 0) + 1);
    const known = { file, record, group, setAside: places.get(group) % 3 === 0 };
    if (known.setAside && !flags['set-aside']) return [];
    try {
      return { ...known, ...measure(join(folder, file), record, options) };
    } catch (error) {
      console.error(`${file} failed, and scores 0: ${messageOf(error)}`);
      process.exitCode = 1;
      return { ...known, classCount: '-', found: '-', score: 0, bestLevel: 0, seconds: 0 };
    }
  });
  if (flags.files) console.log(`${fileTable(results).join('\n')}\n`);
  const which = flags['set-aside'] ? 'every file' : 'without every third file, which --set-aside adds';
  console.log(`${folder}\nMean adjusted Rand index against the labels, with k not given: ${which}`);
  console.log(`${meanTable(results, peers.names).join('\n')}\n`);
}

function scoreClouds(folder, options) {
  const files = tablesIn(folder);
  const split = files.filter(
    (file) => countOf(fit(readTableFile(join(folder, file)).table, null, options).assignments) > 1,
  );
  const whole = files.length - split.length;
  console.log(
    `Single clouds left whole: ${whole} of ${files.length}, target ${verdict(whole / files.length, WHOLE_CLOUDS)}`,
  );
  for (const file of split) console.log(`  split: ${file}`);
}

function main() {
  const [on, text] = [{ type: 'boolean' }, { type: 'string' }];
  const flags = { files: on, 'set-aside': on, seed: text, clouds: text };
  const { values, positionals } = parseArgs({ options: flags, allowPositionals: true });
  if (positionals.length === 0 && !values.clouds) throw new Error(USAGE);
  // npm runs scripts from the project's root, and says where it was called from.
  const located = (folder) => resolve(process.env.INIT_CWD ?? '.', folder);
  const options = values.seed ? { seed: Number(values.seed) } : {};
  for (const folder of positionals) scoreFolder(located(folder), options, values);
  if (values.clouds) scoreClouds(located(values.clouds), options);
}

try {
  main();
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}
