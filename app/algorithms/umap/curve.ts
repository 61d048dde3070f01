/** On the map, two rows at a distance d are neighbours with the probability 1 / (1 + a d^2b). */
export interface Curve {
  readonly a: number;
  readonly b: number;
}

const SAMPLES = 300;
const REACH = 3;
const STEPS = 40;

/** The least-squares fit to 1 up to `minDistance` and an exponential fall from there, by half steps of Gauss and Newton. */
export function curveFor(minDistance: number): Curve {
  let [logA, b] = [0, 1];
  for (let step = 0; step < STEPS; step++) {
    let [aa, ab, bb, towardsA, towardsB] = [0, 0, 0, 0, 0];
    for (let sample = 1; sample < SAMPLES; sample++) {
      const distance = (REACH * sample) / (SAMPLES - 1);
      const logSquare = 2 * Math.log(distance);
      const fitted = 1 / (1 + Math.exp(logA + b * logSquare));
      const error = Math.min(1, Math.exp(minDistance - distance)) - fitted;
      const slope = -fitted * (1 - fitted);
      aa += slope * slope;
      ab += slope * slope * logSquare;
      bb += (slope * logSquare) ** 2;
      towardsA += slope * error;
      towardsB += slope * logSquare * error;
    }
    const divisor = 2 * (aa * bb - ab * ab);
    logA += (bb * towardsA - ab * towardsB) / divisor;
    b += (aa * towardsB - ab * towardsA) / divisor;
  }
  return { a: Math.exp(logA), b };
}
