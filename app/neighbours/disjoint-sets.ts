import { rowRange } from '../data/sampling.ts';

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

  /** Says whether the two were apart. The root of `second` becomes the root of both. */
  join(first: number, second: number): boolean {
    const [absorbed, root] = [this.find(first), this.find(second)];
    this.parents[absorbed] = root;
    return absorbed !== root;
  }
}
