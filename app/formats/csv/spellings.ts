/** Gathers the spellings of a column's numbers or dates that would not be written so again. */
import { sharedFloats, sharedIntegers, type Column } from '../../data/table.ts';
import { Dictionary } from '../bytes/dictionary.ts';
import type { Records } from './records.ts';

export class Spellings {
  private readonly dictionary = new Dictionary();
  private readonly values: number[] = [];
  private readonly codes: Int32Array;

  constructor(rowCount: number) {
    this.codes = sharedIntegers(rowCount).fill(-1);
  }

  /** The value of a spelling that was kept before, which spares reading it again. */
  recall({ bytes, starts, ends }: Records, cell: number, row: number): number | undefined {
    const code = (this.codes[row] = this.dictionary.find(bytes, starts[cell], ends[cell]));
    return code < 0 ? undefined : this.values[code];
  }

  keep({ bytes, starts, ends }: Records, cell: number, row: number, value: number): void {
    this.values[(this.codes[row] = this.dictionary.add(bytes, starts[cell], ends[cell]))] = value;
  }

  finish(rowCount: number): Column['spelling'] {
    const values = sharedFloats(this.values.length);
    values.set(this.values);
    return { codes: this.codes.subarray(0, rowCount), texts: this.dictionary.pool(), values };
  }
}
