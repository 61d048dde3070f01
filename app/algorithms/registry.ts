import { UsageError } from '../errors.ts';
import type { Algorithm, Declaration } from './algorithm.ts';
import { hdbscan } from './hdbscan/index.ts';
import { hierarchical } from './hierarchical/index.ts';
import { auto } from './auto/index.ts';
import { em } from './em/index.ts';
import { kmeans } from './kmeans/index.ts';
import { leiden } from './leiden/index.ts';
import { pca } from './pca/index.ts';
import { umap } from './umap/index.ts';
import { xmeans } from './xmeans/index.ts';
import { mixture } from './mixture/index.ts';

/** In the order that the window lists them. The first is its default. */
export const algorithms: readonly Algorithm[] = [
  auto,
  kmeans,
  em,
  xmeans,
  mixture,
  hdbscan,
  hierarchical,
  leiden,
  pca,
  umap,
];

/** By command name or Weka class name. */
export function findAlgorithm(name: string): Algorithm | undefined {
  return algorithms.find((algorithm) => algorithm.name === name || algorithm.wekaClasses.includes(name));
}

export function algorithmNamed(name: string): Algorithm {
  const algorithm = findAlgorithm(name);
  if (algorithm) return algorithm;
  throw new UsageError(`"${name}" is not an algorithm. Use one of ${algorithms.map((each) => each.name).join(', ')}.`);
}

export function declarationOf(algorithm: Algorithm): Declaration {
  const { name, kind, title, purpose, wekaClasses, paper, columnTypes, density, prepares = false, options } = algorithm;
  return { name, kind, title, purpose, wekaClasses, paper, columnTypes, density, prepares, options };
}
