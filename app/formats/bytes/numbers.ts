/**
 * Decimal numbers straight from bytes, correctly rounded. Up to 15 digits, one operation on exact operands does it
 * (Clinger, "How to read floating point numbers accurately", 1990). Longer numbers use an exact remainder, and
 * whatever is left goes to `Number`.
 */
import { decodeText } from './text.ts';

const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LOWER_E = 101;
/** The powers of ten that a double holds exactly. */
export const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const EXACT_BELOW = 2 ** 53;

/** a × b − fl(a × b), exactly (Dekker, 1971). */
function productError(a: number, b: number): number {
  const [splitA, splitB] = [a * 134_217_729, b * 134_217_729];
  const [highA, highB] = [splitA - (splitA - a), splitB - (splitB - b)];
  const [lowA, lowB] = [a - highA, b - highB];
  return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
}

/** The digits from `start` to `end`, divided by 10^places. NaN where this cannot be sure of the last bit. */
function longQuotient(bytes: Uint8Array, start: number, end: number, places: number): number {
  let high = 0;
  let low = 0;
  let scale = 1;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (high < 1e14) high = high * 10 + digit;
    else [low, scale] = [low * 10 + digit, scale * 10];
  }
  if (scale > 1e7 || places < 0 || places >= POWERS.length) return NaN;
  const divisor = POWERS[places];
  const quotient = (high * scale) / divisor;
  const remainder = high * scale - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(high, scale) + low)) / divisor;
  const result = quotient + correction * (1 + 1e-9);
  return result === quotient + correction * (1 - 1e-9) ? result : NaN;
}

/** Finishes a number that has an exponent or many digits. Its digits lie from `start` to `end`. */
function scanRest(bytes: Uint8Array, start: number, end: number, digits: number, places: number): [number, number] {
  let after = end;
  if ((bytes[end] | 32) === LOWER_E) {
    const first = bytes[end + 1] === MINUS || bytes[end + 1] === PLUS ? end + 2 : end + 1;
    let exponent = 0;
    let at = first;
    for (let digit; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) exponent = exponent * 10 + digit;
    if (at > first) after = at;
    places += bytes[end + 1] === MINUS ? exponent : -exponent;
  }
  if (digits < EXACT_BELOW && Math.abs(places) < POWERS.length) {
    return [places < 0 ? digits * POWERS[-places] : digits / POWERS[places], after];
  }
  return [longQuotient(bytes, start, end, places) || Number(decodeText(bytes, start, after).replace(',', '.')), after];
}

/**
 * Reads a number such as -1.5e3 into `target[index]`, and returns the position after it, or −1 if none starts at
 * `start`. `mark` is the decimal mark. Some byte that is no part of a number must follow.
 */
export function scanNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  target: Float64Array,
  index: number,
): number {
  let byte = bytes[start];
  // Signs come in no order that a processor could predict, so they take no branch.
  const negative = Number(byte === MINUS);
  const first = start + (negative | Number(byte === PLUS));
  let at = first;
  let digits = 0;
  let places = 0;
  while ((byte = bytes[at] - ZERO) >>> 0 <= 9) {
    digits = digits * 10 + byte;
    at++;
  }
  if (byte + ZERO === mark) {
    const fraction = ++at;
    while ((byte = bytes[at] - ZERO) >>> 0 <= 9) {
      digits = digits * 10 + byte;
      at++;
    }
    places = at - fraction;
    if (at === first + 1) return -1;
  } else if (at === first) return -1;
  const sign = 1 - 2 * negative;
  if (digits < EXACT_BELOW && places < POWERS.length && ((byte + ZERO) | 32) !== LOWER_E) {
    target[index] = (sign * digits) / POWERS[places];
    return at;
  }
  const rest = scanRest(bytes, first, at, digits, places);
  target[index] = sign * rest[0];
  return rest[1];
}
