/** Agglomerative merge trees, equal to those of SciPy's `linkage` and R's `hclust`. */
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { chainJoins, matrixCells } from './chain.ts';
import { Targets, type Measure } from './distances.ts';
import type { Merges } from './joins.ts';
import { singleJoins } from './single.ts';
import { wardJoins } from './ward.ts';

export const LINKAGES = ['ward', 'average', 'complete', 'single'] as const;
export type Linkage = (typeof LINKAGES)[number];

export interface TreeMethod extends Measure {
  readonly linkage: Linkage;
}

/** Up to here a matrix of distances is small, and Ward's tree uses one, so that ties fall as they do in SciPy. */
const FEW_ROWS = 2000;

function storesMatrix(rows: number, { linkage, distance }: TreeMethod): boolean {
  return linkage !== 'single' && (linkage !== 'ward' || distance !== 'euclidean' || rows <= FEW_ROWS);
}

export function mergeTreeBytes(rows: number, columns: number, method: TreeMethod): number {
  return 8 * (rows * (3 * columns + 16) + (storesMatrix(rows, method) ? matrixCells(rows) : 0));
}

/** There is at least one point. Only under Gower's distance may a coordinate be missing. */
export function mergeTree(
  engine: Engine,
  points: Matrix,
  method: TreeMethod,
  onProgress: (share: number) => void = () => undefined,
): Merges {
  const { linkage } = method;
  return engine.arena
    .scope(() => {
      if (linkage === 'ward' && !storesMatrix(points.rows, method)) return wardJoins(engine, points, onProgress);
      const targets = new Targets(engine, points, method);
      return linkage === 'single'
        ? singleJoins(engine, targets, onProgress)
        : chainJoins(engine, targets, linkage, onProgress);
    })
    .toMerges();
}
