/**
 * The varimax rotation: Kaiser (1958), Psychometrika 23(3), with his normalisation. All the components turn at once, to
 * the rotation nearest the criterion's gradient (Jennrich, 2001, Psychometrika 66(2)).
 */
import { rowRange } from '../../data/sampling.ts';
import { sum } from '../../data/sum.ts';
import type { Engine } from '../../kernels/engine.ts';
import { symmetricEigen } from '../../linalg/eigen.ts';
import { copyOut, pack, packedProducts, products, transposed, viewOf, type View } from '../../linalg/packed.ts';
import { asRows, allocateVectors, vectorAt } from '../../linalg/products.ts';
import { orient } from '../../linalg/scatter.ts';
import type { OnProgress } from '../../linalg/tridiagonal.ts';
import type { PcaModel } from './model.ts';

/** It stops at this relative gain, as R does, so that the loadings are those of psych::principal. */
const LEAST_GAIN = 1e-5;
/** A rotation that one more turn would better by this share has stalled, and not settled. */
const STUCK_GAIN = 0.01;
const MOST_TURNS = 1000;
/** A vector of which less than this share is new has no direction of its own. */
const LEAST_NEW = 1e-8;
/** A column with less than this share of the largest communality lies outside the components, and has no say. */
const LEAST_COMMUNALITY = 1e-24;

const rowOf = ({ values, rowStep, columns }: View, row: number) =>
  values.subarray(row * rowStep, row * rowStep + columns);

/** The orthogonal factor of a square matrix's polar decomposition, and the sum of its singular values. */
function nearestRotation(engine: Engine, square: View): { rotation: View; strength: number } {
  const size = square.rows;
  const { values, vectors } = symmetricEigen(engine, copyOut(products(engine, square, square)));
  const left = viewOf(engine.arena.copyFloats(vectors.values), size, size);
  const images = products(engine, left, transposed(square));
  const right = allocateVectors(engine, size, size);
  for (let index = 0; index < size; index++) {
    const vector = vectorAt(right, index);
    vector.set(rowOf(images, index));
    // Where the matrix is singular, any direction that is left will do.
    for (let axis = 0; !(engine.call('orthonormalise', right.values, right.stride, 0, index) > LEAST_NEW); axis++) {
      vector.fill(0)[axis] = 1;
    }
  }
  const strength = sum(values.map((value) => Math.sqrt(Math.max(0, value))));
  return { rotation: products(engine, transposed(left), transposed(asRows(right))), strength };
}

/** Gives every column of the loadings unit length, so that each input has the same say. */
function normalised(engine: Engine, { rows, columns, values }: View): View {
  const communalities = new Float64Array(columns);
  for (let at = 0; at < values.length; at++) communalities[at % columns] += values[at] ** 2;
  const least = LEAST_COMMUNALITY * communalities.reduce((first, second) => Math.max(first, second));
  const factors = communalities.map((communality) => (communality > least ? 1 / Math.sqrt(communality) : 0));
  return viewOf(engine.arena.copyFloats(values.map((value, at) => value * factors[at % columns])), rows, columns);
}

/** Replaces a component's loadings by the criterion's gradient in them. */
function toGradient(loadings: Float64Array): void {
  let squares = 0;
  for (let input = 0; input < loadings.length; input++) squares += loadings[input] * loadings[input];
  const mean = squares / loadings.length;
  for (let input = 0; input < loadings.length; input++) loadings[input] *= loadings[input] * loadings[input] - mean;
}

/** Kaiser's best angle for two components alone, and what the criterion gains by it. */
function bestAngle(first: Float64Array, second: Float64Array): { angle: number; gain: number } {
  let [sumU, sumV, along, across] = [0, 0, 0, 0];
  for (let input = 0; input < first.length; input++) {
    const u = first[input] ** 2 - second[input] ** 2;
    const v = 2 * first[input] * second[input];
    sumU += u;
    sumV += v;
    along += u * u - v * v;
    across += 2 * u * v;
  }
  along -= (sumU ** 2 - sumV ** 2) / first.length;
  across -= (2 * sumU * sumV) / first.length;
  return { angle: Math.atan2(across, along) / 4, gain: (Math.hypot(across, along) - along) / 4 };
}

