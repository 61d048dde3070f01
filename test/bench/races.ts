/**
 * The rows that race a peer. A race has `title()`, which names the peer, and `peer(file, ours, repeats)`, which gives its
 * `time`, a `result` that compares the two answers, and `fault` where ours is the worse.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../app/data/random.ts';
import { adjustedRand } from '../../app/evaluation/agreement.ts';
import { readTableFile } from '../../main/files/tables.ts';
import * as run from './runners.ts';
import { digits, seconds } from './table.ts';
import { workload } from './workloads.ts';

const { Absent, bestOf, inScratchFolder, pukeko, python, pythonTitle } = run;

/** `aim` is how many times faster than the peer Pukeko should be. */
export function race(name, job, input, aim, { title, peer, ours, measure = `\`${job}\`` }) {
  const words = job.split(' ');
  const figures = ({ repeats, alone }) => {
    const file = workload(input);
    const own = ours ? ours(words, file, repeats) : bestOf(repeats, () => pukeko(words, file));
    if (alone) return { pukeko: seconds(own.time) };
    let peerTitle;
    try {
      peerTitle = title();
    } catch (error) {
      if (error instanceof Absent) return { pukeko: seconds(own.time), absent: error.message };
      throw error;
    }
    const { time, result, fault } = peer(file, { ...own, words }, repeats);
    const ratio = time / own.time;
    const misses = [ratio < aim && `${digits(ratio)}× its peer's speed, and the aim is ${aim}×`, fault];
    return { pukeko: seconds(own.time), peer: `${peerTitle}: ${seconds(time)}`, ratio, result, misses };
  };
  return { name, measure: `${measure}, ${input}`, figures };
}

const FIGURE_NAMES = { squaredError: 'squared error', logLikelihood: 'log-likelihood', clusterCount: 'clusters' };

/** Sets one figure of our answer beside the peer's. */
function beside(figure, ours, { time, figure: theirs }) {
  return {
    time,
    result: `${FIGURE_NAMES[figure]} ${digits(ours[figure] ?? ours.metrics[figure], 6)} / ${digits(theirs, 6)}`,
  };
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

export const scikit = {
  title: () => pythonTitle('scikit-learn'),
  peer(file, ours, repeats) {
    const [job, k] = [ours.algorithm, ours.options.clusters];
    const starts = job === 'kmeans' ? startRows(file.path, k) : [];
    const peer = bestOf(repeats, () => python(job, file, k, ...starts));
    return beside(job === 'kmeans' ? 'squaredError' : 'logLikelihood', ours, peer);
  },
};

export const weka = {
  title: run.wekaTitle,
  peer: (file, ours, repeats) =>
    beside(
      'clusterCount',
      ours,
      bestOf(repeats, () => run.weka(ours.words, file)),
    ),
};

/** The largest difference, as a share of the exact value. */
const worstError = (values, exact) => Math.max(...values.map((value, index) => Math.abs(value / exact[index] - 1)));
const errorText = (error) => (error < 1e-9 ? 'equal' : `within ${digits(100 * error, 1)}%`);

export const numpy = {
  title: () => pythonTitle('NumPy'),
  peer(file, { eigenvalues }, repeats) {
    const { time, figure } = bestOf(repeats, () => python('pca', file));
    const error = worstError(eigenvalues, figure);
    return {
      time,
      result: `eigenvalues ${errorText(error)}`,
      fault: !(error < 1e-9) && "its eigenvalues are not NumPy's",
    };
  },
};

export const randomised = {
  title: () => `${pythonTitle('scikit-learn')}, randomised`,
  peer(file, { eigenvalues, options }, repeats) {
    const { time } = bestOf(repeats, () => python('leading', file, options.leading));
    const error =
      eigenvalues.length === options.leading ? worstError(eigenvalues, python('pca', file).figure) : Infinity;
    const result = `eigenvalues ${errorText(error)}${error < 1e-9 ? ' to' : ' of'} the exact ones`;
    return { time, result, fault: !(error <= 1e-3) && 'its eigenvalues are more than 0.1% off' };
  },
};

export const fastcluster = (linkage) => ({
  title: () => pythonTitle('fastcluster'),
  peer(file, { heights, assignments, clusterCount }, repeats) {
    const { time, figure } = bestOf(repeats, () => python('tree', file, linkage, clusterCount));
    const same =
      heights.length === figure.heights.length &&
      worstError(heights, figure.heights) < 1e-9 &&
      adjustedRand(Int32Array.from(assignments), Int32Array.from(figure.assignments)) > 1 - 1e-12;
    return { time, result: same ? 'the same tree' : 'another tree', fault: !same && "its tree is not fastcluster's" };
  },
});

/** These peers compile for half a minute first, so their repeats share a process. `save` hands them our answer to judge. */
const judged = (job, figureName, allowance, save) => (file, ours, repeats) =>
  inScratchFolder((folder) => {
    const { seconds: times, figure } = python(job, file, repeats, save(folder, file, ours));
    const fault =
      !(figure[0] >= figure[1] - allowance) && `its ${figureName} is more than ${allowance} below the peer's`;
    return { time: times.fit, result: `${figureName} ${figure.map((value) => value.toFixed(4)).join(' / ')}`, fault };
  });

export const umapLearn = {
  title: () => pythonTitle('umap-learn'),
  peer: judged('umap', 'trustworthiness', 0.005, (folder, file, { words }) => {
    pukeko([...words, '--out', join(folder, 'map.csv')], file);
    return join(folder, 'map.csv');
  }),
};

/** The allowance is for our clusters being judged on the peer's graph, which is not quite the one that they came from. */
export const leidenalg = {
  title: () => pythonTitle('umap-learn', 'leidenalg'),
  peer: judged('leiden', 'modularity', 0.001, (folder, _file, { assignments }) => {
    writeFileSync(join(folder, 'clusters.json'), JSON.stringify(assignments));
    return join(folder, 'clusters.json');
  }),
};

const loadTime = (result) => result.seconds.load;
const wholeTime = (result) => result.whole;

export const reading = {
  measure: 'reading the file',
  title: () => pythonTitle('NumPy'),
  ours: (words, file, repeats) => bestOf(repeats, () => pukeko(words, file), loadTime),
  peer: (file, _ours, repeats) => bestOf(repeats, () => python('read', file), loadTime),
};

export const wholeCommand = {
  measure: 'the whole `kmeans` command',
  title: run.wekaTitle,
  ours: (words, file, repeats) => bestOf(repeats, () => run.wholePukeko(words, file), wholeTime),
  peer: (file, _ours, repeats) => bestOf(repeats, () => run.wholeWeka(file), wholeTime),
};
