/** Weka's way to name a distance, such as "weka.core.ManhattanDistance -D -R 1-3". */
import type { Feature } from '../../data/features.ts';
import type { DistanceKind, Space } from '../../data/space.ts';
import { UsageError } from '../../errors.ts';
import type { TextOption } from '../options.ts';

export interface DistanceSpec {
  readonly kind: DistanceKind;
  readonly scaled: boolean;
  /** Column numbers from 1, with `first`, `last` and spans. */
  readonly range: string;
  readonly inverted: boolean;
}

export type Extent = Pick<Feature, 'labels' | 'minimum' | 'maximum'>;

export const DEFAULT_DISTANCE: DistanceSpec = { kind: 'euclidean', scaled: true, range: 'first-last', inverted: false };

const BOUND = String.raw`(first|last|[1-9]\d*)`;
const SPAN = new RegExp(`^${BOUND}(-${BOUND})?$`, 'i');

const className = (kind: DistanceKind) => `weka.core.${kind[0].toUpperCase()}${kind.slice(1)}Distance`;

export function distanceOption(flag: string, kinds: readonly DistanceKind[]): TextOption {
  return {
    type: 'text',
    flag,
    label: 'Distance',
    help:
      `How far apart two rows are: ${kinds.join(', ')}, or the Weka class of one. After the name, -D leaves the ` +
      'columns unscaled, -R 1-3,5 measures on those columns alone, and -V on all the others.',
    default: className('euclidean'),
    suggestions: kinds.map(className),
  };
}

export function parseDistance(text: string, kinds: readonly DistanceKind[]): DistanceSpec {
  const [name, ...words] = text.trim().split(/\s+/);
  const short = name.toLowerCase().replace(/^(weka\.core)?\.|distance$/g, '');
  const kind = kinds.find((candidate) => candidate === short);
  if (!kind) throw new UsageError(`must name one of ${kinds.map(className).join(', ')}, not "${name}".`);
  const spec = { ...DEFAULT_DISTANCE, kind };
  for (let index = 0; index < words.length; index++) {
    if (words[index] === '-D') spec.scaled = false;
    else if (words[index] === '-V') spec.inverted = true;
    else if (words[index] === '-R') spec.range = (words[++index] ?? '').replace(/["']/g, '');
    else throw new UsageError(`takes -D, -R and -V after the distance's name, not "${words[index]}".`);
  }
  if (!spec.range.split(',').every((span) => SPAN.test(span))) {
    throw new UsageError(`needs column numbers after -R, such as 1-3,5 or first-last, not "${spec.range}".`);
  }
  return spec;
}

/** The options of an algorithm, with a distance that leaves the columns unscaled. */
export function withoutScaling<Options extends { readonly distance: string }>(options: Options): Options {
  return /\s-D(\s|$)/.test(options.distance) ? options : { ...options, distance: `${options.distance} -D` };
}

/** For each of `count` columns, whether the distance counts it. */
export function measuredColumns({ range, inverted }: DistanceSpec, count: number): boolean[] {
  const measured = new Array<boolean>(count).fill(inverted);
  for (const span of range.toLowerCase().split(',')) {
    const bounds = span.split('-').map((bound) => (bound === 'first' ? 1 : bound === 'last' ? count : Number(bound)));
    if (Math.max(...bounds) > count) {
      throw new UsageError(`The distance's -R names column ${Math.max(...bounds)}, but the fit has only ${count}.`);
    }
    measured.fill(!inverted, Math.min(...bounds) - 1, Math.max(...bounds));
  }
  return measured;
}

export function spaceOf(spec: DistanceSpec, extents: readonly Extent[], mismatch = 1): Space {
  const measured = measuredColumns(spec, extents.length);
  const isScaled = ({ labels }: Extent) => spec.scaled && labels.length === 0;
  return {
    distance: spec.kind,
    offsets: extents.map((extent) => (isScaled(extent) ? extent.minimum : 0)),
    divisors: extents.map((extent, column) => {
      if (!measured[column]) return 0;
      return isScaled(extent) ? extent.maximum - extent.minimum : 1;
    }),
    mismatch,
  };
}
