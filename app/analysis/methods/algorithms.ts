/** Each algorithm and its options in a paper's words. An option that has no words here is still stated, if it was changed. */
import type { Algorithm, Model } from '../../algorithms/algorithm.ts';
import { parseRange } from '../../algorithms/auto/options.ts';
import { DEFAULT_DISTANCE, parseDistance } from '../../algorithms/centroid/distance-spec.ts';
import type { OptionValue, OptionValues } from '../../algorithms/options.ts';
import { counted, decimal } from '../../text.ts';
import { searched } from './auto.ts';
import { series, type Part } from './prose.ts';
import { PAPERS, type Cite } from './references.ts';

/** Options that change a report or a file, and no result. */
export const COSMETIC = new Set(
  'show-deviations verbose old-report debug write-centres use-kdtree kdtree name-terms short-names'.split(' '),
);

interface Given {
  /** An option's value. One that has been read counts as stated. */
  readonly read: (name: string) => OptionValue;
  readonly cite: Cite;
  /** The short citation of the algorithm's own paper. */
  readonly paper: string;
  /** The clusters or components that came of it. */
  readonly count: number;
}

/** It follows "by". */
type Phrase = (given: Given) => string;

const capital = (word: string) => word[0].toUpperCase() + word.slice(1);

function wekaDistance(text: OptionValue, unit = 'its range'): string {
  const { kind, scaled, range, inverted } = parseDistance(String(text), ['euclidean', 'manhattan', 'chebyshev']);
  const whole = range === DEFAULT_DISTANCE.range && !inverted;
  const some = whole ? '' : ` over ${inverted ? 'all but ' : ''}fitted columns ${range}`;
  return `${capital(kind)} distance${some}${scaled ? ` (each numeric column scaled by ${unit})` : ''}`;
}

const PHRASES: Partial<Record<string, Phrase>> = {
  auto({ read }) {
    // The sentences that follow this one state them.
    ['method', 'scale'].forEach(read);
    const range = parseRange(String(read('clusters')));
    const asked = range && (range.fewest === range.most ? range.most : `${range.fewest} to ${range.most}`);
    return `Pukeko's automatic search${asked ? `, asked for ${asked}` : ''}`;
  },
  kmeans({ read, cite, paper, count }) {
    const start = read('init') === 'random' ? 'random' : 'k-means++';
    const starts =
      read('restarts') === 1 ? `from one ${start} start` : `keeping the best of ${read('restarts')} ${start} starts`;
    const seeding = start === 'random' ? '' : ` (${cite(PAPERS.kmeansPlusPlus)})`;
    return `k-means (${paper}) with ${read('clusters') === count ? '' : `k = ${read('clusters')} and `}${wekaDistance(read('distance'))}, ${starts}${seeding}`;
  },
  xmeans({ read, cite, paper }) {
    const score = read('criterion') === 'bic' ? `BIC (${cite(PAPERS.bic)})` : "Weka's score";
    const scaling = read('criterion') === 'bic' ? 'its spread within clusters' : undefined;
    const distance = wekaDistance(read('distance'), scaling);
    const range = `between ${read('min-clusters')} and ${read('max-clusters')}`;
    return `X-means (${paper}) with ${distance}, the number being chosen ${range} by ${score}`;
  },
  em({ read, paper }) {
    const chosen = read('clusters') === -1 ? ', the number being chosen by cross-validated likelihood' : '';
    return `a mixture model with independent columns, fitted by expectation–maximisation (${paper})${chosen}`;
  },
  mixture({ read, cite, paper }) {
    const shape = read('covariance');
    const chosen = series([
      read('clusters') === -1 && 'number of components',
      shape === 'auto' && 'form of the covariances',
    ]);
    const model = `a Gaussian mixture model (${paper})${shape === 'auto' ? '' : ` with ${shape} covariances`}`;
    return chosen ? `${model}, the ${chosen} being chosen by BIC (${cite(PAPERS.bic)})` : model;
  },
  hdbscan({ read, paper }) {
    const [size, samples, scale] = [read('min-cluster-size'), read('min-samples'), read('scale')];
    const columns = { standard: ' on standardised columns', range: ' on columns scaled to their range' }[String(scale)];
    const selection = read('selection') === 'eom' ? 'excess-of-mass selection' : 'leaf selection';
    const neighbourhood = `neighbourhoods of ${samples === -1 ? size : samples} rows`;
    return `HDBSCAN (${paper})${columns ?? ''}, with a smallest cluster of ${size} rows, ${neighbourhood} and ${selection}`;
  },
  hierarchical({ read, cite, paper }) {
    read('clusters');
    const [linkage, distance] = [read('linkage'), String(read('distance'))];
    const link = linkage === 'ward' ? `Ward's linkage (${cite(PAPERS.ward)})` : `${linkage} linkage`;
    const named = ['euclidean', 'manhattan'].includes(distance) ? capital(distance) : distance;
    const measure = distance === 'gower' ? `Gower's distance (${cite(PAPERS.gower)})` : `${named} distance`;
    return `agglomerative hierarchical clustering (${paper}) with ${link} and ${measure}`;
  },
  leiden: ({ read, paper }) =>
    `the Leiden algorithm (${paper}) at resolution ${read('resolution')}, on a graph with neighbourhoods of ${read('neighbours')} rows`,
  umap: ({ read, paper }) =>
    `UMAP (${paper}) with neighbourhoods of ${read('neighbours')} rows and a minimum distance of ${read('min-distance')}`,
  pca({ read, cite, paper }) {
    const [share, most] = [Number(read('variance')), Number(read('components'))];
    const limit = most === -1 ? '' : `at most ${counted(most, 'component')}`;
    const cover = `enough ${limit ? '' : 'components '}to cover ${decimal(100 * share)}% of the variance`;
    const kept = share < 1 ? `${limit && `${limit}, or `}${cover}` : limit;
    return [
      `principal component analysis (${paper}) of the ${read('centre-only') ? 'covariance' : 'correlation'} matrix`,
      ...(kept ? [`keeping ${kept}`] : []),
      ...(read('rotate') === 'varimax' ? [`with varimax rotation (${cite(PAPERS.varimax)})`] : []),
    ].join(', ');
  },
};

