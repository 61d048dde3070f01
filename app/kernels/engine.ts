/**
 * Runs kernels and tasks, alone or with helper threads. Every call is synchronous. Work is cut into pieces that do
 * not depend on the thread count, and each piece writes its own output, so results do not depend on it either.
 */
import { messageOf, PukekoError } from '../errors.ts';
import { Arena } from './arena.ts';
import { awaitChange, Board } from './board.ts';
import type { Kernels as KernelsOver } from './generated/binary.ts';
import { instantiate, kernelModule, type RawKernel } from './module.ts';

/** An array from the engine's arena, or null for the address 0. */
type Pointer = Float64Array | Float32Array | Int32Array | Uint8Array | null;
type Kernels = KernelsOver<Pointer>;
type AfterBlock<Kernel> = Kernel extends (block: number, ...rest: infer Rest) => unknown ? Rest : never;

/** Work too varied for a kernel, such as one fold. Its input and output are copied between threads. */
export interface Task<Input = never, Output = unknown> {
  readonly name: string;
  run(input: Input, engine: Engine): Output;
}

/** One end of a channel between two threads. `receive` does not wait. */
export interface Link {
  post(message: unknown): void;
  receive(): unknown;
}

export interface HelperSetup {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: SharedArrayBuffer;
}

/** How a host lends threads. Each thread that `start` makes calls `serveCoordinator`. */
export interface Helpers {
  readonly count: number;
  start(setup: HelperSetup): Link;
}

interface Batch {
  readonly task: string;
  readonly inputs: readonly unknown[];
  /** Shared counts of the inputs claimed, and of the replies that helpers have sent. */
  readonly counters: Int32Array;
}
type Reply = { index: number; output: unknown } | { index: number; failure: string };

const CLAIMED = 0;
const REPLIED = 1;
/** Helpers start once this much divisible work has been done alone, so that a small job never pays for them. */
const SOLO_MILLISECONDS = 10;

const addressOf = (value: unknown) => (typeof value === 'number' ? value : ((value as Pointer)?.byteOffset ?? 0));

export class Engine {
  readonly arena = new Arena();
  private readonly kernels = instantiate(this.arena.memory);
  private readonly kernelNames = Object.keys(this.kernels);
  private readonly kernelList = Object.values(this.kernels);
  private readonly board = new Board();
  private readonly helpers: Helpers | undefined;
  private links: Link[] = [];
  private soloMilliseconds = 0;
  private inTask = false;

  constructor(helpers?: Helpers) {
    this.helpers = helpers;
  }

  get threadCount(): number {
    return 1 + (this.helpers?.count ?? 0);
  }

  /** Starts the helpers now, for a caller that knows that much work is coming. */
  startHelpers(): void {
    const { helpers } = this;
    if (!helpers || this.links.length > 0) return;
    const setup = { module: kernelModule(), memory: this.arena.memory, board: this.board.buffer };
    this.links = Array.from({ length: helpers.count }, () => helpers.start(setup));
  }

  /** Calls a kernel on this thread. */
  call<Name extends keyof Kernels>(name: Name, ...parameters: Parameters<Kernels[Name]>): number {
    return this.kernels[name](...parameters.map(addressOf));
  }

  /** Calls a kernel, whose first parameter is the block's index, once for each block and on any thread. */
  blocks<Name extends keyof Kernels>(name: Name, blockCount: number, ...parameters: AfterBlock<Kernels[Name]>): void {
    this.blocksBeside(null, name, blockCount, ...parameters);
  }

  /** The same, but this thread first does a `chore` while the helpers begin. The chore must not use the engine. */
  blocksBeside<Name extends keyof Kernels>(
    chore: (() => void) | null,
    name: Name,
    blockCount: number,
    ...parameters: AfterBlock<Kernels[Name]>
  ): void {
    const addresses = (parameters as unknown[]).map(addressOf);
    if (this.links.length > 0 && blockCount > 1) {
      this.board.post(this.kernelNames.indexOf(name), blockCount, addresses);
      chore?.();
      this.board.work(this.kernelList, 'coordinator');
      if (!this.board.finish()) throw new Error(`The kernel ${name} failed.`);
      return;
    }
    chore?.();
    const start = performance.now();
    for (let block = 0; block < blockCount; block++) this.kernels[name](block, ...addresses);
    if (blockCount > 1) this.countSoloWork(start);
  }

  /** Runs a task on each input, on any thread. The task must be listed in main/threads/helper.ts. */
  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (finished: number) => void,
  ): Output[] {
    if (this.inTask) return inputs.map((input) => this.arena.scope(() => task.run(input, this)));
    const batch: Batch = { task: task.name, inputs, counters: new Int32Array(new SharedArrayBuffer(8)) };
    const replies: Reply[] = [];
    const collect = () => {
      for (const link of this.links) for (let reply; (reply = link.receive());) replies.push(reply as Reply);
      onProgress?.(replies.length);
    };
    let announced = inputs.length < 2;
    for (let index; (index = Atomics.add(batch.counters, CLAIMED, 1)) < inputs.length;) {
      if (!announced && this.links.length > 0) {
        for (const link of this.links) link.post(batch);
        this.board.wake();
        announced = true;
      }
      const start = performance.now();
      replies.push(this.runTask(task, inputs[index], index));
      if (index + 1 < inputs.length) this.countSoloWork(start);
      collect();
    }
    while (replies.length < inputs.length) {
      const replied = Atomics.load(batch.counters, REPLIED);
      collect();
      if (replies.length < inputs.length) awaitChange(batch.counters, REPLIED, replied);
    }
    replies.sort((first, second) => first.index - second.index);
    return replies.map((reply) => {
      if ('failure' in reply) throw new PukekoError(reply.failure);
      return reply.output as Output;
    });
  }

  /** A failure is kept as a reply, so that the one reported is the first in input order on any thread count. */
  runTask<Input>(task: Task<Input>, input: Input, index: number): Reply {
    this.inTask = true;
    try {
      return { index, output: this.arena.scope(() => task.run(input, this)) };
    } catch (error) {
      return { index, failure: messageOf(error) };
    } finally {
      this.inTask = false;
    }
  }

  private countSoloWork(start: number): void {
    this.soloMilliseconds += performance.now() - start;
    if (this.soloMilliseconds > SOLO_MILLISECONDS) this.startHelpers();
  }
}

/** The whole life of a helper thread. It runs blocks in the coordinator's memory, and tasks in its own. */
export function serveCoordinator(setup: HelperSetup, link: Link, tasks: readonly Task[]): never {
  kernelModule(setup.module);
  const kernels: RawKernel[] = Object.values(instantiate(setup.memory));
  // V8 tells a thread of growth only once it holds the memory. After growth on the way here, a fill or a copy would trap.
  setup.memory.grow(0);
  const board = new Board(setup.board);
  const engine = new Engine();
  return board.listen(() => {
    board.work(kernels, 'helper');
    for (let batch; (batch = link.receive() as Batch | undefined);) {
      const { task: name, inputs, counters } = batch;
      const task = tasks.find((candidate) => candidate.name === name);
      for (let index; task && (index = Atomics.add(counters, CLAIMED, 1)) < inputs.length;) {
        link.post(engine.runTask(task, inputs[index] as never, index));
        Atomics.add(counters, REPLIED, 1);
        Atomics.notify(counters, REPLIED);
      }
    }
  });
}
