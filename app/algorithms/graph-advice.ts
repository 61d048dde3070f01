/** Warnings about distances between rows whose columns are taken as they are. */
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import { sum } from '../data/sum.ts';
import { filledInSpace } from './advice.ts';
import { featureWidths } from './embedding.ts';
import type { GraphModel } from './graph-model.ts';
import type { Advice } from './summary.ts';

const SAMPLED_ROWS = 500;
/** A column with this share of the variance all but decides who the neighbours are. */
const DOMINANT = 0.95;

function dominantColumn({ features, space, index: { points, columns, cells } }: GraphModel): Advice[] {
  const rows = sampleRows(cells.length, SAMPLED_ROWS, new Random(1));
  const variances = new Float64Array(columns).map((_, column) => {
    let [total, squares] = [0, 0];
    for (const row of rows) {
      const offset = points[row * columns + column] - points[rows[0] * columns + column];
      total += offset;
      squares += offset ** 2;
    }
    return squares - total ** 2 / rows.length;
  });
  const widths = featureWidths(features, space);
  const least = DOMINANT * sum(variances);
  let end = 0;
  const dominant = widths.findIndex((width) => {
    end += width;
    return width === 1 && variances[end - 1] > least;
  });
  if (dominant < 0 || columns === 1) return [];
  const message =
    `"${features[dominant].name}" holds nearly all of the variance, so the other columns hardly count in the distances. ` +
    'To give each the same say, prepare them with scale=standard.';
  return [{ message }];
}

function wideNeighbourhoods({ options, index }: GraphModel): Advice[] {
  const rows = index.cells.length;
  const fewer = Math.max(3, Math.round(Math.sqrt(rows)));
  if (2 * options.neighbours <= rows || fewer >= Math.min(rows, options.neighbours)) return [];
  const message = `Each neighbourhood holds more than half of the ${rows} rows, which blurs any groups among them.`;
  return [{ message, remedy: { label: `Use ${fewer} neighbours`, options: { neighbours: fewer } } }];
}

export function graphAdvice(model: GraphModel): Advice[] {
  return [...dominantColumn(model), ...wideNeighbourhoods(model), ...filledInSpace(model)];
}
