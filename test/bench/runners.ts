/** Pukeko and its peers, each run as a cold process. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { algorithmNamed } from '../../app/algorithms/registry.ts';

const WEKA_JAR = process.env.WEKA_JAR ?? '/usr/share/java/weka.jar';
const PYTHON = process.env.PUKEKO_PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const GNU_TIME = '/usr/bin/time';
const peerFile = (name) => join(import.meta.dirname, 'peers', name);

/** These variables hold OpenBLAS to an older processor, which would slow the peer down. */
const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

/** Says what to install. It is no fault of Pukeko's, so the row is left out and the benchmark goes on. */
export class Absent extends Error {}

function run(command, ...args) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${stderr}`);
  return { stdout, whole: (performance.now() - began) / 1000 };
}

const json = ({ stdout, whole }) => ({ ...JSON.parse(stdout), whole });

/** Null unless the command works. */
function answerOf(command, ...args) {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' });
  return status === 0 ? stdout : null;
}

export function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'pukeko-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The quickest of some tries, with its `time` by `secondsOf`. */
export function bestOf(repeats, attempt, secondsOf = ({ seconds }) => seconds.fit) {
  const tries = Array.from({ length: repeats }, attempt).map((result) => ({ ...result, time: secondsOf(result) }));
  return tries.sort((first, second) => first.time - second.time)[0];
}

const command = (words, { path, flags }) => [process.execPath, 'bin/pukeko.js', ...words, '-t', path, ...flags];

export const pukeko = (words, file) => json(run(...command([...words, '--json'], file)));
export const wholePukeko = (words, file) => run(...command(words, file));

/** The same as `pukeko`, with the peak resident memory in `megabytes`. */
export function watchedPukeko(words, file) {
  if (answerOf(GNU_TIME, '--version') === null) throw new Absent(`GNU time is not installed as ${GNU_TIME}.`);
  return inScratchFolder((folder) => {
    const result = json(run(GNU_TIME, '-f', '%M', '-o', join(folder, 'peak'), ...command([...words, '--json'], file)));
    return { ...result, megabytes: (Number(readFileSync(join(folder, 'peak'), 'utf8')) * 1024) / 1e6 };
  });
}

/** Weka's name and version. */
export function wekaTitle() {
  const version = answerOf('javac', '-version') !== null && answerOf('java', '-cp', WEKA_JAR, 'weka.core.Version');
  if (!version) throw new Absent(`Weka needs a JDK and ${WEKA_JAR}. WEKA_JAR names another jar.`);
  return `Weka ${version.split('\n')[0]}`;
}

export const wholeWeka = ({ path }) => run('java', '-cp', WEKA_JAR, 'weka.clusterers.SimpleKMeans', '-t', path);

export function weka([algorithm, ...flags], { path }) {
  const [wekaClass] = algorithmNamed(algorithm).wekaClasses;
  return json(run('java', '-Xmx8g', '-cp', WEKA_JAR, peerFile('WekaTimer.java'), wekaClass, path, ...flags));
}

/** The names and versions of some Python packages. */
export function pythonTitle(...packages) {
  const versions = JSON.parse(answerOf(PYTHON, peerFile('peers.py'), 'versions') ?? '{}');
  const titles = packages.map((name) => {
    const version = versions[name.toLowerCase()];
    if (!version) throw new Absent(`${name} is not installed for ${PYTHON}. PUKEKO_PYTHON names another Python.`);
    return `${name} ${version}`;
  });
  return titles.join(', ');
}

export const python = (job, { path }, ...more) =>
  json(run(PYTHON, peerFile('peers.py'), job, path, ...more.map(String)));