/**
 * A symmetric table, such as any of two columns, starts where the criterion has no slope, though it is at its lowest.
 * This turns the first pair of components that would gain more than `least`, and says whether there was one.
 */
function turnStuckPair(rotation: View, rotated: View, least: number): boolean {
  for (let first = 0; first < rotated.rows; first++) {
    for (let second = 0; second < first; second++) {
      const { angle, gain } = bestAngle(rowOf(rotated, first), rowOf(rotated, second));
      if (gain <= least) continue;
      const [x, y] = [rowOf(rotation, first), rowOf(rotation, second)];
      const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
      x.forEach((old, at) => ([x[at], y[at]] = [cosine * old + sine * y[at], cosine * y[at] - sine * old]));
      return true;
    }
  }
  return false;
}

/** The rotation, in the arena, whose product with the loadings (a row for each component) makes them simplest. */
function varimax(engine: Engine, loadings: View, onProgress: OnProgress): View {
  const { rows: size } = loadings;
  const start = normalised(engine, loadings);
  const current = viewOf(engine.arena.floats(size * size), size, size);
  for (let index = 0; index < size; index++) current.values[index * (size + 1)] = 1;
  const [byComponent, byInput] = [pack(engine, start), pack(engine, transposed(start))];
  const rotate = () => packedProducts(engine, pack(engine, current), byInput);
  for (let turn = 0, before = 0; size > 1 && turn < MOST_TURNS; turn++) {
    onProgress(Math.log1p(turn) / Math.log1p(MOST_TURNS));
    const reached = engine.arena.scope(() => {
      const gradient = rotate();
      for (let component = 0; component < size; component++) toGradient(rowOf(gradient, component));
      const { rotation, strength } = nearestRotation(
        engine,
        packedProducts(engine, pack(engine, gradient), byComponent),
      );
      current.values.set(rotation.values);
      return strength;
    });
    const settled = reached <= before * (1 + LEAST_GAIN);
    const least = STUCK_GAIN * reached + LEAST_NEW;
    if (settled && !engine.arena.scope(() => turnStuckPair(current, rotate(), least))) break;
    before = settled ? 0 : reached;
  }
  return current;
}

/** The kept components, rotated and then ordered by their variances. Their scores stay uncorrelated. */
export function rotateComponents(
  engine: Engine,
  { eigenvalues, componentCount, loadings }: Pick<PcaModel, 'eigenvalues' | 'componentCount' | 'loadings'>,
  onProgress: OnProgress,
): Pick<PcaModel, 'loadings' | 'rotated'> {
  const inputs = loadings.length / componentCount;
  // Next to the first component's, so that no square overflows.
  const deviations = eigenvalues.map((value) => Math.sqrt(value / eigenvalues[0]));
  const stretched = (power: number) => {
    const cells = loadings.map((loading, at) => loading * deviations[Math.floor(at / inputs)] ** power);
    return viewOf(engine.arena.copyFloats(cells), componentCount, inputs);
  };
  return engine.arena.scope(() => {
    const pattern = stretched(1);
    const rotation = varimax(engine, pattern, onProgress);
    const [turned, standardWeights] = [pattern, stretched(-1)].map((view) =>
      products(engine, rotation, transposed(view)),
    );
    const squares = Array.from(rowRange(componentCount), (row) =>
      engine.call('totalSquares', rowOf(turned, row), inputs),
    );
    const order = [...squares.keys()].sort((first, second) => squares[second] - squares[first]);
    const [units, weights] = [new Float64Array(loadings.length), new Float64Array(loadings.length)];
    order.forEach((from, to) => {
      const [own, unit] = [rowOf(turned, from), units.subarray(to * inputs, (to + 1) * inputs)];
      unit.set(own);
      orient(engine, unit, inputs);
      // The deviation of the scores, with the sign that the loadings were given.
      const length = sum(own.map((loading, input) => loading * unit[input]));
      weights.set(
        rowOf(standardWeights, from).map((weight) => weight * length),
        to * inputs,
      );
    });
    const variances = Float64Array.from(order, (from) => squares[from] * eigenvalues[0]);
    return { loadings: units, rotated: { variances, weights } };
  });
}
