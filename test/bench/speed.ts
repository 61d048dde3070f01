/** Measures speed and memory, as ratios to a peer in the same run. usage: npm run bench [-- peers scaling limits window] */
import { availableParallelism, cpus } from 'node:os';
import { bestOf, HAS_WEKA, peakMegabytes, pukeko, PYTHON, scikit, weka, wholePukeko, wholeWeka } from './runners.ts';
import { measureScatter } from './scatter.ts';
import { measureService } from './service.ts';
import { workload, WORKLOAD_FOLDER } from './workloads.ts';

const PEERS = {
  'scikit-learn': { run: scikit, installed: Boolean(PYTHON) },
  numpy: { run: scikit, installed: Boolean(PYTHON) },
  Weka: { run: weka, installed: HAS_WEKA },
};

/** The command, the input, the peer, how many times faster is the aim, and the figure that both sides report. */
const RACES = [
  ['kmeans -N 10', 'blobs-100k', 'scikit-learn', 2, 'squaredError'],
  ['kmeans -N 50', 'map-100k', 'scikit-learn', 2, 'squaredError'],
  ['em -N 10', 'blobs-100k', 'scikit-learn', 2, 'logLikelihood'],
  ['mixture -N 10 --covariance full', 'blobs-100k', 'scikit-learn', 2, 'logLikelihood'],
  ['pca', 'tall', 'scikit-learn', 2, 'componentCount'],
  ['pca', 'genes', 'scikit-learn', 2, 'componentCount'],
  ['xmeans -H 30 -I 10', 'blobs-100k', 'Weka', 50, 'clusterCount'],
  // How far Weka's search gets, and so how much there is to compute, depends on the draw.
  ['xmeans -H 30 -I 10', 'blobs-100k-b', 'Weka', 50, 'clusterCount'],
  ['xmeans -H 30 -I 10', 'blobs-100k-c', 'Weka', 50, 'clusterCount'],
  ['em', 'blobs-2k', 'Weka', 25, 'clusterCount'],
  ['kmeans -N 26', 'letter', 'scikit-learn', null, 'squaredError'],
  ['em -N 26', 'letter', 'scikit-learn', null, 'logLikelihood'],
  ['em -N 7', 'segment', 'Weka', null, 'clusterCount'],
  ['xmeans -H 30 -I 10', 'segment', 'Weka', null, 'clusterCount'],
];

/** The command, and inputs of which the second has ten times the rows. Iterations are capped to be the same on both. */
const GROWTHS = [
  ['kmeans -N 10 -I 8', 'blobs-100k', 'blobs-1m'],
  ['em -N 1 -I 2', 'blobs-100k', 'blobs-1m'],
  ['xmeans -L 10 -H 20 -M 8 -J 8', 'blobs-100k', 'blobs-1m'],
  ['mixture -N 10 --covariance full', 'blobs-100k', 'blobs-1m'],
  ['pca', 'blobs-100k', 'blobs-1m'],
  ['hdbscan', 'map-100k', 'map-1m'],
  ['auto', 'blobs-100k', 'blobs-1m'],
];

const digits = (value, count = 3) => String(Number(value.toPrecision(count)));
const line = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const verdict = (met, aim) => `${aim}, ${met ? 'met' : '**missed**'}`;

function heading(...names) {
  console.log();
  line(...names);
  line(...names.map(() => '---'));
}

function race(job, input, peerName, aim, ours, theirs, figures = () => '') {
  if (!workload(input)) return line(job, input, `skipped: ${input} is not installed`);
  const own = ours(workload(input));
  if (!PEERS[peerName].installed)
    return line(job, input, `${digits(own.time)} s`, `skipped: ${peerName} is not installed`);
  const peer = theirs(workload(input));
  const ratio = peer.time / own.time;
  const times = [`${digits(own.time)} s`, `${peerName} ${digits(peer.time)} s`, `${digits(ratio, 2)}×`];
  line(job, input, ...times, aim ? verdict(ratio >= aim, `${aim}×`) : '', figures(own, peer));
}

