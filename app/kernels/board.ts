/**
 * The shared memory through which a coordinator hands the blocks of a kernel call to its helpers. Whoever is free
 * claims the next block, so nobody waits for a thread that is still starting.
 */
import type { RawKernel } from './module.ts';

// Slots are a cache line apart.
const SIGNAL = 0;
const UNCLAIMED = 16;
const UNFINISHED = 32;
const FAILED = 48;
const HELPED = 64;
const SLOTS = 80;
const MOST_PARAMETERS = 10;
/** Calls follow each other within microseconds, while waking a sleeping thread takes about a hundred. */
const SPINS = 100_000;

/** Apart from the wait, which would undo its optimisation each time that it was first reached. */
function spin(slots: Int32Array, index: number, value: number): boolean {
  let left = SPINS;
  while (left > 0 && Atomics.load(slots, index) === value) left--;
  return left > 0;
}

/** Returns once `slots[index]` differs from `value`. */
export function awaitChange(slots: Int32Array, index: number, value: number): void {
  if (!spin(slots, index, value)) Atomics.wait(slots, index, value);
}

export class Board {
  readonly buffer: SharedArrayBuffer;
  private readonly slots: Int32Array;
  /** The kernel's index, the block count, and the parameters. */
  private readonly call: Float64Array;

  constructor(buffer = new SharedArrayBuffer(SLOTS * 4 + (2 + MOST_PARAMETERS) * 8)) {
    this.buffer = buffer;
    this.slots = new Int32Array(buffer, 0, SLOTS);
    this.call = new Float64Array(buffer, SLOTS * 4);
  }

  post(kernel: number, blockCount: number, parameters: readonly number[]): void {
    this.call[0] = kernel;
    this.call[1] = blockCount;
    this.call.set(parameters, 2);
    Atomics.store(this.slots, HELPED, 0);
    Atomics.store(this.slots, UNFINISHED, blockCount);
    Atomics.store(this.slots, UNCLAIMED, blockCount);
    this.wake();
  }

  wake(): void {
    Atomics.add(this.slots, SIGNAL, 1);
    Atomics.notify(this.slots, SIGNAL);
  }

  /**
   * Runs blocks until none is unclaimed. The call cannot change while a claimed block is unfinished. The coordinator
   * works from the front and the helpers from the back, so that call after call a block finds its data in the same cache.
   */
  work(kernels: readonly RawKernel[], role: 'coordinator' | 'helper'): void {
    const { slots, call } = this;
    let front = 0;
    for (let left = Atomics.load(slots, UNCLAIMED); left > 0; left = Atomics.load(slots, UNCLAIMED)) {
      if (Atomics.compareExchange(slots, UNCLAIMED, left, left - 1) !== left) continue;
      const block = role === 'coordinator' ? front++ : call[1] - 1 - Atomics.add(slots, HELPED, 1);
      try {
        // A kernel ignores the parameters that it does not have. Spreading a list would cost more than a small block.
        kernels[call[0]](
          block,
          call[2],
          call[3],
          call[4],
          call[5],
          call[6],
          call[7],
          call[8],
          call[9],
          call[10],
          call[11],
        );
      } catch {
        Atomics.store(slots, FAILED, 1);
      }
      if (Atomics.sub(slots, UNFINISHED, 1) === 1) Atomics.notify(slots, UNFINISHED);
    }
  }

  /** Waits for the blocks that others claimed, and says whether all of them succeeded. */
  finish(): boolean {
    for (let left; (left = Atomics.load(this.slots, UNFINISHED)) > 0;) awaitChange(this.slots, UNFINISHED, left);
    return Atomics.exchange(this.slots, FAILED, 0) === 0;
  }

  /** A helper's life: `serve` after every signal. */
  listen(serve: () => void): never {
    for (;;) {
      const signal = Atomics.load(this.slots, SIGNAL);
      serve();
      awaitChange(this.slots, SIGNAL, signal);
    }
  }
}
