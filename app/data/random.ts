const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const HALF = 2 ** 24;

/** The generator that the Java API specifies for java.util.Random. Its 48 bits are held as two halves. */
export class Random {
  private high: number;
  private low: number;

  constructor(seed: number) {
    const state = BigInt.asUintN(48, BigInt(seed) ^ 0x5deece66dn);
    this.high = Number(state >> 24n);
    this.low = Number(state & 0xffffffn);
  }

  private next(bits: number): number {
    const low = this.low * MULTIPLIER_LOW + 11;
    const carry = Math.floor(low / HALF);
    this.high = (Math.imul(this.high, MULTIPLIER_LOW) + Math.imul(this.low, MULTIPLIER_HIGH) + carry) & 0xffffff;
    this.low = low - carry * HALF;
    return ((this.high << 8) | (this.low >>> 16)) >>> (32 - bits);
  }

  /** Any 32-bit integer, or with a bound one from 0 to bound − 1. */
  nextInt(bound?: number): number {
    if (bound === undefined) return this.next(32) | 0;
    if ((bound & -bound) === bound) return Math.floor((bound * this.next(31)) / 2 ** 31);
    for (;;) {
      const bits = this.next(31);
      const value = bits % bound;
      if (bits - value + bound - 1 < 2 ** 31) return value;
    }
  }

  nextDouble(): number {
    return (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53;
  }

  /** A standard normal value, by Box and Muller's transform. This one is not Java's. */
  nextNormal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.nextDouble())) * Math.cos(2 * Math.PI * this.nextDouble());
  }
}