function peers() {
  heading('job', 'input', 'Pukeko', 'peer', 'faster by', 'aim', "result: ours, the peer's");
  for (const [job, input, peerName, aim, figure] of RACES) {
    const timed = (run) => (file) => bestOf(() => run(job.split(' '), file));
    const figures = (own, peer) =>
      [own[figure] ?? own.metrics[figure], peer.figure].map((value) => digits(value, 6)).join(', ');
    race(`\`${job}\``, input, peerName, aim, timed(pukeko), timed(PEERS[peerName].run), figures);
  }
  const loading = (run, words) => (file) =>
    bestOf(
      () => run(words, file),
      ({ seconds }) => seconds.load,
    );
  race('reading the file', 'blobs-1m', 'numpy', 2, loading(pukeko, ['pca']), loading(scikit, ['read']));
  const whole = (run) => (file) =>
    bestOf(
      () => run(file),
      (result) => result.whole,
    );
  race(
    'the whole `kmeans` command',
    'tiny',
    'Weka',
    1,
    whole((file) => wholePukeko(['kmeans'], file)),
    whole(wholeWeka),
  );
}

function scaling() {
  heading('job', 'inputs', 'time for 10× the rows (aim: 12×)', 'peak memory (aim: 10×)');
  for (const [job, ...inputs] of GROWTHS) {
    const each = (measure) => inputs.map((input) => measure(job.split(' '), workload(input)));
    const growth = ([small, large], unit, aim) =>
      small === null
        ? 'skipped: GNU time is not installed'
        : verdict(large / small <= aim, `${digits(small)} to ${digits(large)} ${unit}, ${digits(large / small, 2)}×`);
    const times = each((words, file) => bestOf(() => pukeko(words, file)).time);
    line(`\`${job}\``, inputs.join(', '), growth(times, 's', 12), growth(each(peakMegabytes), 'MB', 10));
  }
}

function limit(name, value, unit, most) {
  if (value === null) line(name, 'skipped: its tool is not installed');
  else line(name, `${digits(value)} ${unit}`, most ? verdict(value <= most, `${most} ${unit}`) : '');
}

function limits() {
  heading('measure', 'result', 'aim');
  const seconds = (job, input) => bestOf(() => pukeko(job.split(' '), workload(input))).time;
  limit(
    'peak memory of `kmeans -N 10` on blobs-1m',
    peakMegabytes(['kmeans', '-N', '10'], workload('blobs-1m')),
    'MB',
    600,
  );
  limit('`hdbscan` on map-100k', seconds('hdbscan', 'map-100k'), 's', 3);
  limit('`auto` on map-5k', seconds('auto', 'map-5k'), 's', 2);
  limit('`auto` on blobs-100k', seconds('auto', 'blobs-100k'), 's', 15);
  const [plain, tree] = ['', ' -use-kdtree'].map((flag) => seconds(`xmeans -L 1000 -H 1000${flag}`, 'map-100k'));
  limit('speed-up of `xmeans -L 1000 -H 1000` on map-100k by its kd-tree', plain / tree, '×');
}

async function window() {
  heading('measure', 'result', 'aim');
  for (const input of ['blobs-100k', 'blobs-1m']) workload(input);
  const service = await measureService(WORKLOAD_FOLDER);
  limit('longest wait of a request during a million-row job', service.worstRequestWaitMilliseconds, 'ms', 100);
  limit('cancelling a run', service.cancelMilliseconds, 'ms', 200);
  limit('a page of 10,000 runs, searched or sorted', service.list10000RunsMilliseconds, 'ms', 100);
  for (const step of ['save', 'reopen']) {
    const [small, large] = [service[`${step}Seconds100k`], service[`${step}Seconds1m`]];
    limit(`time to ${step} a run on blobs-1m (${digits(large)} s), against blobs-100k`, large / small, '×', 12);
  }
  limit('painting a scatter plot of 100,000 points', await measureScatter(WORKLOAD_FOLDER), 's', 1);
}

const parts = { peers, scaling, limits, window };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !(name in parts));
if (unknown) throw new Error(`"${unknown}" is not a part of the benchmark. Use ${Object.keys(parts).join(', ')}.`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of chosen) await parts[name]();
