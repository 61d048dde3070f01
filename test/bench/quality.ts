/**
 * Prints the mean adjusted Rand index of `auto` against the labels of each file in a folder.
 * usage: quality.ts FOLDER [--files] [--seed N]
 *
 * The folder's peers.tsv, if it has one, gives each file's group, its class column and the figures of other tools.
 * Otherwise the class is the column that is named like one, or else the last. Rows labelled "noise" are fitted, but
 * not scored.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { quietContext } from '../../app/algorithms/algorithm.ts';
import { auto } from '../../app/algorithms/auto/index.ts';
import { resolveOptions } from '../../app/algorithms/options.ts';
import { featureTable, suggestedRoles } from '../../app/analysis/roles.ts';
import { cellText } from '../../app/data/table.ts';
import { messageOf } from '../../app/errors.ts';
import { adjustedRand } from '../../app/evaluation/agreement.ts';
import { Engine } from '../../app/kernels/engine.ts';
import { textTable } from '../../app/text.ts';
import { readTableFile } from '../../main/files/tables.ts';

const TARGETS = { compact: 0.94, shapes: 0.68, real: 0.45 };
const PEER_TITLES = {
  wekaXMeans: 'Weka XMeans',
  wekaEM: 'Weka EM, where it finished',
  scikitMixture: 'scikit-learn mixture, by BIC',
  mclust: "R's mclust",
  hdbscan: "R's HDBSCAN",
};
const DESCRIPTIVE_COLUMNS = ['file', 'group', 'classColumn', 'classes'];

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

function agreement(classColumn, assignments) {
  const scored = [...assignments.keys()].filter((row) => !/^noise$/i.test(cellText(classColumn, row) ?? 'noise'));
  const classes = [...new Set(scored.map((row) => classColumn.values[row]))];
  const truth = Int32Array.from(scored, (row) => classes.indexOf(classColumn.values[row]));
  const found = Int32Array.from(scored, (row) => assignments[row]);
  return { classCount: classes.length, score: adjustedRand(truth, found) };
}

function measure(path, record, options, engine) {
  const { table } = readTableFile(path);
  const roles = suggestedRoles(table);
  const classColumn = record?.classColumn ? record.classColumn - 1 : (roles.classColumn ?? table.columns.length - 1);
  const features = featureTable(table, { ...roles, classColumn }, auto).table;
  const start = performance.now();
  const { model, training } = auto.fit(features, options, quietContext(engine));
  const seconds = (performance.now() - start) / 1000;
  return { ...agreement(table.columns[classColumn], training.assignments), found: model.sizes.length, seconds };
}

function meanTable(results, peerNames) {
  const order = [...Object.keys(TARGETS), ...results.map(({ group }) => group)];
  const groups = [...new Set(order)].filter((name) => results.some(({ group }) => group === name));
  const members = (name) => results.filter(({ group }) => group === name);
  const mean = (name, scoreOf) => {
    const scores = members(name).map(scoreOf).filter(Number.isFinite);
    return scores.reduce((sum, score) => sum + score, 0) / scores.length;
  };
  const line = (title, scoreOf) => [title, ...groups.map((name) => mean(name, scoreOf).toFixed(3).replace('NaN', '-'))];
  const peerScores = ({ record }) => peerNames.map((name) => parseFloat(record?.[name]));
  const peers = peerNames.map((name, index) => line(PEER_TITLES[name] ?? name, (result) => peerScores(result)[index]));
  const hindsight = line('the best of these on each file', (result) =>
    Math.max(...peerScores(result).filter(Number.isFinite)),
  );
  const verdict = (name) => (mean(name, ({ score }) => score) >= TARGETS[name] ? 'met' : 'MISSED');
  const targets = [
    'target for auto',
    ...groups.map((name) => (TARGETS[name] ? `${TARGETS[name]} ${verdict(name)}` : '-')),
  ];
  return textTable(
    [['', ...groups.map((name) => `${name} (${members(name).length})`)]],
    [
      ...(peers.length > 0 ? [...peers, hindsight] : []),
      line('auto', ({ score }) => score),
      ...(groups.some((name) => TARGETS[name]) ? [targets] : []),
    ],
  );
}

function fileTable(results) {
  const line = ({ file, group, classCount, found, score, seconds }) =>
    [file, group, classCount, found, score.toFixed(3), seconds.toFixed(2)].map(String);
  return textTable([['file', 'group', 'classes', 'found', 'index', 'seconds']], results.map(line));
}

function main() {
  const flags = { files: { type: 'boolean' }, seed: { type: 'string' } };
  const { values, positionals } = parseArgs({ options: flags, allowPositionals: true });
  if (positionals.length !== 1) throw new Error('usage: npm run bench:quality -- FOLDER [--files] [--seed N]');
  // npm runs scripts from the project's root, and says where it was called from.
  const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  const files = readdirSync(folder).filter((name) => /\.(arff|csv)$/i.test(name));
  if (files.length === 0) throw new Error(`${folder} holds no .arff or .csv file.`);
  const options = resolveOptions(auto, { seed: values.seed && Number(values.seed) });
  const peers = readPeers(folder);
  const engine = new Engine();
  const results = files.sort().map((file) => {
    const record = peers.byFile.get(file);
    const known = { file, record, group: record?.group ?? (peers.names.length > 0 ? 'other' : 'all files') };
    try {
      return { ...known, ...measure(join(folder, file), record, options, engine) };
    } catch (error) {
      console.error(`${file} failed, and scores 0: ${messageOf(error)}`);
      process.exitCode = 1;
      return { ...known, classCount: '-', found: '-', score: 0, seconds: 0 };
    }
  });
  if (values.files) console.log(`${fileTable(results).join('\n')}\n`);
  console.log('Mean adjusted Rand index against the labels, with k not given');
  console.log(meanTable(results, peers.names).join('\n'));
}

try {
  main();
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}
