/** The components of Gaussian mixtures. */
import { indexOfLargest } from '../../../data/features.ts';
import { rowRange } from '../../../data/sampling.ts';
import { numericColumn, type Column, type Matrix } from '../../../data/table.ts';
import type { Engine } from '../../../kernels/engine.ts';
import { part } from '../../mixture/components.ts';
import { fitOfGroups, runEm } from '../../mixture/em.ts';
import { familiesFor } from '../../mixture/fit.ts';
import { varianceFloors } from '../../mixture/floors.ts';
import { Observations } from '../../mixture/observations.ts';
import { columnOf } from '../sample.ts';

/** Beyond this, a mixture's covariances cost much, and the rows seldom fix them. */
export const MOST_GAUSSIAN_COLUMNS = 20;
const EM = { iterations: 15, tolerance: 1e-3 };
/** Where components overlap, EM moves their boundary for long after BIC can choose. */
const POLISH = { iterations: 30, tolerance: 1e-5 };
/** No component is narrower than a hundredth of its column. */
const LEAST_VARIANCE = 1e-4;

/** The points in the form that a mixture takes. */
export function mixtureInput(points: Matrix, nominal: readonly Column[] = []) {
  const numeric = [...rowRange(points.columns)];
  const columns = numeric.map((column) => numericColumn(String(column), columnOf(points, column)));
  const labelStarts = [0];
  for (const { labels } of nominal) labelStarts.push(labelStarts[labelStarts.length - 1] + labels.length);
  return {
    table: { name: '', rowCount: points.rows, columns: [...columns, ...nominal], weights: null },
    layout: {
      ...{ numeric, offsets: numeric.map(() => 0), labelStarts, labelCount: labelStarts[nominal.length] },
      nominal: nominal.map((_, place) => numeric.length + place),
    },
  };
}

/** That form, with the least variances and the shapes to choose among. Without numbers, all shapes are the same. */
export function mixtureGround(points: Matrix, nominal: readonly Column[] = []) {
  const { table, layout } = mixtureInput(points, nominal);
  const families = familiesFor(points.columns > 0 ? 'auto' : 'diagonal', points.rows, points.columns);
  return { table, layout, families, floors: varianceFloors(table, layout, LEAST_VARIANCE) };
}

/** Of the mixtures that EM reaches from these starts, in any shape, the one that BIC prefers. */
export function gaussianPartition(engine: Engine, points: Matrix, starts: readonly Int32Array[]): Int32Array {
  const { table, layout, families, floors } = mixtureGround(points);
  return engine.arena.scope(() => {
    const observations = new Observations(engine, table, layout, () => false);
    const fits = starts.map((groups) =>
      runEm(observations, fitOfGroups(observations, groups, families, floors).components, { ...EM, floors }),
    );
    const best = fits[indexOfLargest(fits.map(({ bic }) => bic))];
    const { components } = runEm(observations, best.components, { ...POLISH, floors });
    const { columns, values } = observations.scores(components);
    return rowRange(points.rows).map((row) => indexOfLargest(part(values, row, columns)));
  });
}
