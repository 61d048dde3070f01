/** Pukeko and its peers, each run as a cold process. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { algorithmNamed } from '../../app/algorithms/registry.ts';
import { Random } from '../../app/data/random.ts';
import { readTableFile } from '../../main/files/tables.ts';

const WEKA_JAR = process.env.WEKA_JAR ?? '/usr/share/java/weka.jar';
const GNU_TIME = '/usr/bin/time';
const REPEATS = 3;

/** These variables hold OpenBLAS to an older processor, which would slow the peer down. */
const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

const works = (command, ...args) => spawnSync(command, args).status === 0;
export const PYTHON = ['/usr/bin/python3', 'python3'].find((python) => works(python, '-c', 'import sklearn'));
export const HAS_WEKA = existsSync(WEKA_JAR) && works('javac', '-version');

function run(command, ...args) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr}`);
  return { stdout, whole: (performance.now() - began) / 1000 };
}

const json = ({ stdout }) => JSON.parse(stdout);

/** The quickest of three tries, by `secondsOf`. */
export function bestOf(attempt, secondsOf = ({ seconds }) => seconds.fit) {
  const tries = Array.from({ length: REPEATS }, attempt).map((result) => ({ ...result, time: secondsOf(result) }));
  return tries.sort((first, second) => first.time - second.time)[0];
}

const command = (words, { path, flags }) => [process.execPath, 'bin/pukeko.js', ...words, '-t', path, ...flags];

export const pukeko = (words, file) => json(run(...command([...words, '--json'], file)));
export const wholePukeko = (words, file) => run(...command(words, file));
export const wholeWeka = ({ path }) => run('java', '-cp', WEKA_JAR, 'weka.clusterers.SimpleKMeans', '-t', path);

/** The peak resident memory in MB, or null without GNU time. */
export function peakMegabytes(words, file) {
  if (!existsSync(GNU_TIME)) return null;
  const folder = mkdtempSync(join(tmpdir(), 'pukeko-peak-'));
  run(GNU_TIME, '-f', '%M', '-o', join(folder, 'peak'), ...command([...words, '--json'], file));
  const kibibytes = Number(readFileSync(join(folder, 'peak'), 'utf8'));
  rmSync(folder, { recursive: true });
  return (kibibytes * 1024) / 1e6;
}

export function weka([algorithm, ...flags], { path }) {
  const timer = join(import.meta.dirname, 'peers', 'WekaTimer.java');
  return json(run('java', '-Xmx8g', '-cp', WEKA_JAR, timer, algorithmNamed(algorithm).wekaClasses[0], path, ...flags));
}

/** The rows that k-means starts from with its default seed, so that both sides do the same iterations. */
function startRows(path, clusters) {
  const random = new Random(10);
  const order = [...Array(readTableFile(path).table.rowCount).keys()];
  return Array.from({ length: clusters }, () => {
    const drawn = random.nextInt(order.length);
    [order[drawn], order[order.length - 1]] = [order.at(-1), order[drawn]];
    return order.pop();
  });
}

export function scikit([job, ...flags], { path }) {
  const clusters = Number(flags[flags.indexOf('-N') + 1] ?? 0);
  const numbers = [clusters, ...(job === 'kmeans' ? startRows(path, clusters) : [])].map(String);
  return json(run(PYTHON, join(import.meta.dirname, 'peers', 'scikit.py'), job, path, ...numbers));
}
