import { total } from './fits.ts';

/** The distance rule of the centroid algorithms, written out plainly. */
export function plainDistance(space, features, row, centre) {
  const differences = features.map(({ type }, column) => {
    if (type === 'nominal') return row[column] === centre[column] ? 0 : space.mismatch;
    const scaled = (value) => (value - space.offsets[column]) / (space.divisors[column] || Infinity);
    return Math.abs(scaled(row[column]) - scaled(centre[column]));
  });
  if (space.distance === 'chebyshev') return Math.max(...differences);
  return space.distance === 'manhattan'
    ? total(differences)
    : Math.sqrt(total(differences.map((value) => value * value)));
}
