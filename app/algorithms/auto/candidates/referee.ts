/** Makes partitions fit to compete, and gives each the judge's figures. */
import { indexOfLargest } from '../../../data/features.ts';
import { rowRange } from '../../../data/sampling.ts';
import type { Matrix } from '../../../data/table.ts';
import type { Judge, Separation } from '../../../evaluation/separation.ts';
import type { Neighbours } from '../../../neighbours/kd-tree.ts';
import { renumber } from '../../mixture/em.ts';
import type { Method } from '../options.ts';
import { gainOf } from './gain.ts';

export interface Candidate extends Separation {
  readonly method: Method;
  /** By searched row, numbered in the order of their first rows. */
  readonly labels: Int32Array;
  readonly clusterCount: number;
  readonly gain: number;
}

/** A cluster this many times smaller than the average is a crumb, unless it has this much separation. */
const CRUMB = { times: 10, separation: 1 / 3 };

export function hasCopies(sources: Int32Array | null): boolean {
  return sources !== null && sources[sources.length - 1] < sources.length - 1;
}

export function isNewTo(known: readonly Candidate[], { method, labels, clusterCount }: Candidate): boolean {
  const isSame = (other: Candidate) =>
    other.method === method && other.labels.every((label, row) => label === labels[row]);
  return clusterCount > 1 && !known.some(isSame);
}

export class Referee {
  private readonly judge: Judge;
  private readonly even: Matrix;
  private readonly neighbours: Neighbours;
  private readonly sources: Int32Array | null;

  /** Rows with the same one of `sources` are identical, and so cannot be in different clusters. */
  constructor(judge: Judge, even: Matrix, neighbours: Neighbours, sources: Int32Array | null) {
    this.judge = judge;
    this.even = even;
    this.neighbours = neighbours;
    this.sources = hasCopies(sources) ? sources : null;
  }

  /** Gives the copies of each row their commonest label. */
  private settled(labels: Int32Array): Int32Array {
    const { sources } = this;
    if (!sources) return labels;
    const result = labels.slice();
    for (let first = 0, end = 1; first < labels.length; first = end++) {
      while (sources[end] === sources[first]) end++;
      const copies = result.subarray(first, end).sort();
      let [commonest, most] = [copies[0], 1];
      for (let at = 1; at < copies.length; at++)
        if (copies[at] === copies[at - most]) [commonest, most] = [copies[at], most + 1];
      copies.fill(commonest);
    }
    return result;
  }

  /** A partition as it is. */
  judged(method: Method, partition: Int32Array): Candidate {
    const { labels, count } = renumber(this.settled(partition));
    const figures = this.judge.judge(labels);
    return { method, labels, clusterCount: count, ...figures, gain: gainOf(this.even, labels, figures) };
  }

  /** A partition once the larger clusters have grown over its crumbs, a neighbourhood at a time. */
  swept(method: Method, partition: Int32Array): Candidate {
    const { labels, count } = renumber(this.settled(partition));
    const least = Math.max(2, labels.length / count / CRUMB.times);
    const small = this.judge.separationsBelow(least, labels);
    const isCrumb = (row: number) => small[labels[row]] < CRUMB.separation;
    const { count: width, rows: links } = this.neighbours;
    for (
      let left = rowRange(labels.length).filter(isCrumb), before = Infinity;
      left.length < before;
      left = left.filter(isCrumb)
    ) {
      before = left.length;
      const hosts = left.map(
        (row) => labels[links.subarray(row * width, (row + 1) * width).find((other) => !isCrumb(other)) ?? row],
      );
      left.forEach((row, place) => (labels[row] = hosts[place]));
    }
    return this.judged(method, labels);
  }

  /** The partitions on the way from this one to `fewest` clusters, always across the boundary that holds least. */
  mergers(start: Candidate, fewest: number): Candidate[] {
    const { method, labels, leaks, clusterCount } = start;
    const weakest = indexOfLargest(leaks);
    if (clusterCount <= fewest || leaks[weakest] === 0) return [];
    const [kept, joined] = [weakest % clusterCount, Math.floor(weakest / clusterCount)];
    const merged = this.judged(
      method,
      labels.map((label) => (label === joined ? kept : label)),
    );
    return [merged, ...this.mergers(merged, fewest)];
  }
}
