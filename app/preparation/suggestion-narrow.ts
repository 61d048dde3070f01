/** The recipe for a few columns, each of which may be a different kind of measurement. */
import { momentsOf, skewnessOf } from '../data/moments.ts';
import { knownValues, quantileOf } from '../data/order.ts';
import { columnList } from '../data/references.ts';
import { sum } from '../data/sum.ts';
import type { Column } from '../data/table.ts';
import { counted } from '../text.ts';
import { quotedList } from '../wording.ts';
import type { SuggestedStep, SuggestionRequest } from './suggestion.ts';

/** Bulmer's bound for "highly skewed". */
export const SKEWED = 1;
/** Deviations within this ratio are taken to share a unit. */
export const ALIKE = 4;
/** Up to so many columns may be a map or a drawing, whose proportions mean something. */
const COORDINATES = 3;
/** A column's shape is judged on so many evenly spaced rows. */
const JUDGED_ROWS = 20_000;

interface Shape {
  readonly column: Column;
  readonly missing: number;
  readonly logarithm: 'log' | 'log-plus-one' | null;
  readonly middle: number;
  /** After any logarithm. */
  readonly deviation: number;
  /** Whether a few wild values make up most of that. */
  readonly wild: boolean;
}

/** The 5th, 50th and 95th percentiles. */
const landmarks = (values: Float64Array) => [0.05, 0.5, 0.95].map((share) => quantileOf(values, share));

function shapeOf(column: Column): Shape {
  const known = knownValues(column.values);
  const missing = column.values.length - known.length;
  if (known.length === 0) return { column, missing, logarithm: null, middle: 0, deviation: 0, wild: false };
  const least = known.reduce((low, value) => Math.min(low, value));
  const stride = Math.ceil(known.length / JUDGED_ROWS);
  const plain = known.filter((_, row) => row % stride === 0);
  const [low, middle, high] = landmarks(plain);
  // Adding 1 lets later rows hold a 0, but would flatten values that are themselves small.
  const kind = least > 0 && low < 1 ? 'log' : 'log-plus-one';
  const logs = plain.map((value) => Math.log2(kind === 'log' ? value : value + 1));
  const skewness = skewnessOf(plain);
  // The percentiles tell a long tail from one wild value, and the last test tells it from a second group of rows.
  const tailed = column.type === 'numeric' && least >= 0 && skewness > SKEWED && high - middle > 2 * (middle - low);
  const logged = tailed && Math.abs(skewnessOf(logs)) < skewness / 2;
  const values = logged ? logs : plain;
  const deviation = Math.sqrt(momentsOf(values).variance);
  const [first, , last] = landmarks(values);
  return {
    column,
    missing,
    middle,
    logarithm: logged ? kind : null,
    deviation,
    wild: last > first && deviation > last - first,
  };
}

const namesOf = (shapes: readonly Shape[]) => quotedList(shapes.map(({ column }) => column.name));

function limited(step: string, shapes: readonly Shape[], { table }: SuggestionRequest): string {
  const places = shapes.map(({ column }) => table.columns.findIndex(({ name }) => name === column.name));
  return `${step}@${columnList(table, places)}`;
}

function logSteps(request: SuggestionRequest, shapes: readonly Shape[]): SuggestedStep[] {
  return ['log', 'log-plus-one'].flatMap((step) => {
    const skewed = shapes.filter(({ logarithm }) => logarithm === step);
    const reason = `${namesOf(skewed)} ${skewed.length === 1 ? 'is' : 'are'} skewed: a tail of large values would decide the distances.`;
    return skewed.length > 0 ? { step: limited(step, skewed, request), reason } : [];
  });
}

function fillSteps(shapes: readonly Shape[]): SuggestedStep[] {
  const gapped = shapes.filter(({ missing }) => missing > 0);
  const total = sum(gapped.map(({ missing }) => missing));
  const reason = `${counted(total, 'cell')} ${total === 1 ? 'is' : 'are'} missing, in ${namesOf(gapped)}. The mean would put such a row between groups.`;
  return total > 0 ? [{ step: 'impute=nearest', reason }] : [];
}

function scaleSteps(request: SuggestionRequest, shapes: readonly Shape[]): SuggestedStep[] {
  const deviations = shapes.map(({ deviation }) => deviation).filter((deviation) => deviation > 0);
  const middles = shapes.map(({ middle }) => middle);
  const { columns, rowCount } = request.features;
  const alike = (values: number[]) => Math.min(...values) > 0 && Math.max(...values) < ALIKE * Math.min(...values);
  const plain =
    deviations.length > 1 &&
    columns.every(({ type }) => type === 'numeric') &&
    shapes.every(({ logarithm, wild }) => !logarithm && !wild);
  if (plain && columns.length <= COORDINATES && alike(deviations)) {
    const reason = `The ${columns.length} columns have similar spreads, as coordinates do, so their proportions are kept.`;
    return [{ step: 'scale=none', reason }];
  }
  // Standardising would make the many columns that hold only noise as loud as the rest.
  if (plain && columns.length > 2 * rowCount && alike(middles)) {
    const reason =
      'The columns outnumber the rows and lie at similar levels, as readings in one unit do, so their spreads are kept.';
    return [{ step: 'scale=none', reason }];
  }
  const wild = shapes.filter((shape) => shape.wild);
  const squeezed = `A few extreme values in ${namesOf(wild)} would squeeze all the others together.`;
  return [
    { step: 'scale=standard', reason: 'The columns may have different units, so each is given the same spread.' },
    ...(wild.length > 0 ? [{ step: limited('scale=robust', wild, request), reason: squeezed }] : []),
  ];
}

export function narrowSteps(request: SuggestionRequest, numbers: readonly Column[]): SuggestedStep[] {
  const shapes = numbers.map(shapeOf);
  return [...logSteps(request, shapes), ...fillSteps(shapes), ...scaleSteps(request, shapes)];
}
