/** Runs one command line through Pukeko and through Weka, and holds the two to "the same result". */
import { execFile } from 'node:child_process';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { readTableFile } from '../../main/files/tables.ts';

const run = (command, args) => promisify(execFile)(command, args, { maxBuffer: 2 ** 28 });

/** A program that prints Weka 3.6.14's result for a command line as JSON. */
const ORACLE = process.env.WEKA_ORACLE ?? resolve('../shared/oracle/weka');

export async function wekaAnswer(args) {
  const { stdout } = await run(ORACLE, args);
  // Java prints a bare Infinity, where Pukeko calls the figure undefined.
  const answer = JSON.parse(stdout.replace(/-?Infinity|NaN/g, 'null'));
  delete answer.seconds;
  return answer;
}

let outputs = 0;

/** Pukeko's JSON. For PCA it has the first row of the output too, without any class. */
export async function pukekoAnswer(args, folder) {
  const out = args[0] === 'pca' ? ['--out', join(folder, `scores-${outputs++}.arff`)] : [];
  const answer = JSON.parse((await run(process.execPath, ['bin/pukeko.js', ...args, ...out, '--json'])).stdout);
  if (out.length === 0) return answer;
  const row = readTableFile(out[1]).table.columns.map(({ values }) => values[0]);
  return { ...answer, firstRow: args.includes('-c') ? row.slice(0, -1) : row };
}

/** Numbers the clusters in the order of their first rows. */
export function canonical(assignments) {
  const numbers = new Map();
  return Array.from(assignments, (cluster) => numbers.get(cluster) ?? numbers.set(cluster, numbers.size).get(cluster));
}

function expectClose(actual, expected, scale, name) {
  if (expected === null) return expect(actual, name).toBeNull();
  expect(Math.abs(actual - expected), `${name}: ${actual} against ${expected}`).toBeLessThanOrEqual(
    1e-6 * Math.max(Math.abs(expected), scale),
  );
}

function expectSameComponents(ours, weka, mappedBack) {
  const { eigenvalues } = weka;
  eigenvalues.forEach((value, index) =>
    expectClose(ours.eigenvalues[index] ?? 0, value, 1e-6 * eigenvalues[0], `eigenvalue ${index + 1}`),
  );
  expect(ours.firstRow).toHaveLength(weka.columns);
  // Equal eigenvalues share a space in which any axes will do, so only the row's length in that space is fixed.
  const sameSpace = (index) => (_, other) =>
    Math.abs(eigenvalues[other] - eigenvalues[index]) <= 1e-6 * eigenvalues[index];
  weka.firstRow.forEach((value, index) => {
    if (mappedBack) return expectClose(ours.firstRow[index], value, 1, `column ${index + 1}`);
    if (sameSpace(index)(0, weka.columns)) return;
    const [actual, expected] = [ours, weka].map(({ firstRow }) => Math.hypot(...firstRow.filter(sameSpace(index))));
    expectClose(actual, expected, 1, `score ${index + 1}`);
  });
}

/** The same partition up to renaming, or the same components up to sign, and figures within 1e-6. */
export function expectSameResult(ours, weka, args) {
  if (args[0] === 'pca') return expectSameComponents(ours, weka, args.includes('-O'));
  expect(ours.clusterCount).toBe(weka.clusterCount);
  expect(canonical(ours.assignments)).toEqual(canonical(weka.assignments));
  for (const [name, value] of Object.entries(weka.metrics)) expectClose(ours.metrics[name], value, 1e-6, name);
}

/** Splits a command line into words. Double quotes keep blanks. */
export function words(line) {
  return line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
}
