/** The columnar table. Its arrays live in shared memory, so passing one to a thread copies no cell. */

export type ColumnType = 'numeric' | 'nominal' | 'date' | 'string' | 'relational';

/** Many texts without an object for each: text i is the UTF-8 of bytes[offsets[i]] up to bytes[offsets[i + 1]]. */
export interface TextPool {
  readonly bytes: Uint8Array;
  readonly offsets: Uint32Array;
}

export interface Attribute {
  readonly name: string;
  readonly type: ColumnType;
  /** A nominal column's labels. Empty for the other types. */
  readonly labels: readonly string[];
  /** A date column's pattern, in the notation of ARFF. */
  readonly dateFormat?: string;
  /** The attributes inside a relational column's bags. */
  readonly children?: readonly Attribute[];
  /** The reader recognised that this column names the rows. */
  readonly identifier?: boolean;
  /** It describes the rows, as a sample sheet's columns do, and is left out of a fit unless the user asks for it. */
  readonly describes?: true;
  /** What describes the column, by title, such as a gene's symbol. */
  readonly notes?: Readonly<Record<string, string>>;
}

export interface Column extends Attribute {
  /** A number, milliseconds since 1970 (UTC), an index into `labels` or an index into `texts`. NaN is missing. */
  readonly values: Float64Array;
  /** The cells of a string or relational column. */
  readonly texts?: TextPool;
  /** The least count of decimals that the file wrote. `writtenText` uses it, and `spelling`. */
  readonly places?: number;
  /** How the file wrote each row's number or date: an index into `texts`, and into the `values` that they stand for. */
  readonly spelling?: { readonly codes: Int32Array; readonly texts: TextPool; readonly values: Float64Array };
}

export interface CsvDialect {
  readonly separator: string;
  readonly decimal: '.' | ',';
}

export interface Table {
  readonly name: string;
  readonly rowCount: number;
  /** Their names are unique. */
  readonly columns: readonly Column[];
  /** Null when every row weighs 1. */
  readonly weights: Float64Array | null;
  /** That of the text file that it came from, unless that had commas and decimal points. */
  readonly dialect?: CsvDialect;
}

/** Row-major: the cell in row i and column j is values[i * columns + j]. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * 8));
}

export function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * 4));
}

/** `count` columns of zeros over one buffer, because a wide table would otherwise need thousands of buffers. */
export function allocateColumns(
  count: number,
  rowCount: number,
  cells = sharedFloats(count * rowCount),
): Float64Array[] {
  const { buffer, byteOffset } = cells;
  return Array.from(
    { length: count },
    (_, index) => new Float64Array(buffer, byteOffset + index * rowCount * 8, rowCount),
  );
}

export function numericColumn(name: string, values: Float64Array): Column {
  return { name, type: 'numeric', labels: [], values };
}

export function holdsText({ type }: { type: ColumnType }): boolean {
  return type === 'string' || type === 'relational';
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function textAt({ bytes, offsets }: TextPool, index: number): string {
  // `slice` copies, as some decoders refuse shared memory.
  return decoder.decode(bytes.slice(offsets[index], offsets[index + 1]));
}

export function poolTexts(texts: readonly string[]): TextPool {
  const encoder = new TextEncoder();
  const encoded = texts.map((text) => encoder.encode(text));
  const offsets = new Uint32Array(new SharedArrayBuffer((texts.length + 1) * 4));
  encoded.forEach((part, index) => (offsets[index + 1] = offsets[index] + part.length));
  const bytes = new Uint8Array(new SharedArrayBuffer(offsets[texts.length]));
  encoded.forEach((part, index) => bytes.set(part, offsets[index]));
  return { bytes, offsets };
}

/** A cell as a person reads it, or null where it is missing. Dates are ISO 8601, without a time of midnight. */
export function cellText(column: Column, row: number): string | null {
  const value = column.values[row];
  if (Number.isNaN(value)) return null;
  if (column.texts) return textAt(column.texts, value);
  if (column.type === 'nominal') return column.labels[value];
  if (column.type === 'date') return new Date(value).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
  return String(value);
}

/** Shares the cells with `table`. */
export function selectColumns(table: Table, indices: readonly number[]): Table {
  return { ...table, columns: indices.map((index) => table.columns[index]) };
}

/** Copies the given rows, in the given order. */
export function selectRows(table: Table, rows: ArrayLike<number>): Table {
  const gather = <Cells extends Float64Array | Int32Array>(source: Cells, target: Cells) => {
    for (let row = 0; row < rows.length; row++) target[row] = source[rows[row]];
    return target;
  };
  const targets = allocateColumns(table.columns.length, rows.length);
  return {
    ...table,
    rowCount: rows.length,
    columns: table.columns.map(({ spelling, ...column }, index) => ({
      ...column,
      values: gather(column.values, targets[index]),
      ...(spelling && { spelling: { ...spelling, codes: gather(spelling.codes, sharedIntegers(rows.length)) } }),
    })),
    weights: table.weights && gather(table.weights, sharedFloats(rows.length)),
  };
}
