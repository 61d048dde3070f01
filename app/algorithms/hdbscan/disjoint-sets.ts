import { rowRange } from '../../data/sampling.ts';

/** Union and find over the numbers from 0 to count − 1. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = rowRange(count);
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  /** Both are roots. `root` stays one. */
  attach(absorbed: number, root: number): void {
    this.parents[absorbed] = root;
  }
}