/** How a method that was published with no way to label new rows does so here. */
const LABELLING: Partial<Record<string, string>> = {
  hierarchical: 'each new row took the cluster of its nearest training row',
  auto: 'each new row took the cluster that its nearest training rows voted for',
  leiden: 'each new row took the cluster that its nearest training rows voted for',
  hdbscan: 'each new row took the cluster of its nearest training row, if it lay near enough',
};

export function labellingWords(model: Model): Part {
  return (model.algorithm !== 'auto' || searched(model)) && LABELLING[model.algorithm];
}

/** The method, and then whatever else was set. */
export function methodWords(
  algorithm: Algorithm,
  model: Model,
  count: number,
  cite: Cite,
): { by: string; settings: Part } {
  const { options } = model;
  if (algorithm.name === 'auto' && !searched(model)) {
    return { by: `an earlier form of Pukeko's automatic search, with random seed ${options.seed}`, settings: false };
  }
  const stated = new Set([...COSMETIC, 'seed']);
  const read = (name: string) => (stated.add(name), options[name]);
  const paper = cite(algorithm.paper.citation);
  const by = PHRASES[algorithm.name]?.({ read, cite, paper, count }) ?? `Pukeko's “${algorithm.title}” (see ${paper})`;
  const others = Object.entries(algorithm.options)
    .filter(([name, option]) => !stated.has(name) && options[name] !== option.default)
    .map(([name, option]) => {
      const value = options[name];
      const special = 'special' in option && option.special?.value === value && option.special.meaning;
      return `“${option.label}” ${value === true ? 'on' : value === false ? 'off' : `at ${special || value}`}`;
    });
  const changed = others.length > 0 && `other settings were the defaults, except for ${series(others)}`;
  return { by: 'seed' in options ? `${by}, with random seed ${options.seed}` : by, settings: changed };
}

/** What the algorithm did with the cells that no step had filled. It follows "were". */
export function gapWords({ algorithm, options, features }: Model): string | undefined {
  if (options['keep-missing']) return 'taken to be as distant as possible';
  if (options.distance === 'gower') return 'skipped in each distance';
  if (algorithm === 'mixture' || algorithm === 'auto') return undefined;
  const types = features.filter(({ missing }) => missing > 0).map(({ type }) => type);
  const fills = [types.some((type) => type !== 'nominal') && 'mean', types.includes('nominal') && 'commonest label'];
  return `replaced by their column's ${series(fills, 'or')}`;
}

/** Whether Weka has these options, and so gives this result. */
export function followsWeka({ wekaClasses }: Algorithm, options: OptionValues): boolean {
  const own = { init: 'random', restarts: 1, criterion: 'weka', rotate: 'none', leading: -1, 'min-deviations': '' };
  return wekaClasses.length > 0 && Object.entries(own).every(([name, value]) => (options[name] ?? value) === value);
}
