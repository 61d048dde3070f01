/** Steps that fill missing cells. The nearest rows are those of Troyanskaya et al. (2001), without weights. */
import { momentsOf } from '../../data/moments.ts';
import { knownValues, median } from '../../data/order.ts';
import { Random } from '../../data/random.ts';
import { sampleRows } from '../../data/sampling.ts';
import { perColumn, type CellStep } from '../step.ts';

const NEIGHBOURS = 5;
/** The model keeps the rows that it fills from, so their number is bounded. */
const MOST_DONORS = 1000;

function filling(name: string, fillOf: (values: Float64Array) => number): CellStep<{ fills: Float64Array }> {
  return {
    name: `impute=${name}`,
    label: `Fill gaps with the ${name}`,
    help: `Fills each missing cell with its column's ${name}.`,
    describe: () => `missing cells were filled with their column's ${name}`,
    dates: true,
    keepsUnit: true,
    learn: (columns) => ({ fills: perColumn(columns, fillOf) }),
    accepts: ({ fills }, columnCount) => fills?.length === columnCount,
    change({ fills }, columns) {
      columns.forEach(({ values }, index) => {
        for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) values[row] = fills[index];
      });
    },
  };
}

export const imputeMean = filling('mean', (values) => momentsOf(values).mean);

export const imputeMedian = filling('median', (values) => {
  const known = knownValues(values);
  return known.length === 0 ? 0 : median(known);
});

/** `donors` is row-major, and keeps its missing cells. */
type Donors = Record<'means' | 'deviations' | 'donors', Float64Array>;

/** To each donor, the mean squared difference in deviations, over the cells that both have. NaN without any. */
function distancesFrom(cells: Float64Array, { deviations, donors }: Donors): Float64Array {
  const width = cells.length;
  return new Float64Array(donors.length / width).map((_, donor) => {
    let [squares, shared] = [0, 0];
    for (let column = 0, at = donor * width; column < width; column++, at++) {
      const difference = (cells[column] - donors[at]) / deviations[column];
      if (Number.isNaN(difference)) continue;
      squares += difference * difference;
      shared++;
    }
    return squares / shared;
  });
}

/** The mean of the column over the nearest donors that have it. The earlier donor wins a tie. */
function fillFrom(distances: Float64Array, column: number, { means, donors }: Donors): number {
  const valueOf = (donor: number) => donors[donor * means.length + column];
  const nearest: number[] = [];
  for (let donor = 0; donor < distances.length; donor++) {
    if (Number.isNaN(distances[donor] + valueOf(donor))) continue;
    let place = nearest.length;
    while (place > 0 && distances[nearest[place - 1]] > distances[donor]) place--;
    if (place === NEIGHBOURS) continue;
    nearest.splice(place, 0, donor);
    if (nearest.length > NEIGHBOURS) nearest.pop();
  }
  return nearest.length === 0
    ? means[column]
    : nearest.reduce((sum, donor) => sum + valueOf(donor), 0) / nearest.length;
}

export const imputeNearest: CellStep<Donors> = {
  name: 'impute=nearest',
  label: 'Fill gaps from similar rows',
  help: `Fills each missing cell with the mean of the ${NEIGHBOURS} nearest rows that have it, out of at most 1,000.`,
  describe: () => `missing cells were filled with the mean of the ${NEIGHBOURS} nearest rows`,
  dates: true,
  keepsUnit: true,
  learn(columns, { rowCount }) {
    const moments = columns.map(({ values }) => momentsOf(values));
    const rows = sampleRows(rowCount, MOST_DONORS, new Random(1));
    const donors = new Float64Array(rows.length * columns.length);
    columns.forEach(({ values }, index) =>
      rows.forEach((row, at) => (donors[at * columns.length + index] = values[row])),
    );
    return {
      means: Float64Array.from(moments, ({ mean }) => mean),
      deviations: Float64Array.from(moments, ({ variance }) => Math.sqrt(variance) || 1),
      donors,
    };
  },
  gapsIn: 'donors',
  accepts: ({ means, deviations, donors }, columnCount) =>
    means?.length === columnCount && deviations?.length === columnCount && (donors?.length ?? NaN) % columnCount === 0,
  change(facts, columns, { rowCount, progress }) {
    const cells = new Float64Array(columns.length);
    for (let row = 0; row < rowCount; row++) {
      for (let index = 0; index < columns.length; index++) cells[index] = columns[index].values[row];
      if (!cells.includes(NaN)) continue;
      progress({ message: 'Filling missing cells', fraction: row / rowCount });
      const distances = distancesFrom(cells, facts);
      cells.forEach((cell, index) => {
        if (Number.isNaN(cell)) columns[index].values[row] = fillFrom(distances, index, facts);
      });
    }
  },
};
