/** Searches for the few conditions that pick a cluster's rows best, by the F1 score: a beam, and then a second look at each. */
import type { Column } from '../data/table.ts';
import { RowSorter } from './ranks.ts';

const MOST_CONDITIONS = 3;
const BEAM_WIDTH = 4;
const REVISIONS = 2;
/** A condition that adds less than this to the score is not worth reading. */
const LEAST_GAIN = 0.01;

/** The rows to search on. Each of the cluster's stands for `insideWeight` of the table's, and each other for `outsideWeight`. */
export interface Sample {
  readonly columns: readonly Column[];
  readonly inside: Uint8Array;
  readonly insideWeight: number;
  readonly outsideWeight: number;
}

/** For a label, `value` is its index. For a number it is the last that is taken, and `beyond` the first that is not. */
export interface Cut {
  readonly column: number;
  readonly operator: '<=' | '>=' | '=' | '!=';
  readonly value: number;
  readonly beyond: number;
}

interface Scored {
  readonly cuts: readonly Cut[];
  readonly score: number;
}

class Search {
  private readonly sample: Sample;
  private readonly orders: readonly Int32Array[];
  private readonly size: number;

  constructor(sample: Sample) {
    const sorter = new RowSorter(sample.inside.length);
    this.sample = sample;
    this.orders = sample.columns.map(({ values }) => sorter.sort(values).slice());
    this.size = sample.inside.reduce((count, flag) => count + flag, 0);
  }

  score(hits: number, rows: number): number {
    const { insideWeight, outsideWeight } = this.sample;
    return (2 * hits) / (hits + this.size + ((rows - hits) * outsideWeight) / insideWeight);
  }

  get start(): Scored {
    return { cuts: [], score: this.score(this.size, this.sample.inside.length) };
  }

  /** The best way to add a condition on each column and from each side, best first. The earlier column wins a tie. */
  extensions(cuts: readonly Cut[]): Scored[] {
    const taken = new Uint8Array(this.sample.inside.length).fill(1);
    for (const { column, operator, value } of cuts) {
      const { values } = this.sample.columns[column];
      const [below, equal, above] = ['<= !=', '<= >= =', '>= !='].map((all) => all.split(' ').includes(operator));
      for (let row = 0; row < taken.length; row++) {
        const cell = values[row];
        if (!(cell < value ? below : cell > value ? above : cell === value && equal)) taken[row] = 0;
      }
    }
    const rows = new Int32Array(taken.length);
    return this.orders
      .flatMap((order, column) => {
        let count = 0;
        for (let at = 0; at < order.length; at++) {
          rows[count] = order[at];
          count += taken[order[at]];
        }
        return this.bestCuts(column, rows.subarray(0, count));
      })
      .sort((first, second) => second.score - first.score)
      .map(({ cut, score }) => ({ cuts: [...cuts, cut], score }));
  }

  /** `rows` are in the column's order. */
  private bestCuts(column: number, rows: Int32Array): { cut: Cut; score: number }[] {
    const { inside } = this.sample;
    const { values, type } = this.sample.columns[column];
    const nominal = type === 'nominal';
    let allHits = 0;
    for (let at = 0; at < rows.length; at++) allHits += inside[rows[at]];
    // One side is the rows up to a value, or those with a label. The other is the rest.
    const [one, other] = [0, 1].map(() => ({ score: 0, end: 0 }));
    for (let start = 0, end = 0, hits = 0; start < rows.length; start = end) {
      if (nominal) hits = 0;
      const value = values[rows[start]];
      while (end < rows.length && values[rows[end]] === value) hits += inside[rows[end++]];
      const count = nominal ? end - start : end;
      if (count === rows.length) break;
      const own = this.score(hits, count);
      const rest = this.score(allHits - hits, rows.length - count);
      if (own > one.score) [one.score, one.end] = [own, end];
      if (rest > other.score) [other.score, other.end] = [rest, end];
    }
    const [last, next] = [({ end }: typeof one) => values[rows[end - 1]], ({ end }: typeof one) => values[rows[end]]];
    const found: Cut[] = [
      { column, operator: nominal ? '=' : '<=', value: last(one), beyond: next(one) },
      { column, operator: nominal ? '!=' : '>=', value: (nominal ? last : next)(other), beyond: last(other) },
    ];
    return [one, other].flatMap(({ score }, side) => (score > 0 ? { cut: found[side], score } : []));
  }

  /** The first condition was chosen to do all the work alone, and is often too strict once it has others beside it. */
  revised(rule: Scored): Scored {
    for (let turn = 0; turn < REVISIONS * rule.cuts.length; turn++) {
      const place = turn % rule.cuts.length;
      const best = this.extensions(rule.cuts.toSpliced(place, 1)).at(0);
      if (best && best.score > rule.score) {
        rule = { cuts: rule.cuts.with(place, best.cuts[best.cuts.length - 1]), score: best.score };
      } else if (turn >= rule.cuts.length - 1) break;
    }
    return rule;
  }
}

/** None where no condition does better than taking every row. */
export function searchRule(sample: Sample): readonly Cut[] {
  const search = new Search(sample);
  let best = search.start;
  let beam = [best];
  for (let length = 1; length <= MOST_CONDITIONS && (length === 1 || best.score <= 1 - LEAST_GAIN); length++) {
    const found = beam.flatMap(({ cuts }) => search.extensions(cuts)).sort((a, b) => b.score - a.score);
    if (found.length === 0) break;
    const leader = length > 1 ? search.revised(found[0]) : found[0];
    if (leader.score >= best.score + (best.cuts.length > 0 ? LEAST_GAIN : 1e-9)) best = leader;
    beam = [leader, ...found.slice(1, BEAM_WIDTH)];
  }
  return best.cuts;
}
